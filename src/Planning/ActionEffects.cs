namespace BlocksPlanner.Planning;

/// <summary>
/// What one action of a plan deletes and adds. Where it does both to a fact, only the addition counts.
/// </summary>
public sealed record ActionEffects
{
    internal ActionEffects(string action, IReadOnlyList<string> deletes, IReadOnlyList<string> adds) =>
        (Action, Deletes, Adds) = (action, deletes, adds);

    /// <summary>Counted as <see cref="Verdict.Step"/> is. Several actions may have the same.</summary>
    public int Step { get; internal init; }

    /// <summary>Where the plan has it.</summary>
    public int Line { get; internal init; }

    /// <summary>The action or move that the step was taken for.</summary>
    public string Action { get; }

    /// <summary>Facts as PDDL writes them, such as <c>(on C A)</c>.</summary>
    public IReadOnlyList<string> Deletes { get; }

    /// <inheritdoc cref="Deletes"/>
    public IReadOnlyList<string> Adds { get; }
}
