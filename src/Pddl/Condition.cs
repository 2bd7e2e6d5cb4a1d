using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Pddl;

/// <summary>An argument: a variable by its slot in a binding, or an object by its number.</summary>
internal readonly record struct Term(bool IsVariable, int Index)
{
    public static ObjectTuple ValuesOf(Term[] terms, int[] binding)
    {
        if (terms is [var only])
            return [only.ValueIn(binding)];
        if (terms is [var first, var second])
            return [first.ValueIn(binding), second.ValueIn(binding)];
        int[] values = terms is [] ? [] : new int[terms.Length];
        for (int index = 0; index < terms.Length; index++)
            values[index] = terms[index].ValueIn(binding);
        return values;
    }

    public int ValueIn(int[] binding) => IsVariable ? binding[Index] : Index;
}

/// <summary>A parameter or a quantified variable. It takes objects of any of its types.</summary>
internal sealed record Variable(int Slot, string Name, string[] Types, int Offset)
{
    public Term Term => new(IsVariable: true, Slot);
}

/// <summary>
/// A formula with its negations pushed inwards. "For all" is written as "there is none for which not".
/// </summary>
internal abstract record Condition
{
    /// <summary>The terms that it reads from the binding around it.</summary>
    public abstract IEnumerable<Term> FreeTerms { get; }

    /// <summary>Each atom, signed as it counts in the whole: "none for which" turns the signs inside it.</summary>
    public abstract IEnumerable<Atom> Atoms { get; }

    public abstract Condition Negated();

    public Condition[] Conjuncts() =>
        this is Junction { IsConjunction: true } all ? [.. all.Operands.SelectMany(part => part.Conjuncts())] : [this];
}

internal sealed record Atom(int Predicate, Term[] Terms, bool IsPositive = true) : Condition
{
    /// <summary>Where its file has it.</summary>
    public int Offset { get; init; }

    public override IEnumerable<Term> FreeTerms => Terms;

    public override IEnumerable<Atom> Atoms => [this];

    public override Condition Negated() => this with { IsPositive = !IsPositive };

    public Fact Ground(int[] binding) => new(Predicate, Term.ValuesOf(Terms, binding));
}

internal sealed record Equality(Term Left, Term Right, bool IsPositive) : Condition
{
    public override IEnumerable<Term> FreeTerms => [Left, Right];

    public override IEnumerable<Atom> Atoms => [];

    public override Condition Negated() => this with { IsPositive = !IsPositive };

    public bool HoldsFor(int[] binding) => Left.ValueIn(binding) == Right.ValueIn(binding) == IsPositive;
}

internal sealed record Junction(bool IsConjunction, Condition[] Operands) : Condition
{
    public override IEnumerable<Term> FreeTerms => Operands.SelectMany(operand => operand.FreeTerms);

    public override IEnumerable<Atom> Atoms => Operands.SelectMany(operand => operand.Atoms);

    public override Condition Negated() => new Junction(!IsConjunction, [.. Operands.Select(each => each.Negated())]);
}

/// <summary>The query has an answer; or, if not positive, has none.</summary>
internal sealed record Exists(Query Query, bool IsPositive) : Condition
{
    public override IEnumerable<Term> FreeTerms =>
        Query
            .Conjuncts.SelectMany(part => part.FreeTerms)
            .Except(Query.Variables.Select(variable => new Term(IsVariable: true, variable.Slot)));

    public override IEnumerable<Atom> Atoms =>
        from part in Query.Conjuncts
        from atom in part.Atoms
        select IsPositive ? atom : atom with { IsPositive = !atom.IsPositive };

    public override Condition Negated() => this with { IsPositive = !IsPositive };
}
