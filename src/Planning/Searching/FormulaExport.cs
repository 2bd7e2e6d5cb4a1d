using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Annotation;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Encodings.ForBlocks;
using BlocksPlanner.Encodings.ForTasks.Ground;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Search.Mutexes;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Planning.Searching;

/// <summary>An encoding's formula, for other programs and for readers.</summary>
internal sealed class FormulaExport
{
    private readonly NamedFormula clauses;
    private readonly string claim;
    private IEnumerable<string> legend = [];
    private IUnrolling? unrolling;
    private Minimization? minimization;

    private FormulaExport(string encoding, string claim, CancellationToken cancellation) =>
        (this.claim, clauses, Cancellation) = ($"{encoding} encoding: {claim}", new(cancellation), cancellation);

    public Cnf Formula => clauses.Formula;

    private CancellationToken Cancellation { get; }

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
                $"the {encoding} encoding adds its clauses as it searches, so it has no one formula for K moves. "
                    + "Try --format text without --moves, or --encoding "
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
        var export = new FormulaExport(encoding.Name, AtMost(Words.Count(moves, "move")), cancellation)
        {
            legend = legend,
        };
        bool canStateIt = problem is { Impossibility: null, HasPlacesOrCeilings: false };
        if (conflict is not null && (!canStateIt || encoding.Tables == TableKind.Unlimited))
            export.AddImpossibility(conflict);
        else
            export.unrolling = encoding.Encode(problem, moves, export.clauses);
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

        string cost = mostCost is { } most ? $" and cost {Amounts.OfCost(task.InUserUnits(most))}" : "";
        string plan = Words.Count(steps, "action") + cost;
        var export = new FormulaExport(EncodingCatalog.Ground.Name, AtMost(plan), cancellation)
        {
            legend = ["@t is the state after t steps, or the step that leaves it; do(…) is an action"],
        };
        export.unrolling = GroundEncoding.Encode(
            task,
            new Invariants(task, cancellation),
            steps,
            mostCost,
            export.clauses
        );
        return export;
    }

    /// <summary>The clauses of an encoding without steps, and what is to be minimised under them.</summary>
    /// <exception cref="InputException">The encoding cannot take the problem, or the clauses are too many.</exception>
    public static FormulaExport WithoutSteps(
        ProblemFile file,
        string name,
        long memory,
        CancellationToken cancellation
    )
    {
        if (RoadChoice.FindObstacle(file, name) is { } obstacle)
            throw obstacle.ToRefusal();
        var (problem, encoding) = (file.Problem, (CoreGuidedEncoding?)EncodingChoice.Find(name));
        ArgumentNullException.ThrowIfNull(encoding);
        var export = new FormulaExport(encoding.Name, "the fewest moves, as a problem of MaxSAT", cancellation);
        if (new Instance(problem).FindImpossibility() is { } impossibility)
        {
            export.AddImpossibility(impossibility);
            export.minimization = new Minimization(0, [], IsExact: true);
            return export;
        }
        if (new EncodingChoice(problem, memory).FindObstacle(encoding) is { } unfit)
            throw unfit.ToRefusal();
        var found = encoding.Encode(problem, export.clauses, cancellation);
        export.minimization = found with { Constant = file.Scale.OfWholeMoves(found.Constant).Count };
        return export;
    }

    public static bool HasNoSteps(string encoding) => EncodingCatalog.Find(encoding) is CoreGuidedEncoding;

    /// <summary>DIMACS, with the names of the variables in comments.</summary>
    public void Write(TextWriter writer)
    {
        foreach (string comment in legend.Prepend(claim))
            writer.Write($"c {comment}\n");
        foreach (var (variable, name) in (unrolling?.Names(Symbols.ByNumber) ?? []).OrderBy(each => each.Variable.Code))
            writer.Write($"c {variable} {name}\n");
        DimacsWriter.Write(writer, Formula, cancellation: Cancellation);
    }

    public void WriteText(TextWriter writer) => FormulaText.Write(writer, claim, clauses, minimization, Cancellation);

    /// <summary>The format of the MaxSAT Evaluation since 2022: no header, and <c>h</c> before a hard clause.</summary>
    public void WriteWcnf(TextWriter writer)
    {
        if (minimization is not { IsExact: true } exact)
            throw new Obstacle("this encoding's formula gives only a lower bound. Try --format text").ToRefusal();
        writer.Write($"c {claim}\nc the shortest length is the optimum plus {exact.Constant}\n");
        foreach (var term in exact.Terms)
            writer.Write($"c {term} {clauses.Spell(term)}\n");
        for (int index = 0; index < Formula.ClauseCount; index++)
        {
            Cancellation.ThrowIfCancellationRequested();
            writer.Write("h ");
            DimacsWriter.WriteClause(writer, Formula[index]);
        }
        foreach (var term in exact.Terms)
            writer.Write($"1 {!term} 0\n");
    }

    private static string AtMost(string plan) => $"satisfiable exactly when a plan of at most {plan} exists";

    private void AddImpossibility(Impossibility impossibility)
    {
        clauses.Begin("no plan", $"Nothing satisfies this, as {impossibility}.");
        clauses.Add();
    }
}
