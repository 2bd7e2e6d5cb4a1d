using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForBlocks;

/// <summary>
/// An encoding of the blocks world with a state for each step.
/// </summary>
internal abstract class UnrolledEncoding : IEncoding
{
    public abstract string Name { get; }

    public virtual TableKind Tables => TableKind.FewStacks;

    public abstract long? StateVariables(Problem problem);

    public double EstimateClauses(Problem problem, int moves) =>
        (moves + 1.0)
        * (
            3
            + EstimateClausesPerStep(problem)
            + (problem.MaxStacks < problem.Count ? 2.0 * problem.Count * problem.MaxStacks.Value : 0)
        );

    /// <summary>Its evidence is a refutation of one fixed formula, which is made afterwards.</summary>
    public void Run(BlocksIncumbent incumbent, SolverPool solvers, IEvidenceStore? evidence = null)
    {
        var solver = solvers.Create(incumbent);
        var unrolling = StartWithNames(incumbent.Problem, solver);
        incumbent.RaiseLowerBound(FewestMoves(incumbent.Problem));
        var objective = new SequentialSteps(incumbent, steps =>
            incumbent.Offer(ReadMoves(incumbent.Problem, unrolling, steps, solver.IsTrue))
        );
        Horizon.Grow(objective, solver, unrolling, () => ISatSolver.NoBudget, incumbent.Cancellation);
    }

    /// <summary>Writes a formula that is satisfiable exactly when a plan of at most so many moves exists.</summary>
    public IUnrolling Encode(Problem problem, int moves, IClauseSink clauses) =>
        Horizon.Fix(StartWithNames(problem, clauses), moves, clauses);

    /// <summary>Writes the initial state.</summary>
    protected abstract IBlocksUnrolling Start(Problem problem, IClauseSink clauses);

    protected abstract double EstimateClausesPerStep(Problem problem);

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
