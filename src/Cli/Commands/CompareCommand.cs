using BlocksPlanner.Cli.Batch;
using BlocksPlanner.Cli.Comparing;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan compare PROBLEM…</c>.</summary>
internal sealed class CompareCommand : PlanCommand
{
    private static readonly string[] Formats = ["text", "csv", "json", "html"];

    private readonly Terminal terminal;
    private readonly ProblemArgument problems = new()
    {
        Description =
            "Problems, or folders of them; a PDDL domain that is named serves all PDDL problems",
    };
    private readonly Option<string[]> encodings =
        EncodingOptions.NewListOption("The encodings to run (default: all that are for such a problem)");
    private readonly Option<string[]> encoders = EncodingOptions.NewCommandOption<string[]>("; may be repeated");
    private readonly Option<string[]> solvers = OptionTypes.Choices(
        "--solver",
        "The solvers to run (default: cdcl)",
        Planner.SolverNames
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
        Formats
    );
    private readonly Option<string> output = Output.NewOption();

    public CompareCommand(Terminal terminal)
        : base("compare", "Run the encodings side by side")
    {
        this.terminal = terminal;
        Add(problems);
        AddAll([encodings, encoders, solvers, commands, threads, .. limits.All, format, output]);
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
        string formatName = parsed.GetValue(format) ?? destination.FormatAmong(Formats) ?? "text";
        OutputName.Check(terminal, parsed.GetValue(output), formatName, parsed.GetValue(format) is not null, Formats);
        var report = Compare(set is null ? problems.LoadEach(parsed, terminal) : LoadSet(set), parsed, set is not null);
        var rows = report.Rows;
        destination.Write(writer =>
        {
            switch (formatName)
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
        report.RequireAgreement();
        return terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Yes;
    }

    private List<ProblemFile> LoadSet(BatchInputs set)
    {
        var loader = new ProblemLoader();
        var loaded =
            from path in set.Files
            let file = ProblemSource.Load(path)
            where !file.IsDomain
            select ProblemArgument.Warn(loader.Load(file, set.Domain), terminal);
        return Interruptible.Run(loaded.ToList, terminal.Interrupt) is [_, ..] found
            ? found
            : throw new InputException("found no problem in a .yaml, .yml, .json or .pddl file");
    }

    private ComparisonReport Compare(List<ProblemFile> files, ParseResult parsed, bool bySize)
    {
        using var progress = new ProgressLine(terminal);
        var common = limits.Read(parsed) with { Threads = parsed.GetValue(threads) ?? 1, Progress = progress };
        List<PlannerOptions> bySolver =
        [
            .. (parsed.GetValue(solvers) ?? []).Select(name => common with { Solver = name }),
            .. (parsed.GetValue(commands) ?? []).Select(command => common with { SolverCommand = command }),
        ];
        var chosen = (parsed.GetValue(encodings) ?? []).ToLookup(UserEncoding.IsAxiomFile);
        var options = new ComparisonOptions
        {
            Encodings = chosen.Count > 0 ? [.. chosen[false]] : null,
            UserEncodings =
            [
                .. chosen[true].Select(path => EncodingOptions.Load(path, terminal)),
                .. (parsed.GetValue(encoders) ?? []).Select(UserEncoding.OfCommand),
            ],
            Runs = [.. bySolver.DefaultIfEmpty(common)],
            BySize = bySize,
            OnRun = (number, count, run) =>
            {
                progress.Label = $"run {number} of {count}, {run.Encoding}: ";
                // A run should not pay for the garbage of the one before.
                GC.Collect();
            },
        };
        return Planner.Compare(files, options, terminal.Interrupt);
    }
}
