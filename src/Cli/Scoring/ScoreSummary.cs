using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Scoring;

/// <summary>Counts what became of the lines, for the one that ends a run.</summary>
internal sealed class ScoreSummary
{
    private readonly SortedDictionary<string, int> failures = [];
    private int scored, valid, best, rightlyImpossible, ambiguous, errors;

    public ExitCode ExitCode { get; private set; } = ExitCode.Yes;

    public void Add(ScoredLine line)
    {
        if (line.Verdict is not { } verdict)
        {
            errors++;
            ExitCode = line.IsOurFault || ExitCode == ExitCode.Fault ? ExitCode.Fault : ExitCode.BadInput;
            return;
        }
        bool isBest = verdict.Cost is null ? verdict.Length == verdict.Shortest : verdict.Cost == verdict.Cheapest;
        scored++;
        valid += verdict.Valid ? 1 : 0;
        best += verdict.Valid && isBest ? 1 : 0;
        ambiguous += verdict.Ambiguous ? 1 : 0;
        if (verdict is { Correct: true, Valid: false })
            rightlyImpossible++;
        else if (VerdictFormat.NameOf(verdict.Failure) is { } failure)
            failures[failure] = failures.GetValueOrDefault(failure) + 1;
    }

    public override string ToString() =>
        $"{Words.Count(scored, "answer")}: {Share(valid)} valid, {Share(best)} shortest"
        + (rightlyImpossible == 0 ? "" : $", {Share(rightlyImpossible)} right that there is no plan")
        + (failures.Count == 0 ? "" : $"; {string.Join(", ", failures.Select(each => $"{each.Value:N0} {each.Key}"))}")
        + (ambiguous == 0 ? "" : $"; {Share(ambiguous)} ambiguous")
        + (errors == 0 ? "" : $"; {Words.Count(errors, "line")} with an error");

    private string Share(int count) => $"{count:N0} ({100.0 * count / Math.Max(1, scored):0.#}%)";
}
