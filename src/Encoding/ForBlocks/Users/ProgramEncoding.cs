using System.Text;
using BlocksPlanner.Solver.Dimacs;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>A user's program, which prints the whole formula for a problem and a number of moves.</summary>
internal sealed class ProgramEncoding : UntrustedEncoding
{
    private const string ProblemPlaceholder = "{problem}", StepsPlaceholder = "{k}";

    /// <summary>A formula takes about so many times the bytes of its text, once a solver has it.</summary>
    private const int BytesPerCharacter = 8;

    private static readonly Axiom AllClauses = new("the program's clauses", "As it printed them.");

    private readonly string commandLine;
    private readonly SolverCommand command;

    /// <exception cref="InputException">The command names no program.</exception>
    public ProgramEncoding(string commandLine)
    {
        this.commandLine = commandLine;
        try
        {
            command = new(commandLine, ProblemPlaceholder, StepsPlaceholder) { UsualExitCodes = [0] };
        }
        catch (SolverCommandException error)
        {
            throw Blame(error.Message, InputFault.Malformed);
        }
    }

    public override string Name => Words.Printable(commandLine);

    protected override string Arguments => "with the same --encoder-command";

    /// <summary>Its size is not known before it has run.</summary>
    public override double EstimateClauses(Problem problem, int moves) => 0;

    public override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        instance.Problem.Goal.Clear is []
            ? base.FindObstacle(instance, maxLength)
            : new("an encoder's problem file cannot say that a block must end clear");

    public override Func<int, UserFormula> FormulasFor(Instance instance) =>
        steps => Write(instance, steps, new NamedFormula(instance.Cancellation));

    public override Export Export(Instance instance, int? steps)
    {
        if (instance.Problem.Goal.Clear is not [] && FindObstacle(instance, int.MaxValue) is { } obstacle)
            throw obstacle.ToRefusal();
        var export = new Export(Name, Question(steps ?? 0), instance.Cancellation);
        Write(instance, steps ?? 0, export.Clauses);
        export.OwnNames = export.Clauses.Names;
        return export;
    }

    public InputException Blame(string fault, InputFault kind = InputFault.Crashed) =>
        new($"the encoder command {Words.Quote(commandLine)} {Words.Printable(fault)}") { Fault = kind };

    protected override IEnumerable<Ticks> Grow(Referee referee, BlocksIncumbent incumbent, SolverPool solvers)
    {
        for (int steps = 0; !referee.IsOver; steps++)
        {
            var (formula, solver) = (FormulasFor(incumbent.Instance)(steps), solvers.Create(incumbent));
            solver.Name(() => formula.Clauses.Names);
            solver.Begin(AllClauses.Name, AllClauses.Sentence);
            formula.Clauses.Formula.CopyTo(solver, incumbent.Cancellation);
            solver.Ask($"k = {steps}");
            if (solver.Solve([], ISatSolver.NoBudget, incumbent.Cancellation) == Answer.Satisfiable)
                referee.TakeModel(new(incumbent.Problem, formula.Variables, steps, solver.IsTrue));
            else
                referee.RuleOut(steps);
            yield return solvers.CollectTicks();
        }
    }

    private UserFormula Write(Instance instance, int steps, NamedFormula clauses)
    {
        var names = new ProgramNames(instance.Problem);
        string asked = $"for {Words.Count(instance.Problem.Count, "block")} and k = {steps}";
        var dimacs = Read(Run(names.ToJson(), steps, instance, asked), asked, instance.Cancellation);
        var variables = names.Read(dimacs, steps);
        if (variables is { On: [], Moves: [] } && steps > 0 && instance.Problem.Count > 1)
            throw Blame($"names no variable {asked}. "
                + "Print a comment for each, such as 'c 7 on_A_B_0' or 'c 8 move_A_B_0'");
        if (variables.On is not [] && !variables.On.Exists(each => each.Placement.Support.IsTable))
            throw Blame($"names no variable {asked} that says a block is on the table, as 'c 7 on_A_table_0' does");

        clauses.Name(() => dimacs.Names.Select(each => (each.Variable, Words.Printable(each.Name))));
        clauses.Begin(AllClauses);
        dimacs.Formula.CopyTo(clauses, instance.Cancellation);
        return new(clauses, variables, index => new($"{index + 1}", $"clause {index + 1}"));
    }

    private MemoryStream Run(string problem, int steps, Instance instance, string asked)
    {
        var (folder, printed) = (Directory.CreateTempSubdirectory("plan-"), new MemoryStream());
        long most = Math.Min(instance.Memory / BytesPerCharacter, int.MaxValue / 2);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(instance.Cancellation);
        try
        {
            string path = Path.Combine(folder.FullName, "problem.json");
            File.WriteAllText(path, problem);
            var ending = command.Run([(ProblemPlaceholder, path), (StepsPlaceholder, $"{steps}")], Keep, stop.Token);
            return ending.ExitCode == 0
                ? printed
                : throw Blame($"crashed {asked}, with exit code {ending.ExitCode}{ending.Remark}");
        }
        catch (SolverCommandException error)
        {
            throw Blame(error.Message, InputFault.Malformed);
        }
        catch (OperationCanceledException) when (!instance.Cancellation.IsCancellationRequested)
        {
            throw Blame($"printed more than the limit of {Amounts.OfBytes(most)} {asked}", InputFault.Refused);
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        void Keep(string line)
        {
            if (printed.Length <= most)
                printed.Write(Encoding.UTF8.GetBytes(line + "\n"));
            if (printed.Length > most && !stop.IsCancellationRequested)
                stop.Cancel();
        }
    }

    private DimacsFile Read(MemoryStream printed, string asked, CancellationToken cancellation)
    {
        try
        {
            printed.Position = 0;
            return new DimacsReader(printed, cancellation) { KeepsNames = true }.Read();
        }
        catch (DimacsException error)
        {
            string cause = printed.Length == 0
                ? "it printed nothing"
                : $"line {error.Line}: {error.Message}. Print all else to standard error";
            throw Blame($"printed no DIMACS {asked}: {cause}");
        }
    }
}
