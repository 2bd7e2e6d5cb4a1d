using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan encode PROBLEM --moves K</c>.</summary>
internal sealed class EncodeCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly ProblemArgument problem = new();
    private readonly Option<int?> moves = OptionTypes.Number(
        "--moves",
        "K",
        "The most moves that a plan may have; for ground, actions",
        least: 0
    );
    private readonly Option<string> encoding = OptionTypes.Choice(
        "--encoding",
        "An encoding with steps (default: direct, or ground if it is not the blocks world)",
        EncodingChoice.Names
    );
    private readonly Option<long?> memory = OptionTypes.Size(
        "--memory-limit",
        "Refuse a formula that needs more memory than this"
    );
    private readonly Option<string> output = Output.NewOption();

    public EncodeCommand(Terminal terminal)
        : base("encode", "Write DIMACS that is satisfiable exactly when a plan of at most K moves exists")
    {
        this.terminal = terminal;
        moves.Required = true;
        Add(problem);
        AddAll(moves, encoding, memory, output);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan encode problems/sussman.yaml --moves 3",
            "plan encode problems/deadlock.yaml --moves 2 --encoding binary -o two.cnf",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        var destination = new Output(terminal, parsed.GetValue(output), problem.Paths(parsed));
        var export = FormulaExport.Of(
            problem.Load(parsed, terminal),
            parsed.GetValue(encoding) ?? EncodingChoice.Auto,
            parsed.GetValue(moves) ?? 0,
            Memory.Budget(parsed.GetValue(memory)),
            terminal.Interrupt
        );
        destination.Write(export.Write);
        return ExitCode.Yes;
    }
}
