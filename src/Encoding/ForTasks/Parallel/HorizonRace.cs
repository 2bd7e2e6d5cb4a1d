namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// Asks for a plan of 5, 10, 15, … steps side by side, with geometrically falling shares of the work (Rintanen's
/// algorithm B). A horizon with room to spare is often far easier than the last that has no plan. All are assumptions
/// of one solver, so they share the clauses and what is learned.
/// </summary>
internal sealed class HorizonRace
{
    private const int Stride = 5, ConflictsInTurn = 60;

    /// <summary>Each horizon's share of the one before.</summary>
    private const double Rate = 0.8;

    private sealed class Horizon(int steps, Literal goal)
    {
        public int Steps => steps;

        public Literal Goal => goal;

        public long Work { get; set; }
    }

    private readonly TaskIncumbent incumbent;
    private readonly SolverPool solvers;
    private readonly ISatSolver solver;
    private readonly Func<IClauseSink, ParallelUnrolling> start;
    private readonly List<Horizon> open = [];
    private long clauses;

    public HorizonRace(TaskIncumbent incumbent, SolverPool solvers, Func<IClauseSink, ParallelUnrolling> start) =>
        (this.incumbent, this.solvers, this.start, solver) = (incumbent, solvers, start, solvers.Create(incumbent));

    private ParallelUnrolling Unrolling => field ??= start(solver);

    private SupportHeuristic Heuristic => field ??= new(Unrolling, incumbent.Task);

    private bool HasRoom => clauses * PlanEncoding.BytesPerClause < incumbent.Instance.Memory / 2;

    /// <summary>A horizon starts when its share exceeds what its clauses cost, which may be nothing.</summary>
    private bool IsNextHorizonDue =>
        open is []
        || open[0].Work * Math.Pow(Rate, open.Count)
            > (double)SolverPool.TicksPerClause * Stride * clauses / (1 + Unrolling.Steps.Count);

    public IEnumerable<Ticks> Work()
    {
        // The mutexes come first, and in a large task they are dear. Paying ahead lets other searches go before.
        yield return new(20L * incumbent.Task.Actions.Length * (100 + incumbent.Task.StateWords));
        if (incumbent.NeedsFirstPlan && incumbent.Instance.Invariants.FindImpossibility() is { } impossibility)
            incumbent.ProveImpossible(impossibility);
        while (incumbent.NeedsFirstPlan && (HasRoom || open is not []))
        {
            yield return IsNextHorizonDue && HasRoom
                ? Extend()
                : Ask(open.Index().MinBy(each => each.Item.Work / Math.Pow(Rate, each.Index)).Item);
        }
    }

    private Ticks Extend()
    {
        long before = solvers.Effort.Clauses;
        Unrolling.AddStep(idle: default);
        if (Unrolling.Steps.Count is var steps && steps % Stride == 0)
        {
            open.Add(new(steps, solver.NewVariable($"goal@{steps}")));
            Unrolling.AddGoal(open[^1].Goal);
        }
        clauses += solvers.Effort.Clauses - before;
        return solvers.CollectTicks();
    }

    private Ticks Ask(Horizon horizon)
    {
        long advised = Heuristic.Work;
        Heuristic.Horizon = horizon.Steps;
        solver.Advise(Heuristic);
        var answer = solver.Solve([horizon.Goal], ConflictsInTurn, incumbent.Cancellation);
        var spent = solvers.CollectTicks() + new Ticks(1 + Heuristic.Work - advised);
        horizon.Work += spent.Count;
        if (answer == Answer.Satisfiable)
            incumbent.OfferSteps(Unrolling.ReadSteps(solver.IsTrue)[..horizon.Steps], Unrolling.InEveryOrder);
        if (answer == Answer.Unsatisfiable)
        {
            open.RemoveAll(other => other.Steps <= horizon.Steps);
            incumbent.RaiseLowerBound(horizon.Steps + 1);
        }
        return spent;
    }
}
