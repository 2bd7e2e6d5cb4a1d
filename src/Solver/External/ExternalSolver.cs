using System.Globalization;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Solver.External;

/// <summary>
/// Any program that reads DIMACS and answers as in the SAT competition, or in a file as MiniSat does. Each call writes
/// the whole formula, with the assumptions as unit clauses. A model is checked; "unsatisfiable" has to be believed.
/// If the program gives up, the call ends in a <see cref="SolverGaveUpException"/>.
/// </summary>
internal sealed class ExternalSolver(SolverCommand command) : ISatSolver
{
    /// <summary>In a command, the file of the formula, and one that the program writes its answer to.</summary>
    public const string FormulaFile = "{}", ModelFile = "{model}";

    /// <summary>How Glucose, MiniSat and its file say "s UNKNOWN". The last is for a limit during its set-up.</summary>
    private static readonly string[] WaysToGiveUp =
        ["s INDETERMINATE", "INDETERMINATE", "INDET", "*** INTERRUPTED ***"];

    private readonly Cnf formula = new();
    private bool[] model = [];
    private bool[] isPrinted = [];
    private string? status, garbled;

    public IReadOnlyList<Literal> FailedAssumptions { get; private set; } = [];

    public SolverStatistics Statistics => default;

    /// <summary>Of the last call: how the program ended, its answer, and any fault in its output.</summary>
    public (Ending Ending, string? Status, string? Garbled) LastRun { get; private set; }

    /// <summary>How many variables the last call gave a value.</summary>
    public int ValuesPrinted => isPrinted.AsSpan().Count(true);

    /// <summary>A variable that it printed with both signs, of which the last counts; or 0.</summary>
    public int Contradicted { get; private set; }

    /// <summary>What to add to a message about an answer that is missing.</summary>
    public string Advice =>
        command.Has(ModelFile)
            ? ", or writing SAT or UNSAT to {model}"
            : ". If it writes its answer to a file, name that {model}, as in 'minisat {} {model}'";

    public Literal NewVariable() => formula.NewVariable();

    public void Add(params ReadOnlySpan<Literal> clause) => formula.Add(clause);

    public bool IsTrue(Literal literal) => model[literal.Variable] != literal.IsNegative;

    public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
    {
        (FailedAssumptions, model, status, garbled) = (
            assumptions.ToArray(),
            new bool[formula.VariableCount + 1],
            null,
            null
        );
        (isPrinted, Contradicted) = (new bool[model.Length], 0);
        var folder = Directory.CreateTempSubdirectory("plan-");
        try
        {
            string path = Path.Combine(folder.FullName, "formula.cnf");
            using (var writer = new StreamWriter(path))
                DimacsWriter.Write(writer, formula, assumptions, cancellation);
            string modelPath = Path.Combine(folder.FullName, "model.txt");
            var ending = command.Run([(ModelFile, modelPath), (FormulaFile, path)], ReadLine, cancellation);
            foreach (string line in File.Exists(modelPath) ? File.ReadLines(modelPath) : [])
                ReadLine(InCompetitionForm(line));
            LastRun = (ending, status, garbled);
            return Judge(ending);
        }
        catch (OperationCanceledException)
        {
            return Answer.Unknown;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>
    /// MiniSat's file has SAT, UNSAT or INDET, and then bare literals. Glucose's may have the literals alone.
    /// </summary>
    private string InCompetitionForm(string line)
    {
        if (line.Trim() is not ['-' or (>= '0' and <= '9'), ..])
            return line.Trim() is "SAT" or "UNSAT" ? $"s {line.Trim()}ISFIABLE" : line;
        status ??= "SATISFIABLE";
        return $"v {line}";
    }

    private void ReadLine(string line)
    {
        if (WaysToGiveUp.Contains(line.Trim()))
            line = "s UNKNOWN";
        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is ["s", var answer])
        {
            if (status is not null && status != answer)
                garbled = "printed two answers";
            status = answer;
        }
        if (words is not ["v", ..])
            return;
        foreach (string word in words.Skip(1))
        {
            if (
                !int.TryParse(word, CultureInfo.InvariantCulture, out int number)
                || Math.Abs((long)number) >= model.Length
            )
                garbled = "printed a model with something other than the formula's literals";
            else if (Math.Abs(number) is > 0 and int variable)
            {
                Contradicted = isPrinted[variable] && model[variable] != number > 0 ? variable : Contradicted;
                (model[variable], isPrinted[variable]) = (number > 0, true);
            }
        }
    }

    private Answer Judge(Ending ending)
    {
        if (garbled is not null)
            throw new SolverCommandException(garbled, SolverFailure.FalseAnswer);
        if (status == "UNSATISFIABLE")
            return Answer.Unsatisfiable;
        if (status == "SATISFIABLE")
        {
            return formula.FindFalseClause(IsTrue) is null && FailedAssumptions.All(IsTrue)
                ? Answer.Satisfiable
                : throw new SolverCommandException(
                    "said satisfiable, but its 'v' lines are missing or do not satisfy the formula",
                    SolverFailure.FalseAnswer
                );
        }
        // CaDiCaL prints no 's' line when it gives up, and exits 0. But silence about one variable is a fault.
        if (status == "UNKNOWN" || (status is null && ending.ExitCode == 0 && formula.VariableCount > 1))
            throw new SolverGaveUpException($"the outside solver gave up{ending.Remark}");
        // Advice on where answers go would mislead about a program that has crashed.
        string advice = ending.ExitCode is 0 or 10 or 20 ? Advice : "";
        throw new SolverCommandException(
            $"exited with code {ending.ExitCode}{ending.Remark} "
                + $"without printing 's SATISFIABLE' or 's UNSATISFIABLE'{advice}",
            SolverFailure.NoAnswer
        );
    }
}
