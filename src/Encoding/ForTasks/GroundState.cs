namespace BlocksPlanner.Encodings.ForTasks;

/// <summary>A state as a variable for each atom, and conditions as clauses over those.</summary>
internal sealed class GroundState(int atomCount, IClauseSink clauses)
{
    private readonly Literal[] atoms = [.. Enumerable.Range(0, atomCount).Select(_ => clauses.NewVariable())];

    public Literal this[AtomLiteral literal] => atoms[literal.Atom].Is(literal.IsPositive);

    public Literal this[int atom] => atoms[atom];

    /// <summary>
    /// If the premise is true, the condition holds here. An alternative that is more than a literal gets a variable,
    /// which only has to imply it (Plaisted and Greenbaum).
    /// </summary>
    public void AddImplication(Literal premise, GroundCondition condition)
    {
        foreach (var literal in condition.Literals)
            clauses.Add(!premise, this[literal]);
        foreach (var alternatives in condition.Disjunctions)
            clauses.Add([!premise, .. alternatives.Select(NewPremiseFor)]);
    }

    /// <summary>The variable is true exactly when the condition holds here.</summary>
    public void AddDefinition(Literal variable, GroundCondition condition)
    {
        AddImplication(variable, condition);
        AddImplication(!variable, condition.Negated());
    }

    /// <summary>A literal that is true exactly when the condition holds here.</summary>
    public Literal Define(GroundCondition condition) => NameOf(condition, AddDefinition);

    private Literal NewPremiseFor(GroundCondition condition) => NameOf(condition, AddImplication);

    private Literal NameOf(GroundCondition condition, Action<Literal, GroundCondition> addMeaning)
    {
        if (condition is { Literals: [var only], Disjunctions: [] })
            return this[only];
        var variable = clauses.NewVariable();
        addMeaning(variable, condition);
        return variable;
    }
}
