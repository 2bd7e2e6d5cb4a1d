using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForBlocks;

/// <summary>An encoding of the blocks world with a state for each step. Its evidence is a refutation.</summary>
internal abstract class UnrolledEncoding : BlocksEncoding
{
    public sealed override FormulaKind Formula => FormulaKind.WithSteps;

    public sealed override IReadOnlyList<string> EvidenceFiles => Refutation.Files;

    public override TableKind Tables => TableKind.FewStacks;

    public sealed override double EstimateClauses(Problem problem, int moves) =>
        (moves + 1.0)
        * (
            3
            + EstimateClausesPerStep(problem)
            + (problem.MaxStacks < problem.Count ? 2.0 * problem.Count * problem.MaxStacks.Value : 0)
        );

    /// <summary>What must move is undefined for an impossible goal. The rules alone need no such care.</summary>
    public sealed override Obstacle? FindExportObstacle(Instance instance, int? steps)
    {
        var problem = instance.Problem;
        if (GoalConflicts.Find(problem) is not null)
            problem = problem with { Impossibility = null, Goal = new Goal(problem.Count, [], []) };
        return steps is { } moves
            ? FindObstacleTo(new Instance(problem, instance.Cancellation) { Memory = instance.Memory }, moves)
            : new($"the {Name} encoding needs a number of moves");
    }

    public sealed override Export Export(Instance instance, int? steps)
    {
        var (problem, moves) = (instance.Problem, steps ?? 0);
        var export = Encodings.Export.ForBlocks(Name, Encodings.Export.AtMost(Words.Count(moves, "move")), instance);
        export.Notes = NotesOn(problem);
        bool canStateAnyGoal = problem is { Impossibility: null, HasPlacesOrCeilings: false }
            && Tables != TableKind.Unlimited;
        if (!canStateAnyGoal && GoalConflicts.Find(problem) is { } conflict)
            export.AddImpossibility(conflict);
        else
            export.Unrolling = Horizon.Fix(StartWithNames(problem, export.Clauses), moves, export.Clauses);
        return export;
    }

    public sealed override Obstacle? WriteEvidence(Instance instance, decimal? optimum, IEvidenceWriter files)
    {
        if (optimum is not (> 0 and var moves))
            return null;
        if (FindExportObstacle(instance, (int)moves - 1) is { } obstacle)
            return obstacle;
        Refutation.Write(Export(instance, (int)moves - 1), files, instance.Cancellation);
        return null;
    }

    public sealed override void CheckBound(Instance instance, decimal optimum, IEvidenceReader files)
    {
        if (FindMismatch(instance.Problem) is { } mismatch)
            throw files.Reject(mismatch.Reason);
        if ((int)optimum - 1 is not (>= 0 and int fewer))
            return;
        string limit = instance.Problem.HasPlacesOrCeilings ? "places or ceilings" : "max-stacks";
        files.Require(Tables >= instance.TableKind, $"the {Name} encoding proves nothing where {limit} can bind");
        if (FindExportObstacle(instance, fewer) is { } obstacle)
            throw obstacle.ToRefusal();
        files.CheckRefutation(Export(instance, fewer).Formula, Words.Count(fewer, "move"));
    }

    protected sealed override IEnumerable<Ticks> RaiseBound(
        BlocksIncumbent incumbent,
        SolverPool solvers,
        IEvidenceWriter? log
    )
    {
        var solver = solvers.Create(incumbent);
        var unrolling = StartWithNames(incumbent.Problem, solver);
        incumbent.RaiseLowerBound(FewestMoves(incumbent.Problem));
        var objective = new SequentialSteps(
            incumbent,
            steps => incumbent.Offer(ReadMoves(incumbent.Problem, unrolling, steps, solver.IsTrue)),
            asksToTheEnd: true
        );
        return Horizon.Grow(objective, solver, unrolling, solvers, incumbent.Cancellation);
    }

    /// <summary>Writes the initial state.</summary>
    protected abstract IBlocksUnrolling Start(Problem problem, IClauseSink clauses);

    protected abstract double EstimateClausesPerStep(Problem problem);

    /// <summary>What the names of the variables do not tell a reader of the formula.</summary>
    protected virtual IEnumerable<string> NotesOn(Problem problem) => [];

    /// <summary>Where the count of k starts.</summary>
    protected virtual int FewestMoves(Problem problem) => 0;

    protected virtual IReadOnlyList<Move> ReadMoves(
        Problem problem,
        IBlocksUnrolling unrolling,
        int steps,
        Func<Literal, bool> isTrue
    ) =>
        [.. from step in Enumerable.Range(0, steps)
        from block in problem.AllBlocks
        let move = new Move(
            block,
            unrolling.SupportOf(block, step, isTrue),
            unrolling.SupportOf(block, step + 1, isTrue)
        )
        where move.From != move.To
        select move];

    private IBlocksUnrolling StartWithNames(Problem problem, IClauseSink clauses)
    {
        var unrolling = Start(problem, clauses);
        clauses.Name(() => unrolling.Names(Symbols.ByName(problem)));
        return unrolling;
    }
}
