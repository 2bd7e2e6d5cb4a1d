using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Ground;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Planning.Searching;

/// <summary>The formula for "a plan of at most so many steps", with the names of its variables.</summary>
internal sealed class FormulaExport : IClauseSink
{
    private readonly IEnumerable<string> comments;
    private readonly CancellationToken cancellation;
    private IUnrolling? unrolling;

    private FormulaExport(string encoding, string plan, IEnumerable<string> legend, CancellationToken cancellation)
    {
        comments = legend.Prepend($"{encoding} encoding: satisfiable exactly when a plan of at most {plan} exists");
        this.cancellation = cancellation;
    }

    public Cnf Formula { get; } = new();

    /// <summary>In the encoding of that name, or for <c>auto</c> in the plainest one that takes the problem.</summary>
    /// <exception cref="InputException">
    /// The encoding cannot take the problem, or the formula would not fit in memory.
    /// </exception>
    public static FormulaExport Of(
        ProblemFile problem,
        string encoding,
        int steps,
        long memory,
        CancellationToken cancellation
    )
    {
        if (RoadChoice.FindObstacle(problem, encoding) is { } obstacle)
            throw obstacle.ToRefusal();
        if (EncodingCatalog.FindForTasks(encoding) == EncodingCatalog.Search)
            throw new Obstacle(
                $"{encoding} goes through the states, and has no formula. Try --encoding ground"
            ).ToRefusal();
        if (RoadChoice.TakesAnyPddl(problem, encoding))
            return Of(Grounder.Ground(problem.Task, cancellation), steps, mostCost: null, memory, cancellation);
        return (EncodingChoice.Find(encoding) ?? EncodingCatalog.Direct) is UnrolledEncoding unrolled
            ? Of(problem.Problem, unrolled, steps, memory, cancellation)
            : throw new Obstacle(
                $"the {encoding} encoding adds its clauses as it searches, so it has no one formula. Try --encoding "
                    + (problem.Problem.HasLimitedTable ? "direct" : "pruned")
            ).ToRefusal();
    }

    public static FormulaExport Of(
        Problem problem,
        UnrolledEncoding encoding,
        int moves,
        long memory,
        CancellationToken cancellation
    )
    {
        // What must move is undefined for an impossible goal. The rules alone need no such care.
        var conflict = GoalConflicts.Find(problem);
        var sized = conflict is null
            ? problem
            : problem with
            {
                Impossibility = null,
                Goal = new Goal(problem.Count, [], []),
            };
        if (new EncodingChoice(sized, memory).FindExportObstacle(encoding, moves) is { } obstacle)
            throw obstacle.ToRefusal();

        var legend = problem
            .AllBlocks.Select(block => $"block {block} is {Words.Printable(problem.SpellingOf(block))}")
            .Prepend("block 0 is the table; @t is the state after t steps, or the step that leaves it");
        var export = new FormulaExport(encoding.Name, Words.Count(moves, "move"), legend, cancellation);
        if (
            problem.Impossibility is not null
            || (conflict is not null && (encoding.Tables == TableSupport.Unlimited || problem.HasPlacesOrCeilings))
        )
            export.Add();
        else
            export.unrolling = encoding.Encode(problem, moves, export);
        return export;
    }

    public static FormulaExport Of(
        GroundTask task,
        int steps,
        long? mostCost,
        long memory,
        CancellationToken cancellation
    )
    {
        if (GroundEncoding.FindObstacleToSteps(task) is { } obstacle)
            throw obstacle.ToRefusal();
        if (GroundEncoding.EstimateClauses(task, steps) * EncodingChoice.BytesPerClause is var bytes && bytes > memory)
            throw new Obstacle(
                $"the ground encoding needs about {Amounts.OfBytes(bytes)} for "
                    + $"{Words.Count(task.Actions.Length, "action")} "
                    + $"and {Words.Count(steps, "step")}, and has {Amounts.OfBytes(memory)}"
            ).ToRefusal();

        var export = new FormulaExport(
            EncodingCatalog.Ground.Name,
            Words.Count(steps, "action")
                + (mostCost is { } most ? $" and cost {Amounts.OfCost(task.InUserUnits(most))}" : ""),
            ["@t is the state after t steps, or the step that leaves it; do(…) is an action"],
            cancellation
        );
        export.unrolling = GroundEncoding.Encode(task, new Invariants(task, cancellation), steps, mostCost, export);
        return export;
    }

    public Literal NewVariable() => Formula.NewVariable();

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        cancellation.ThrowIfCancellationRequested();
        Formula.Add(clause);
    }

    public void Write(TextWriter writer)
    {
        foreach (string comment in comments)
            writer.Write($"c {comment}\n");
        foreach (var (variable, name) in (unrolling?.Names() ?? []).OrderBy(entry => entry.Variable.Code))
            writer.Write($"c {variable} {name}\n");
        DimacsWriter.Write(writer, Formula, cancellation: cancellation);
    }
}
