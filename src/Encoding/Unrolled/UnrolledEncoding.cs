namespace BlocksPlanner.Encodings.Unrolled;

/// <summary>
/// An encoding with a state for each step. What they all share is here: the search over k, and the export.
/// </summary>
internal abstract class UnrolledEncoding : IEncoding
{
    public abstract string Name { get; }

    public virtual bool NeedsUnlimitedTable => false;

    public abstract long? StateVariables(Problem problem);

    public double EstimateClauses(Problem problem, int moves) =>
        (moves + 1.0)
        * (
            3
            + EstimateClausesPerStep(problem)
            + (problem.MaxStacks < problem.Count ? 2.0 * problem.Count * problem.MaxStacks.Value : 0)
        );

    /// <summary>
    /// Asks one solver for a plan of exactly k moves, for growing k, so what it learns at each k carries on.
    /// </summary>
    public void Run(Search search)
    {
        var solver = search.NewSolver();
        var unrolling = Start(search.Problem, solver);
        int fewestMoves = FewestMoves(search.Problem);
        search.RaiseLowerBound(fewestMoves);

        for (int k = 0; Math.Max(k, fewestMoves) <= search.MaxMoves; k++)
        {
            if (k > 0)
                unrolling.AddStep(idle: NewFalseVariable(solver));
            if (k < fewestMoves)
                continue;

            var goal = solver.NewVariable();
            unrolling.AddGoal(goal);
            if (solver.Solve([goal], ISatSolver.NoBudget, search.Cancellation) == Answer.Satisfiable)
            {
                search.Offer([.. ReadMoves(search.Problem, unrolling, k, solver.IsTrue)]);
                return;
            }
            search.RaiseLowerBound(k + 1);
            solver.Add(!goal);
        }
    }

    /// <summary>Writes a formula that is satisfiable exactly when a plan of at most so many moves exists.</summary>
    public IUnrolling Encode(Problem problem, int moves, IClauseSink clauses)
    {
        var unrolling = Start(problem, clauses);
        var wasIdle = NewFalseVariable(clauses);
        for (int step = 0; step < moves; step++)
        {
            // A shorter plan idles at its end only, so it is one model and not one for each choice of steps.
            var idle = clauses.NewVariable();
            clauses.Add(!wasIdle, idle);
            unrolling.AddStep(idle);
            wasIdle = idle;
        }
        unrolling.AddGoal(!NewFalseVariable(clauses));
        return unrolling;
    }

    /// <summary>Writes the initial state.</summary>
    protected abstract IUnrolling Start(Problem problem, IClauseSink clauses);

    protected abstract double EstimateClausesPerStep(Problem problem);

    /// <summary>Where the count of k starts.</summary>
    protected virtual int FewestMoves(Problem problem) => 0;

    private static Literal NewFalseVariable(IClauseSink clauses)
    {
        var variable = clauses.NewVariable();
        clauses.Add(!variable);
        return variable;
    }

    private static IEnumerable<Move> ReadMoves(
        Problem problem,
        IUnrolling unrolling,
        int steps,
        Func<Literal, bool> isTrue
    ) =>
        from step in Enumerable.Range(0, steps)
        from block in problem.AllBlocks
        let move = new Move(
            block,
            unrolling.SupportOf(block, step, isTrue),
            unrolling.SupportOf(block, step + 1, isTrue)
        )
        where move.From != move.To
        select move;
}
