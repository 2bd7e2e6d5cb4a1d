using BlocksPlanner.Cli.Batch;
using BlocksPlanner.Cli.Comparing;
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
    private readonly Option<int?> repeats = OptionTypes.Number(
        "--repeats", "N", "Make each run N times, each with another seed for the solver", least: 1, most: 1000);
    private readonly Option<int?> jobs = OptionTypes.Number(
        "--jobs", "N", "Make this many runs at a time (default: 1)", least: 1, most: JobRunner.MostJobs);
    private readonly Option<bool> noSkip = new("--no-skip")
    {
        Description = "In a folder, run an encoding on larger problems even after it has reached two limits",
    };
    private readonly ComparisonOutputOptions outputs = new();

    public CompareCommand(Terminal terminal)
        : base("compare", "Run the encodings side by side")
    {
        this.terminal = terminal;
        Add(problems);
        AddAll([encodings, encoders, solvers, commands, threads, .. limits.All, repeats, jobs, noSkip, .. outputs.All]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan compare problems/sussman.yaml problems/new-base.yaml",
            "plan compare problems/deadlock.yaml --encoding direct,binary --solver cdcl,dpll --format csv",
            "plan compare problems/new-base.yaml --format html -o comparison.html",
            "plan compare problems/pddl/two-arms",
            "plan compare problems/sussman.yaml problems/deadlock.yaml --encoding direct,pruned --repeats 3 --format latex",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        string[] paths = problems.Paths(parsed);
        var set = paths.Any(SystemPath.IsFolder) ? new BatchInputs(paths, parsed.GetValue(outputs.Rows)) : null;
        using var output = new ComparisonOutput(outputs, parsed, terminal, set?.Files ?? [.. paths]);
        if (parsed.GetValue(outputs.Resume) && paths.Contains(Terminal.StandardInput))
            throw new InputException("--resume knows a problem by its file, and so takes none from standard input");
        var files = set is null ? problems.LoadEach(parsed, terminal) : LoadSet(set);
        var report = Compare(files, parsed, bySize: set is not null, output);
        output.Finish(report.Rows);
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

    private ComparisonReport Compare(List<ProblemFile> files, ParseResult parsed, bool bySize, ComparisonOutput output)
    {
        using var progress = new ProgressLine(terminal);
        int jobCount = parsed.GetValue(jobs) ?? 1;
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
            NeverSkips = parsed.GetValue(noSkip),
            Repeats = parsed.GetValue(repeats) ?? 1,
            Jobs = jobCount,
            Recall = output.Recall,
            OnRow = output.Add,
            OnRun = (number, count, run) =>
            {
                progress.Label = $"run {number} of {count}, {run.Encoding}: ";
                // A run should not pay for the garbage of the one before, nor stand still for another job's.
                if (jobCount == 1)
                    GC.Collect();
            },
        };
        return Planner.Compare(files, options, terminal.Interrupt);
    }
}
