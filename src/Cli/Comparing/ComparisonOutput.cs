namespace BlocksPlanner.Cli.Comparing;

/// <summary>The files of one comparison. All its options are checked before any file is touched.</summary>
internal sealed class ComparisonOutput : IDisposable
{
    private readonly Terminal terminal;
    private readonly string format, plot;
    private readonly Output rows;
    private readonly Output? summary, figure;
    private readonly SavedRuns? saved;
    private readonly Autosave? autosave;

    /// <summary>The runs that an interrupt cut short. A file to resume from must not hold them.</summary>
    private readonly HashSet<(ProblemFile, PlannerOptions)> interrupted = [];

    public ComparisonOutput(ComparisonOutputOptions options, ParseResult parsed, Terminal terminal, List<string> inputs)
    {
        var (path, asked) = (parsed.GetValue(options.Rows), parsed.GetValue(options.Format));
        var (summaryPath, figurePath) = (parsed.GetValue(options.Summary), parsed.GetValue(options.Figure));
        string? named = Output.FormatOf(path, "tex") is null
            ? Output.FormatOf(path, ComparisonOutputOptions.Formats)
            : "latex";
        (this.terminal, format) = (terminal, asked ?? named ?? "text");
        plot = parsed.GetValue(options.Plot) ?? ComparisonPlots.Cactus;
        if (figurePath is null ? parsed.GetValue(options.Plot) is not null : Output.FormatOf(figurePath, "svg") is null)
            throw new InputException("a plot needs --figure with a name that ends in .svg");
        if (parsed.GetValue(options.Resume))
        {
            saved = path is not (null or "-") && format is "csv" or "json"
                ? SavedRuns.Read(path, isCsv: format == "csv")
                : throw new InputException("--resume needs -o FILE in csv or json. --summary FILE.tex gives a table beside it");
        }
        string[] besides = [.. new[] { summaryPath, figurePath }.OfType<string>()];
        rows = new(terminal, path, [.. inputs, .. besides], keepsOlder: saved is not null);
        summary = summaryPath is null ? null : new(terminal, summaryPath, [.. inputs, .. besides[1..]]);
        figure = figurePath is null ? null : new(terminal, figurePath, inputs);
        OutputName.Check(terminal, path, format, asked is not null, ComparisonOutputOptions.Formats);
        autosave = saved is { } runs ? new(() => Write(runs.Rows)) : null;
    }

    public void Dispose() => autosave?.Dispose();

    public RunOutcome? Recall(ProblemFile problem, PlannerOptions run) => saved?.Find(problem, run)?.Outcome;

    public void Add(ComparisonRow row)
    {
        if (terminal.Interrupt.IsCancellationRequested && row.Result is { IsSettled: false })
            interrupted.Add((row.Problem, row.Options));
        else if (saved is not null && row.Result is not null)
            autosave?.Change(() => saved.Add(RunRow.Of(row, recalled: null)));
    }

    public void Finish(IReadOnlyList<ComparisonRow> all)
    {
        autosave?.Dispose();
        bool canBeResumed = rows.IsFile && format is "csv" or "json";
        List<RunRow> runs =
        [
            .. from row in all
               where !(canBeResumed && interrupted.Contains((row.Problem, row.Options)))
               select RunRow.Of(row, saved?.Find(row.Problem, row.Options)),
        ];
        var others = saved?.Except(runs) ?? [];
        // A summary or a plot would not show that runs are missing.
        bool isWhole = !terminal.Interrupt.IsCancellationRequested;
        if (isWhole || format != "latex")
            Write([.. runs, .. others], isWhole);
        if (!isWhole)
            return;
        if (others is not [])
            terminal.Error.WriteLine(
                $"plan: warning: the output also has {Words.Count(others.Count, "row")} for other problems or options. "
                    + "They stay, and are in no summary or figure");
        summary?.Write(writer =>
        {
            if (summary.FormatAmong("tex") is null)
                ComparisonTable.Write(writer, new Summary(runs));
            else
                SummaryLatex.Write(writer, new(runs));
        });
        figure?.Write(ComparisonPlots.Of(plot, runs).WriteFile);
    }

    private void Write(IReadOnlyList<RunRow> runs, bool isWhole = false) =>
        rows.Write(writer =>
        {
            switch (format)
            {
                case "csv":
                    ComparisonCsv.Write(writer, runs, withOptions: rows.IsFile);
                    break;
                case "json":
                    ComparisonJson.Write(writer, runs, withOptions: rows.IsFile);
                    break;
                case "html":
                    ComparisonPage.Write(writer, runs, isWhole);
                    break;
                case "latex":
                    SummaryLatex.Write(writer, new(runs));
                    break;
                default:
                    ComparisonTable.Write(writer, runs, isWhole);
                    break;
            }
        });
}
