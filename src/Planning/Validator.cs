using BlocksPlanner.Planning.Judging;

namespace BlocksPlanner.Planning;

/// <summary>Replays clean plans, as <c>plan validate</c> does. Calls from several threads at once are safe.</summary>
public sealed record Validator
{
    /// <summary>
    /// If set, actions with one time stamp, or under one heading such as <c>step 1:</c>, are judged as a parallel step.
    /// </summary>
    public StepSemantics? Steps { get; init; }

    /// <summary>Whether a verdict gets its <see cref="Verdict.Trace"/>.</summary>
    public bool Trace { get; init; }

    /// <summary>If false, a wrong plan has its verdict at once, with no shortest length or bound.</summary>
    public bool SearchIfInvalid { get; init; } = true;

    /// <summary>The shortest length gets 2 s unless these say otherwise.</summary>
    public PlannerOptions? Options { get; init; }

    /// <summary>Replays a plan, and says how far from shortest it is.</summary>
    /// <exception cref="InputException">
    /// The text is plainly not a plan, or cannot be judged as parallel steps; or as for <see cref="Planner.Solve"/>.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the plan was replayed.</exception>
    public Verdict Validate(ProblemFile problem, string plan, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(plan);
        var options = CheckedOptions();
        var verdict = CleanPlan.Judge(problem, new StreamedText(new SourceText("<plan>", plan)), this, cancellation);
        return Measure(problem, verdict, options, cancellation);
    }

    /// <summary>The same for a plan in a stream, which may be too long to hold.</summary>
    /// <param name="problem">What the plan is for.</param>
    /// <param name="plan">It is left open.</param>
    /// <param name="name">What errors and warnings call it.</param>
    /// <param name="cancellation">Also ends the wait for a stream that has nothing to give.</param>
    /// <inheritdoc cref="Validate(ProblemFile, string, CancellationToken)" path="/exception"/>
    public Verdict Validate(ProblemFile problem, Stream plan, string name, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(name);
        var options = CheckedOptions();
        var verdict = Interruptible.Run(
            () => CleanPlan.Judge(problem, PlanReader.Open(problem, plan, name), this, cancellation),
            cancellation
        );
        return Measure(problem, verdict, options, cancellation);
    }

    private PlannerOptions CheckedOptions() =>
        Enum.IsDefined(Steps ?? StepSemantics.Forall)
            ? PlannerOptions.Checked(Options)
            : throw new InvalidOperationException("The semantics of steps is unknown.");

    private Verdict Measure(ProblemFile problem, Verdict verdict, PlannerOptions options, CancellationToken stop) =>
        verdict.Valid || SearchIfInvalid ? Optimum.Measure(problem, verdict, options, stop) : verdict;
}
