using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver;

/// <summary>A formula kept exactly as it was given. Clause i is <c>literals[starts[i]..starts[i + 1]]</c>.</summary>
internal sealed class Cnf : IClauseSink
{
    private readonly List<Literal> literals = [];
    private readonly List<int> starts = [0];

    public int VariableCount { get; private set; }

    public int ClauseCount => starts.Count - 1;

    public ReadOnlySpan<Literal> this[int index] =>
        CollectionsMarshal.AsSpan(literals)[starts[index]..starts[index + 1]];

    public Literal NewVariable() => Literal.Positive(++VariableCount);

    /// <summary>Makes room at once, as lists that grow by doubling touch two to four times the memory.</summary>
    public void Reserve(int clauseCount, int literalCount)
    {
        starts.EnsureCapacity(clauseCount + 1);
        literals.EnsureCapacity(literalCount);
    }

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
            literals.Add(literal);
        starts.Add(literals.Count);
    }

    /// <summary>Copies the formula into a sink that has no variables yet.</summary>
    public void CopyTo(IClauseSink sink, CancellationToken cancellation)
    {
        for (int variable = 1; variable <= VariableCount; variable++)
            sink.NewVariable();
        for (int index = 0; index < ClauseCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            sink.Add(this[index]);
        }
    }

    /// <summary>Hands the formula to a fresh solver, and checks the model if there is one.</summary>
    public Answer SolveWith(ISatSolver solver, CancellationToken cancellation)
    {
        CopyTo(solver, cancellation);
        var answer = solver.Solve([], ISatSolver.NoBudget, cancellation);
        return answer == Answer.Satisfiable && FindFalseClause(solver.IsTrue) is { } index
            ? throw new InvalidOperationException($"The solver's model leaves clause {index + 1} false.")
            : answer;
    }

    /// <summary>The index of the first clause that an assignment leaves false, or null if it is a model.</summary>
    public int? FindFalseClause(Func<Literal, bool> isTrue)
    {
        for (int index = 0; index < ClauseCount; index++)
        {
            bool satisfied = false;
            foreach (var literal in this[index])
                satisfied = satisfied || isTrue(literal);
            if (!satisfied)
                return index;
        }
        return null;
    }
}
