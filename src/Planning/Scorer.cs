using BlocksPlanner.Planning.Inspecting;
using BlocksPlanner.Planning.Judging;

namespace BlocksPlanner.Planning;

/// <summary>Judges all that a language model wrote. Calls from several threads at once are safe.</summary>
public sealed record Scorer
{
    /// <summary>Whether an answer must end with its plan, in tags and the prompt's form. Use it for rewards.</summary>
    public bool Strict { get; init; }

    /// <summary>Whether a verdict gets its <see cref="Verdict.Inspection"/>.</summary>
    public bool Inspect { get; init; }

    /// <summary>
    /// The shortest length gets 2 s unless these say otherwise, and so does inspection. A strict answer that earns
    /// nothing whatever that length is gets 0.1 s for it.
    /// </summary>
    public PlannerOptions? Options { get; init; }

    /// <summary>Finds the final plan in an answer, and validates that.</summary>
    /// <param name="problem">What was asked.</param>
    /// <param name="answer">The model's words.</param>
    /// <param name="names">Words of the answer that stand for blocks.</param>
    /// <param name="cancellation">Ends the reading with an exception, or the search without one.</param>
    /// <exception cref="InputException">
    /// The answer is too long, or the legal steps too many to list; or as for <see cref="Planner.Solve"/>.
    /// </exception>
    public Verdict Score(
        ProblemFile problem,
        string answer,
        IReadOnlyDictionary<string, string>? names = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(answer);
        foreach (string block in names?.Values ?? [])
            ArgumentNullException.ThrowIfNull(block, nameof(names));
        var verdict = new AnswerJudge(problem, names, cancellation).Judge(answer, Strict);
        var options = PlannerOptions.Checked(Options);
        if (Inspect)
            verdict = verdict with { Inspection = new Inspector(problem, verdict, options, cancellation).Inspect() };
        bool earnsNothing = Strict && !Inspect && !verdict.Valid && !verdict.SaysImpossible;
        return Optimum.Measure(problem, verdict, options, cancellation, isHurried: earnsNothing);
    }

    /// <summary>Scores answers on all cores, and returns their verdicts in the same order.</summary>
    /// <param name="answers">What was asked, and the model's words. One problem may come many times.</param>
    /// <param name="names">Words of the answers that stand for blocks.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    /// <exception cref="InputException">As for <see cref="Score"/>, from the first answer that has one.</exception>
    public IReadOnlyList<Verdict> ScoreMany(
        IEnumerable<(ProblemFile Problem, string Answer)> answers,
        IReadOnlyDictionary<string, string>? names = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(answers);
        using var leftovers = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (verdicts, stop) = (new List<Verdict>(), leftovers.Token);
        try
        {
            OrderedJobs.Run(
                answers.ToList(),
                each => Score(each.Problem, each.Answer, names, stop),
                verdicts.Add,
                Environment.ProcessorCount);
            cancellation.ThrowIfCancellationRequested();
            return verdicts;
        }
        finally
        {
            leftovers.Cancel();
        }
    }
}
