namespace BlocksPlanner.Pddl.Grounding;

/// <summary>A ground atom or its negation, as one integer that indexes arrays: 2a for a, 2a + 1 for ¬a.</summary>
internal readonly record struct AtomLiteral(int Code)
{
    public int Atom => Code >> 1;

    public bool IsPositive => (Code & 1) == 0;

    public static AtomLiteral Of(int atom, bool isPositive) => new((2 * atom) + (isPositive ? 0 : 1));

    public static AtomLiteral operator !(AtomLiteral literal) => new(literal.Code ^ 1);

    /// <summary>A state has a bit for each atom.</summary>
    public bool HoldsIn(ReadOnlySpan<ulong> state) => ((state[Code >> 7] >> Atom) & 1) != (ulong)(Code & 1);

    public void SetIn(Span<ulong> state) =>
        state[Code >> 7] = IsPositive ? state[Code >> 7] | (1UL << Atom) : state[Code >> 7] & ~(1UL << Atom);
}

/// <summary>
/// A formula without variables: all of some literals, and from each disjunction at least one alternative. In STRIPS
/// there are only the literals.
/// </summary>
internal sealed class GroundCondition(AtomLiteral[] literals, GroundCondition[][] disjunctions)
{
    public static GroundCondition True { get; } = new([], []);

    public static GroundCondition False { get; } = new([], [[]]);

    public AtomLiteral[] Literals => literals;

    public GroundCondition[][] Disjunctions => disjunctions;

    /// <summary>Every literal in it, at any depth.</summary>
    public IEnumerable<AtomLiteral> AllLiterals =>
        disjunctions is []
            ? literals
            : literals.Concat(disjunctions.SelectMany(each => each).SelectMany(each => each.AllLiterals));

    public static GroundCondition Of(AtomLiteral literal) => new([literal], []);

    public static GroundCondition And(params IEnumerable<GroundCondition> parts)
    {
        List<AtomLiteral> literals = [];
        List<GroundCondition[]> disjunctions = [];
        foreach (var part in parts)
        {
            if (part == False)
                return False;
            literals.AddRange(part.Literals);
            disjunctions.AddRange(part.Disjunctions);
        }
        literals.Sort((left, right) => left.Code - right.Code);
        for (int index = literals.Count - 1; index > 0; index--)
        {
            if (literals[index] == !literals[index - 1])
                return False;
            if (literals[index] == literals[index - 1])
                literals.RemoveAt(index);
        }
        return literals is [] && disjunctions is [] ? True : new([.. literals], [.. disjunctions]);
    }

    public static GroundCondition Or(params IEnumerable<GroundCondition> parts)
    {
        List<GroundCondition> alternatives = [];
        foreach (var part in parts)
        {
            if (part == True)
                return True;
            alternatives.AddRange(part is { Literals: [], Disjunctions: [var inner] } ? inner : [part]);
        }
        return alternatives switch
        {
            [] => False,
            [var only] => only,
            _ => new([], [[.. alternatives]]),
        };
    }

    public GroundCondition Negated() =>
        Or([
            .. literals.Select(literal => Of(!literal)),
            .. disjunctions.Select(alternatives => And(alternatives.Select(each => each.Negated()))),
        ]);

    /// <summary>The same formula over other numbers for its atoms.</summary>
    public GroundCondition Renumbered(Converter<AtomLiteral, AtomLiteral> renumber) =>
        this == True || this == False
            ? this
            : new(
                Array.ConvertAll(literals, renumber),
                [
                    .. disjunctions.Select(alternatives =>
                        Array.ConvertAll(alternatives, each => each.Renumbered(renumber))
                    ),
                ]
            );

    public bool HoldsIn(ReadOnlySpan<ulong> state)
    {
        foreach (var literal in literals)
        {
            if (!literal.HoldsIn(state))
                return false;
        }
        foreach (var alternatives in disjunctions)
        {
            if (!AnyHolds(alternatives, state))
                return false;
        }
        return true;
    }

    private static bool AnyHolds(GroundCondition[] alternatives, ReadOnlySpan<ulong> state)
    {
        foreach (var alternative in alternatives)
        {
            if (alternative.HoldsIn(state))
                return true;
        }
        return false;
    }
}
