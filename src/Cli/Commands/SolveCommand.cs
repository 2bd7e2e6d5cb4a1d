using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Planning.Input;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan PROBLEM</c>.</summary>
internal sealed class SolveCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly IEnumerable<string> commandNames;
    private readonly Argument<string[]> files = new("PROBLEM") { Description = "A problem in YAML or JSON; - reads standard input", Arity = ArgumentArity.OneOrMore };
    private readonly SearchOptions search = new(new LimitOptions());
    private readonly Option<string> format = OptionTypes.Choice("--format", "How to print the plan (default: text)", ["text", "json"]);
    private readonly Option<bool> verbose = new("--verbose", "-v") { Description = "Show a row for each length tried, on standard error" };

    public SolveCommand(Terminal terminal, IEnumerable<string> commandNames) : base("plan", "Finds a shortest plan for a blocks-world problem, and proves it shortest.")
    {
        (this.terminal, this.commandNames) = (terminal, commandNames);
        Add(files);
        AddAll([.. search.All, format, verbose, new Option<bool>("--version") { Description = "Show the version" }]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "plan problems/sussman.yaml",
        "plan problems/random-20.yaml --encoding direct -v",
        "plan problems/random-300.yaml --time-limit 30s --format json",
    ];

    public override ExitCode Run(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(files);
        CheckForMistypedCommand(paths[0]);
        if (paths.Length > 1) throw new InputException("expected one problem");
        var problem = ProblemFile.Read(terminal.ReadText(paths[0]));

        var result = Planner.Solve(problem, search.Read(parsed) with
        {
            AlreadySpent = terminal.Elapsed,
            OnRow = parsed.GetValue(verbose) ? new SearchLog(terminal.Error).Write : null,
        }, terminal.Interrupt);

        if (parsed.GetValue(format) == "json") JsonFormat.Write(terminal.Out, result);
        else TextFormat.Write(terminal.Out, result);
        return result.Status switch
        {
            PlanStatus.Optimal => ExitCode.Yes,
            PlanStatus.Unsolvable => ExitCode.No,
            _ => terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.LimitReached,
        };
    }

    private void CheckForMistypedCommand(string word)
    {
        if (Path.Exists(word) || Spelling.Nearest(word, commandNames) is not { } command) return;
        throw new InputException(command == word
            ? $"the command comes before its options: plan {command} …"
            : $"{Words.Quote(word)} is neither a file nor a command. Did you mean {Words.Quote(command)}?");
    }
}
