using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Planning;

/// <summary>The formula for "a plan of at most so many moves", with the names of its variables.</summary>
internal sealed class FormulaExport : IClauseSink
{
    private readonly CancellationToken cancellation;
    private readonly Problem problem;
    private readonly string title;
    private readonly IUnrolling? unrolling;

    /// <exception cref="InputException">
    /// The encoding cannot take the problem, or the formula would not fit in memory.
    /// </exception>
    public FormulaExport(
        Problem problem,
        UnrolledEncoding encoding,
        int moves,
        long memory,
        CancellationToken cancellation
    )
    {
        (this.problem, this.cancellation) = (problem, cancellation);
        title =
            $"{encoding.Name} encoding: satisfiable exactly when a plan of at most {Words.Count(moves, "move")} exists";

        // What must move is undefined for an impossible goal. The rules alone need no such care.
        string? conflict = GoalConflicts.Find(problem);
        var sized = conflict is null
            ? problem
            : problem with
            {
                Impossibility = null,
                Goal = new Goal(problem.Count, [], []),
            };
        if (new EncodingChoice(sized, memory).FindExportObstacle(encoding, moves) is { } obstacle)
            throw new InputException(obstacle);

        if (problem.Impossibility is not null || (conflict is not null && encoding.NeedsUnlimitedTable))
            Formula.Add();
        else
            unrolling = encoding.Encode(problem, moves, this);
    }

    public Cnf Formula { get; } = new();

    public Literal NewVariable() => Formula.NewVariable();

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        cancellation.ThrowIfCancellationRequested();
        Formula.Add(clause);
    }

    public void Write(TextWriter writer)
    {
        writer.Write($"c {title}\nc block 0 is the table; @t is the state after t steps, or the step that leaves it\n");
        foreach (int block in problem.AllBlocks)
            writer.Write($"c block {block} is {Words.Printable(problem.NameOf(block))}\n");
        foreach (var (variable, name) in (unrolling?.Names() ?? []).OrderBy(entry => entry.Variable.Code))
            writer.Write($"c {variable} {name}\n");
        DimacsWriter.Write(writer, Formula, cancellation: cancellation);
    }
}
