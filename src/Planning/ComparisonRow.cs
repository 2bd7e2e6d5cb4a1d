namespace BlocksPlanner.Planning;

/// <summary>One encoding with one solver on one problem.</summary>
public sealed record ComparisonRow
{
    internal ComparisonRow(ProblemFile problem, PlannerOptions run, string solver) =>
        (Problem, Encoding, Solver, Options) = (problem, run.Encoding, solver, run);

    /// <summary>What was to be solved.</summary>
    public ProblemFile Problem { get; internal init; }

    /// <summary>The encoding that ran, or declined.</summary>
    public string Encoding { get; internal init; }

    /// <summary>The solver that it had. Outside solvers that share a program go by their whole commands.</summary>
    public string Solver { get; internal init; }

    /// <summary>That of an outside solver, whose decisions and conflicts are not known; else null.</summary>
    public string? SolverCommand => Options.SolverCommand;

    /// <summary>Those of this run, with its time limit and its seed.</summary>
    public PlannerOptions Options { get; internal init; }

    /// <summary>Which of the <see cref="ComparisonOptions.Repeats"/> it is, from 1.</summary>
    public int Repeat { get; internal init; } = 1;

    /// <summary>That of its result, or what was recalled; else null.</summary>
    public RunOutcome? Outcome { get; internal init; }

    /// <summary>How many variables describe one state; null for an encoding without steps.</summary>
    public long? StateVariables { get; internal init; }

    /// <summary>Null if the run was declined, skipped or recalled, or if it or its outside solver failed.</summary>
    public PlanResult? Result { get; internal init; }

    /// <summary>Why it declined, failed or has no proven plan, and the problem's caveat; else null.</summary>
    public string? Reason { get; internal init; }

    /// <summary>In a comparison <see cref="ComparisonOptions.BySize"/>, the problem's size; else null.</summary>
    public int? Blocks { get; internal init; }

    /// <summary>Whether it was not run, as it had reached its limit on smaller problems of its domain.</summary>
    public bool IsSkipped { get; internal init; }

    /// <summary>Whether its outside solver, or a user's encoding, crashed or gave a false answer.</summary>
    public bool HasFailed => Failure is not null;

    /// <summary>Whether its outside solver, or a user's encoding, gave a false answer.</summary>
    public bool IsWrong => Failure?.Fault == InputFault.FalseAnswer;

    internal InputException? Failure { get; init; }

    /// <summary>What its plan costs and what it says that any must, in a measure that all encodings share.</summary>
    internal (decimal? Plan, decimal? Bound) Claim =>
        Outcome switch
        {
            null => default,
            { Status: PlanStatus.Unsolvable } => (null, decimal.MaxValue),
            var said => (said.Cost ?? InActions(said.Length, said.Unit), said.CostBound ?? InActions(said.LowerBound, said.Unit)),
        };

    private int? InActions(int? length, PlanUnit unit) =>
        length is { } count ? Problem.Convert(count, unit, PlanUnit.Actions) : null;
}
