namespace BlocksPlanner.Bench;

/// <summary>
/// Runs each contender on each case in turn, and prints Markdown tables. Ratios are to the first contender. A run
/// without an answer counts for the time that it took, so a ratio with one in it is a lower bound.
/// </summary>
internal sealed record Race(Lab Lab, string Title, List<Case> Cases, int LimitSeconds, List<Contender> Contenders)
    : IExperiment
{
    private sealed record Result(Claim Claim, double Seconds, double Megabytes);

    /// <summary>A run shorter than this is mostly noise, and so is repeated, and its best time taken.</summary>
    private const double ShortRun = 0.3;

    private const int Repeats = 5;

    public bool EndsAtFirstFailure { get; init; }

    /// <summary>Returns whether all answers agree, with one another and with the known ones.</summary>
    public bool Run(TextWriter report)
    {
        List<Contender> all = Lab.Baseline is { } old ? [.. Contenders, OnBaseline(Contenders[0], old)] : Contenders;
        report.WriteLine($"\n## {Title}\n");
        report.WriteHeading(["file", "answer", .. all.Select(contender => contender.Name)]);
        List<Result[]> rows = [];
        bool allAgree = true;
        foreach (var (path, known) in Cases)
        {
            rows.Add([.. all.Select(contender => Measure(contender, path))]);
            string[] answers =
            [
                .. rows[^1].Select(result => result.Claim.Answer).Append(known).OfType<string>().Distinct(),
            ];
            allAgree &= answers.Length < 2;
            report.WriteRow(
                [Path.GetFileName(path), string.Join(" DISAGREES WITH ", answers), .. rows[^1].Select(Show)]
            );
            if (EndsAtFirstFailure && answers is [])
                break;
        }

        report.WriteLine();
        report.WriteHeading(["program", "solved", "total s", "slowest s", "peak MB", "total ratio", "least ratio"]);
        foreach (var (index, contender) in all.Index())
            report.WriteRow([contender.Name, .. Summarize(rows.ConvertAll(row => (row[index], row[0])))]);
        return allAgree;
    }

    private static string[] Summarize(List<(Result Own, Result First)> runs) =>
        [
            $"{runs.Count(run => run.Own.Claim.Answer is not null)} of {runs.Count}",
            $"{runs.Sum(run => run.Own.Seconds):0.00}",
            $"{runs.Max(run => run.Own.Seconds):0.000}",
            $"{runs.Max(run => run.Own.Megabytes):0}",
            $"{runs.Sum(run => run.Own.Seconds) / runs.Sum(run => run.First.Seconds):0.00}",
            $"{runs.Min(run => run.Own.Seconds / run.First.Seconds):0.00}",
        ];

    private static string Show(Result result) =>
        $"{result.Seconds:0.000} s, {result.Megabytes:0} MB"
        + (result.Claim is { Answer: null, Remark: not "" } ? $", {result.Claim.Remark}" : "");

    private Contender OnBaseline(Contender own, string baseline) =>
        new("baseline", file => [.. own.CommandFor(file).Select(word => word == Lab.Plan ? baseline : word)], own.Read);

    private Result Measure(Contender contender, string path)
    {
        var (command, limit) = (contender.CommandFor(path), TimeSpan.FromSeconds(LimitSeconds));
        var (run, megabytes) = Execution.WithMemory(command, Lab.Folder, limit);
        var claim = contender.Read(run);
        double seconds = claim.Seconds
            ?? (
                run.Seconds >= ShortRun
                    ? run.Seconds
                    : Enumerable.Range(0, Repeats).Min(_ => Execution.Of(command, Lab.Folder, limit).Seconds)
            );
        return new Result(claim, seconds, megabytes);
    }
}
