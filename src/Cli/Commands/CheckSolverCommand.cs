using BlocksPlanner.Cli.Options;
using BlocksPlanner.Cli.SolverChecking;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan check-solver COMMAND</c>.</summary>
internal sealed class CheckSolverCommand : PlanCommand
{
    private static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(5), MostPatience = TimeSpan.FromDays(1);

    private readonly Terminal terminal;
    private readonly Argument<string> command = new("COMMAND")
    {
        Description = "Your solver, in quotes; {} is a DIMACS file, by default last, and {model} a file for its answer",
    };
    private readonly Option<int?> seed =
        OptionTypes.Number("--seed", "N", "For the random formulas (default: 1)", least: 0);
    private readonly Option<TimeSpan?> time = OptionTypes.Time("--time-limit", "For each formula (default: 5s)");

    public CheckSolverCommand(Terminal terminal)
        : base("check-solver", "Find a small formula on which your own SAT solver is wrong")
    {
        this.terminal = terminal;
        Add(command);
        AddAll([seed, time]);
    }

    public override IReadOnlyList<string> Examples => ["plan check-solver 'plan sat --solver dpll {}'"];

    public override ExitCode Run(ParseResult parsed)
    {
        string line = parsed.GetRequiredValue(command);
        var patience = parsed.GetValue(time) ?? UsualPatience;
        if (patience <= TimeSpan.Zero || patience > MostPatience)
            throw new InputException("--time-limit must be more than 0, and at most a day");
        try
        {
            var trial = new SolverTrial(new(line, ExternalSolver.FormulaFile), patience, terminal.Interrupt);
            var formulas = TrialFormulas.All(parsed.GetValue(seed) ?? 1).ToList();
            if (formulas.Select(trial.Try).FirstOrDefault(slip => slip is not null) is not { } first)
            {
                terminal.Out.WriteLine(
                    $"right on all {formulas.Count} formulas: random ones, pigeons, plans and edge cases. "
                    + "That is a test, and no proof");
                return ExitCode.Yes;
            }
            var (_, formula, text) = trial.Shrink(first);
            string origin = $"{formula}" == $"{first.Formula}" ? formula.Kind : $"shrunk from {formula.Kind}";
            terminal.Out.WriteLine($"wrong: on this formula ({origin}), the solver {Words.Printable(text)}\n{formula}");
            return ExitCode.No;
        }
        catch (SolverCommandException error)
        {
            throw CommandFault.Blame(line, error.Message);
        }
    }
}
