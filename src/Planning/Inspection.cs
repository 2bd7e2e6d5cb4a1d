namespace BlocksPlanner.Planning;

/// <summary>How things stand after the last legal step of an answer, or at the start if it has none.</summary>
public sealed record Inspection
{
    internal Inspection() { }

    /// <summary>From the table upwards; with named places, one for each. Null if the state is not blocks.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? Stacks { get; internal init; }

    /// <summary>The blocks in the hand or the arms.</summary>
    public IReadOnlyList<string> Held { get; internal init; } = [];

    /// <summary>Where there are no <see cref="Stacks"/>, the true facts that are not derived; else null.</summary>
    public IReadOnlyList<string>? Facts { get; internal init; }

    /// <summary>The state in English, and what was wrong with the next step.</summary>
    public string Description { get; internal init; } = "";

    /// <summary>The goal in a sentence.</summary>
    public string Goal { get; internal init; } = "";

    /// <summary>How many parts the goal has.</summary>
    public int Goals { get; internal init; }

    /// <summary>How many of those hold.</summary>
    public int GoalsMet { get; internal init; }

    /// <summary>All that may come next, as the answer may write it. Each adds one to the plan's length.</summary>
    public IReadOnlyList<string> LegalSteps { get; internal init; } = [];

    /// <summary>The fewest steps still needed, whatever they cost. Null if not proven, or at a dead end.</summary>
    public int? Remaining { get; internal init; }

    /// <summary>The legal steps that begin a plan of so many; null if they were not all found in time.</summary>
    public IReadOnlyList<string>? BestSteps { get; internal init; }

    /// <summary>With weights or a metric, the least cost still to pay. Null if not proven, or at a dead end.</summary>
    public decimal? RemainingCost { get; internal init; }

    /// <summary>The legal steps that begin a plan of that cost; null if they were not all found in time.</summary>
    public IReadOnlyList<string>? CheapestSteps { get; internal init; }

    /// <summary>Whether it is proven that no plan leads on from here.</summary>
    public bool IsDeadEnd => Remaining is null && BestSteps is [];
}
