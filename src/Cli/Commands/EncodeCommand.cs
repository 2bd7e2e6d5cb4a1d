using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan encode PROBLEM --moves K</c>.</summary>
internal sealed class EncodeCommand : PlanCommand
{
    private static readonly string[] Formats = ["dimacs", "text", "wcnf", "model"];

    private readonly Terminal terminal;
    private readonly ProblemArgument problem = new();
    private readonly Option<int?> moves = OptionTypes.Number(
        "--moves",
        "K",
        "The most moves that a plan may have; for ground, actions; for forall, exists and your own, steps",
        least: 0
    );
    private readonly EncodingOptions encoding = new(
        "The encoding (default: direct; ground if it is not the classic world; deadlock or arms for wcnf)"
    );
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "DIMACS (default), named clauses under their axioms, MaxSAT, or the true variables of a model",
        Formats
    );
    private readonly Option<long?> memory = OptionTypes.Size(
        "--memory-limit",
        "Refuse a formula that needs more memory than this"
    );
    private readonly Option<string> output = Output.NewOption();

    public EncodeCommand(Terminal terminal)
        : base("encode", "Write the formula that asks for a plan of at most K moves")
    {
        this.terminal = terminal;
        Add(problem);
        AddAll([moves, .. encoding.All, format, memory, output]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan encode problems/sussman.yaml --moves 3",
            "plan encode problems/deadlock.yaml --moves 2 --encoding binary -o two.cnf",
            "plan encode problems/sussman.yaml --moves 1 --format text",
            "plan encode problems/deadlock.yaml --encoding deadlock --format wcnf",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        var destination = new Output(terminal, parsed.GetValue(output), problem.Paths(parsed));
        string formatName = parsed.GetValue(format) ?? destination.FormatAmong("wcnf") ?? "dimacs";
        OutputName.Check(terminal, parsed.GetValue(output), formatName, parsed.GetValue(format) is not null, Formats);
        var syntax = formatName switch
        {
            "text" => FormulaSyntax.Text,
            "wcnf" => FormulaSyntax.Wcnf,
            "model" => FormulaSyntax.Model,
            _ => FormulaSyntax.Dimacs,
        };
        var (name, own) = encoding.Read(parsed, terminal);
        var request = own is null
            ? new(parsed.GetValue(moves), name, syntax) { MemoryLimit = parsed.GetValue(memory) }
            : FormulaRequest.For(own, parsed.GetValue(moves), syntax, parsed.GetValue(memory));
        Memory.Confine(request.MemoryLimit);
        destination.Write(Planner.Encode(problem.Load(parsed, terminal), request, terminal.Interrupt).Write);
        return ExitCode.Yes;
    }
}
