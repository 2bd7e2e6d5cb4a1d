using BlocksPlanner.Cli.Batch;
using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Html;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan compare PROBLEM…</c>.</summary>
internal sealed class CompareCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly ProblemArgument problems = new()
    {
        Description =
            "Problems, or folders of them; a PDDL domain that is named serves all PDDL problems",
    };
    private readonly Option<string[]> encodings = OptionTypes.Choices(
        "--encoding",
        "The encodings to run (default: all that are for such a problem)",
        EncodingChoice.Names
    );
    private readonly Option<string[]> solvers = OptionTypes.Choices(
        "--solver",
        "The solvers to run (default: cdcl)",
        SolverChoice.Names
    );
    private readonly Option<string[]> commands = new("--solver-command")
    {
        Description = "An outside solver to run; may be repeated",
        HelpName = "CMD",
    };
    private readonly Option<int?> threads = SolverOptions.NewThreadsOption();
    private readonly LimitOptions limits = new("The time for each run (default: 10s)");
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "How to print the rows (default: text)",
        ["text", "csv", "json", "html"]
    );
    private readonly Option<string> output = Output.NewOption();

    public CompareCommand(Terminal terminal)
        : base("compare", "Run the encodings side by side")
    {
        this.terminal = terminal;
        Add(problems);
        AddAll([encodings, solvers, commands, threads, .. limits.All, format, output]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan compare problems/sussman.yaml problems/new-base.yaml",
            "plan compare problems/deadlock.yaml --encoding direct,binary --solver cdcl,dpll --format csv",
            "plan compare problems/new-base.yaml --format html -o comparison.html",
            "plan compare problems/pddl/two-arms",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        string[] paths = problems.Paths(parsed);
        var set = paths.Any(SystemPath.IsFolder) ? new BatchInputs(paths, parsed.GetValue(output)) : null;
        var destination = new Output(terminal, parsed.GetValue(output), set?.Files ?? [.. paths]);
        var rows = set is null
            ? RunAll(problems.LoadEach(parsed, terminal), parsed, Comparison.Run)
            : RunAll(LoadSet(set), parsed, new GrowthComparison().Run);
        destination.Write(writer =>
        {
            switch (parsed.GetValue(format) ?? destination.FormatAmong("html", "json", "csv"))
            {
                case "csv":
                    ComparisonCsv.Write(writer, rows);
                    break;
                case "json":
                    ComparisonJson.Write(writer, rows);
                    break;
                case "html":
                    ComparisonPage.Write(writer, rows);
                    break;
                default:
                    ComparisonTable.Write(writer, rows);
                    break;
            }
        });
        terminal.Out.Flush();
        Comparison.RequireAgreement(rows);
        return terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Yes;
    }

    private List<ProblemFile> LoadSet(BatchInputs set)
    {
        var loader = new ProblemLoader();
        var loaded =
            from path in set.Files
            let file = ProblemSource.Load(path)
            where !file.IsDomain
            let problem = ProblemArgument.Warn(loader.Load(file, set.Domain), terminal)
            orderby problem.Blocks.Count
            select problem;
        return Interruptible.Run(loaded.ToList, terminal.Interrupt) is [_, ..] found
            ? found
            : throw new InputException("found no problem in a .yaml, .yml, .json or .pddl file");
    }

    private List<ComparisonRow> RunAll(
        List<ProblemFile> files,
        ParseResult parsed,
        Func<string, ProblemFile, PlannerOptions, CancellationToken, ComparisonRow> run
    )
    {
        using var progress = new ProgressLine(terminal);
        List<ComparisonRow> rows = [];
        var runs = (
            from file in files
            from options in ReadOptions(parsed, file)
            select (file, options)
        ).ToList();
        foreach (var (problem, options) in runs.TakeWhile(_ => !terminal.Interrupt.IsCancellationRequested))
        {
            progress.Label = $"run {rows.Count + 1} of {runs.Count}, {options.Encoding}: ";
            // A run should not pay for the garbage of the one before.
            GC.Collect();
            rows.Add(run(problem.SourceName, problem, options with { Progress = progress }, terminal.Interrupt));
        }
        return rows;
    }

    private IEnumerable<PlannerOptions> ReadOptions(ParseResult parsed, ProblemFile problem)
    {
        var common = limits.Read(parsed) with { Threads = parsed.GetValue(threads) ?? 1 };
        List<PlannerOptions> bySolver =
        [
            .. (parsed.GetValue(solvers) ?? []).Select(name => common with { Solver = name }),
            .. (parsed.GetValue(commands) ?? []).Select(command => common with { SolverCommand = command }),
        ];
        return from encoding in parsed.GetValue(encodings) is [_, ..] chosen
                ? chosen
                : Comparison.EncodingsFor(problem)
               from options in bySolver.DefaultIfEmpty(common)
               select options with { Encoding = encoding };
    }
}
