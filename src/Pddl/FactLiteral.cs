namespace BlocksPlanner.Pddl;

/// <summary>A fact, or its negation.</summary>
internal readonly record struct FactLiteral(Fact Fact, bool IsPositive)
{
    public static FactLiteral operator !(FactLiteral literal) => literal with { IsPositive = !literal.IsPositive };

    public static FactLiteral Of(Atom atom, int[] binding) => new(atom.Ground(binding), atom.IsPositive);

    public bool HoldsAtStart(PlanningTask task) => task.Init.ContainsKey(Fact) == IsPositive;

    public Atom ToAtom() =>
        new(Fact.Predicate, [.. Fact.Arguments.Select(each => new Term(IsVariable: false, each))], IsPositive);

    public string Spell(PlanningTask task) => IsPositive ? task.Spell(Fact) : $"(not {task.Spell(Fact)})";
}
