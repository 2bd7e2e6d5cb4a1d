using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Dimacs;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Solver;

/// <summary>
/// An incremental CDCL solver: clauses may be added between calls, and what it learns carries on. Literals are as in
/// DIMACS: variable 3 is <c>3</c>, and its negation <c>-3</c>. One solver serves one thread at a time.
/// </summary>
public sealed class SatSolver
{
    private readonly CdclSolver solver = new();
    private readonly Cnf formula = new();

    /// <summary>The caller's variables are renumbered, so that memory follows how many there are.</summary>
    private readonly Dictionary<int, Literal> variables = [];
    private readonly List<int> numbers = [0];

    /// <summary>Reads a formula in DIMACS CNF, as plain text.</summary>
    /// <exception cref="FormatException">It is not one; the message has the line and the column.</exception>
    public static SatSolver ReadDimacs(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        try
        {
            var (file, read) = (new DimacsReader(stream, CancellationToken.None).Read(), new SatSolver());
            for (int index = 0; index < file.Formula.ClauseCount; index++)
                read.AddClause(Array.ConvertAll(file.Formula[index].ToArray(), file.NumberOf));
            return read;
        }
        catch (DimacsException error)
        {
            throw new FormatException($"{error.Line}:{error.Column}: {error.Message}", error);
        }
    }

    /// <summary>Requires one of the literals to be true. With none, nothing is satisfiable any more.</summary>
    public void AddClause(params IEnumerable<int> literals)
    {
        ArgumentNullException.ThrowIfNull(literals);
        var clause = Import(literals, nameof(literals));
        formula.Add(clause);
        solver.Add(clause);
    }

    /// <summary>
    /// Looks for a model. A limit or a cancellation throws nothing, and leaves the solver fit for use.
    /// </summary>
    /// <param name="assumptions">Literals that must be true, in this call only.</param>
    /// <param name="maxConflicts">Gives up after so many, which is the same on every machine.</param>
    /// <param name="timeLimit">Gives up after so much wall-clock time.</param>
    /// <param name="cancellation">Gives up when asked.</param>
    public SatResult Solve(
        IEnumerable<int>? assumptions = null,
        long? maxConflicts = null,
        TimeSpan? timeLimit = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxConflicts ?? 0, nameof(maxConflicts));
        ArgumentOutOfRangeException.ThrowIfLessThan(timeLimit ?? TimeSpan.Zero, TimeSpan.Zero, nameof(timeLimit));
        var assumed = Import(assumptions ?? [], nameof(assumptions));
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (timeLimit is { TotalMilliseconds: < int.MaxValue } time)
            limit.CancelAfter(time);

        var answer = solver.Solve(assumed, maxConflicts ?? ISatSolver.NoBudget, limit.Token);
        var model = answer == Answer.Satisfiable ? variables.Values.Select(each => each.Is(solver.IsTrue(each))) : [];
        var failed = answer == Answer.Unsatisfiable ? solver.FailedAssumptions : [];
        return new SatResult(answer, [.. model.Select(Export).OrderBy(Math.Abs)], [.. failed.Select(Export)]);
    }

    /// <summary>Writes the clauses that have been added, in DIMACS CNF.</summary>
    public void WriteDimacs(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.Write($"p cnf {numbers.Max()} {formula.ClauseCount}\n");
        for (int index = 0; index < formula.ClauseCount; index++)
            LratWriter.WriteList(writer, Array.ConvertAll(formula[index].ToArray(), Export));
    }

    internal static void Check(int[] literals, string argument)
    {
        if (literals.AsSpan().ContainsAny(0, int.MinValue))
            throw new ArgumentOutOfRangeException(argument, "A literal is a variable from 1, or its negative.");
    }

    private Literal[] Import(IEnumerable<int> literals, string argument)
    {
        int[] given = [.. literals];
        Check(given, argument);
        return Array.ConvertAll(given, literal => VariableFor(Math.Abs(literal)).Is(literal > 0));
    }

    private Literal VariableFor(int number)
    {
        if (variables.TryGetValue(number, out var known))
            return known;
        numbers.Add(number);
        formula.NewVariable();
        return variables[number] = solver.NewVariable();
    }

    private int Export(Literal literal) => numbers[literal.Variable] * (literal.IsNegative ? -1 : 1);
}
