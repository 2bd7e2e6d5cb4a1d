using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>The options that say where the rows, the summary and the figure of a comparison go.</summary>
internal sealed class ComparisonOutputOptions
{
    public static string[] Formats { get; } = ["text", "csv", "json", "html", "latex"];

    public Option<string> Format { get; } =
        OptionTypes.Choice("--format", "How to print the rows; latex gives the summary alone (default: text)", Formats);

    public Option<string> Rows { get; } = Output.NewOption();

    public Option<bool> Resume { get; } =
        new("--resume") { Description = "Save the runs to the output's CSV or JSON as they end, and skip those it has" };

    public Option<string> Summary { get; } =
        new("--summary") { Description = "Also write the summary: for LaTeX to a .tex, and else as text", HelpName = "FILE" };

    public Option<string> Figure { get; } =
        new("--figure") { Description = "Also draw a plot, as .svg", HelpName = "FILE" };

    public Option<string> Plot { get; } =
        OptionTypes.Choice("--plot", "What the figure shows (default: cactus)", ComparisonPlots.Names);

    public IEnumerable<Option> All => [Format, Rows, Resume, Summary, Figure, Plot];
}

/// <summary>The files of one comparison. All its options are checked before any file is touched.</summary>
internal sealed class ComparisonOutput
{
    private readonly Terminal terminal;
    private readonly string format, plot;
    private readonly Output rows;
    private readonly Output? summary, figure;
    private readonly SavedRuns? saved;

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
        rows = new(terminal, path, [.. inputs, .. new[] { summaryPath, figurePath }.OfType<string>()], keepsOlder: saved is not null);
        summary = summaryPath is null
            ? null
            : new(terminal, summaryPath, [.. inputs, .. new[] { figurePath }.OfType<string>()]);
        figure = figurePath is null ? null : new(terminal, figurePath, inputs);
        OutputName.Check(terminal, path, format, asked is not null, ComparisonOutputOptions.Formats);
    }

    public RunOutcome? Recall(ProblemFile problem, PlannerOptions run) => saved?.Find(problem, run)?.Outcome;

    public void Add(ComparisonRow row)
    {
        if (terminal.Interrupt.IsCancellationRequested && row.Result is { IsSettled: false })
            interrupted.Add((row.Problem, row.Options));
        else if (saved is not null && row.Result is not null)
        {
            saved.Add(RunRow.Of(row, recalled: null));
            saved.SaveIfDue(Write);
        }
    }

    public void Finish(IReadOnlyList<ComparisonRow> all)
    {
        bool canBeResumed = rows.IsFile && format is "csv" or "json";
        List<RunRow> runs =
        [
            .. from row in all
               where !(canBeResumed && interrupted.Contains((row.Problem, row.Options)))
               select RunRow.Of(row, saved?.Find(row.Problem, row.Options)),
        ];
        var others = saved?.Except(runs) ?? [];
        Write([.. runs, .. others]);
        // A table or a plot would not show that runs are missing.
        if (terminal.Interrupt.IsCancellationRequested)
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

    private void Write(IReadOnlyList<RunRow> runs) =>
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
                    ComparisonPage.Write(writer, runs);
                    break;
                case "latex":
                    SummaryLatex.Write(writer, new(runs));
                    break;
                default:
                    ComparisonTable.Write(writer, runs);
                    break;
            }
        });
}
