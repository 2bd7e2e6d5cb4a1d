namespace BlocksPlanner.Planning;

/// <summary>What a check has found an encoding to be, on the problems that it tried.</summary>
public enum EncodingVerdict
{
    /// <summary>Each model is a plan, and each plan is a model.</summary>
    Right,

    /// <summary>It loses plans, but keeps a shortest one of each problem.</summary>
    Pruned,

    /// <summary>Some model is no plan, or all shortest plans of some problem are lost.</summary>
    Wrong,
}

/// <summary>One state of a model, or of a lost plan.</summary>
/// <param name="Caption">"start", or the step that led here.</param>
/// <param name="Stacks">Each from the table up; null if the state is no arrangement of blocks, or is not known.</param>
/// <param name="Facts">Without stacks, the placements that the model makes true, such as "A on table".</param>
public sealed record EncodingScene(
    string Caption,
    IReadOnlyList<IReadOnlyList<string>>? Stacks,
    IReadOnlyList<string> Facts
);

/// <summary>The verdict on a user's encoding. Unless that is "right", it has the smallest case that shows it.</summary>
public sealed record EncodingCheck
{
    internal EncodingCheck(EncodingVerdict verdict, string reason) => (Verdict, Reason) = (verdict, reason);

    /// <summary>"Wrong" is certain. The others hold for what was <see cref="Tried"/>, and are no proof.</summary>
    public EncodingVerdict Verdict { get; }

    /// <summary>What happened, in a sentence.</summary>
    public string Reason { get; }

    /// <summary>The problems that were tried, in words.</summary>
    public string Tried { get; internal init; } = "";

    /// <summary>As the text of a problem file.</summary>
    public string? Problem { get; internal init; }

    /// <summary>The k of the formula.</summary>
    public int? Steps { get; internal init; }

    /// <summary>The names of the axioms that forbid a lost plan; for a program, the numbers of its clauses.</summary>
    public IReadOnlyList<string> Axioms { get; internal init; } = [];

    /// <summary>The clauses that forbid a lost plan, none of which could be left out.</summary>
    public IReadOnlyList<string> Clauses { get; internal init; } = [];

    /// <summary>The states of the false model, or of the lost plan.</summary>
    public IReadOnlyList<EncodingScene> Scenes { get; internal init; } = [];
}
