using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Encodings;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan compare PROBLEM…</c>.</summary>
internal sealed class CompareCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly ProblemArgument problems = new() { Description = "Problems; a PDDL domain among them serves all PDDL problems" };
    private readonly Option<string[]> encodings = OptionTypes.Choices("--encoding", "The encodings to run (default: all five)", EncodingChoice.Names);
    private readonly Option<string[]> solvers = OptionTypes.Choices("--solver", "The solvers to run (default: cdcl)", SolverChoice.Names);
    private readonly Option<string[]> commands = new("--solver-command") { Description = "An outside solver to run; may be repeated", HelpName = "CMD" };
    private readonly Option<int?> threads = SolverOptions.NewThreadsOption();
    private readonly LimitOptions limits = new("The time for each run (default: 10s)");
    private readonly Option<string> format = OptionTypes.Choice("--format", "How to print the rows (default: text)", ["text", "csv", "json"]);
    private readonly Option<string> output = Output.NewOption();

    public CompareCommand(Terminal terminal) : base("compare", "Run the encodings side by side")
    {
        this.terminal = terminal;
        Add(problems);
        AddAll([encodings, solvers, commands, threads, .. limits.All, format, output]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "plan compare problems/sussman.yaml problems/new-base.yaml",
        "plan compare problems/deadlock.yaml --encoding direct,binary --solver cdcl,dpll --format csv",
    ];

    public override ExitCode Run(ParseResult parsed)
    {
        var destination = new Output(terminal, parsed.GetValue(output), problems.Paths(parsed));
        var runs = from problem in problems.LoadEach(parsed, terminal) from options in ReadOptions(parsed) select (problem, options);
        List<ComparisonRow> rows = [];
        foreach (var ((file, problem), options) in runs.TakeWhile(_ => !terminal.Interrupt.IsCancellationRequested))
            rows.Add(Comparison.Run(file, problem, options, terminal.Interrupt));

        destination.Write(writer =>
        {
            switch (parsed.GetValue(format))
            {
                case "csv": ComparisonCsv.Write(writer, rows); break;
                case "json": ComparisonJson.Write(writer, rows); break;
                default: ComparisonTable.Write(writer, rows); break;
            }
        });
        if (Comparison.FindDisagreement(rows) is not { } disagreement)
            return terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Yes;
        terminal.Out.Flush();
        throw new WrongResultException(disagreement);
    }

    private IEnumerable<PlannerOptions> ReadOptions(ParseResult parsed)
    {
        var common = limits.Read(parsed) with { Threads = parsed.GetValue(threads) ?? 1 };
        List<PlannerOptions> bySolver =
        [
            .. (parsed.GetValue(solvers) ?? []).Select(name => common with { Solver = name }),
            .. (parsed.GetValue(commands) ?? []).Select(command => common with { SolverCommand = command }),
        ];
        return from encoding in parsed.GetValue(encodings) is [_, ..] chosen ? chosen : EncodingCatalog.All.Select(encoding => encoding.Name)
               from options in bySolver.DefaultIfEmpty(common)
               select options with { Encoding = encoding, TimeLimit = common.TimeLimit ?? Comparison.DefaultTimeLimit };
    }
}
