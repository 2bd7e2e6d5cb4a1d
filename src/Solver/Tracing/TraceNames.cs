namespace BlocksPlanner.Solver.Tracing;

/// <summary>The words of a trace.</summary>
/// <param name="Spell">A literal, in characters that are safe to print.</param>
/// <param name="Given">A clause of the formula by its index, with what it is called.</param>
/// <param name="Join">Makes a clause of the literals that it is given.</param>
internal sealed record TraceNames(Func<Literal, string> Spell, Func<int, string> Given, Func<string[], string> Join)
{
    /// <summary>What a figure calls a given clause, in a word or two.</summary>
    public Func<int, string> Label { get; init; } = index => $"c{index + 1}";

    public string Clause(IEnumerable<Literal> literals) => Join([.. literals.Select(Spell)]);

    public string LabelOf(TracedClause clause) => clause.IsLearned ? $"L{clause.Index + 1}" : Label(clause.Index);

    public string Describe(SolverStep step) =>
        step.Kind switch
        {
            StepKind.Assume => $"assume {Spell(step.Literal)}",
            StepKind.Decide => $"decide {Spell(step.Literal)}{(step.HasLevel ? $", at level {step.Depth}" : "")}",
            StepKind.Pure => $"pure {Spell(step.Literal)}",
            StepKind.Propagate => $"propagate {Spell(step.Literal)}, by {Cite(step.Clause)}",
            StepKind.Conflict => $"conflict in {Cite(step.Clause)}",
            StepKind.Backtrack => $"backtrack, and try {Spell(step.Literal)}",
            StepKind.Resolve => $"resolve with the reason of {Spell(step.Literal)}, giving {Clause(step.Result)}",
            StepKind.Minimize => $"drop what the rest implies, giving {Clause(step.Result)}",
            StepKind.Learn => $"learn {Cite(step.Clause)}; the first UIP is {Spell(step.Literal)}",
            StepKind.Backjump => $"backjump to level {step.Depth}",
            _ => $"restart, back to level {step.Depth}",
        };

    private string Cite(TracedClause? clause) =>
        clause is null ? ""
        : clause.IsLearned ? $"{LabelOf(clause)}: {Clause(clause.Literals)}"
        : Given(clause.Index);
}
