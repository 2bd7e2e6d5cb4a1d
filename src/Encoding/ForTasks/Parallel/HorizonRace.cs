using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// Asks for a plan of 5, 10, 15, … steps side by side, with geometrically falling shares of the work (Rintanen's
/// algorithm B). A horizon with room to spare is often far easier than the last that has no plan. All are assumptions
/// of one solver, so they share the clauses and what is learned.
/// </summary>
internal sealed class HorizonRace : IFirstPlanSearch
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
    private readonly Effort before;
    private long allowed;

    public HorizonRace(TaskIncumbent incumbent, SolverPool solvers, Func<IClauseSink, ParallelUnrolling> start)
    {
        (this.incumbent, this.solvers, this.start, solver) = (incumbent, solvers, start, solvers.Create(incumbent));
        before = solvers.Effort;
        // The mutexes come first, and in a large task they are dear.
        allowed = -20L * incumbent.Task.Actions.Length * (100 + incumbent.Task.StateWords);
    }

    private ParallelUnrolling Unrolling => field ??= start(solver);

    private SupportHeuristic Heuristic => field ??= new(Unrolling, incumbent.Task);

    private long Clauses => solvers.Effort.Clauses - before.Clauses;

    private long Work => (40 * Clauses) + (25 * solver.Statistics.Propagations) + Heuristic.Work;

    private bool HasRoom => Clauses * PlanEncoding.BytesPerClause < incumbent.Instance.Memory / 2;

    public void Run(long work)
    {
        if ((allowed += work) <= 0)
            return;
        if (incumbent.Instance.Invariants.FindImpossibility() is { } impossibility)
            incumbent.ProveImpossible(impossibility);
        while (incumbent.NeedsFirstPlan && Work < allowed)
        {
            // A horizon starts when its share comes to what its clauses cost.
            double shareOfNext = open is [] ? double.MaxValue : open[0].Work * Math.Pow(Rate, open.Count);
            if (shareOfNext >= 40.0 * Stride * Clauses / (1 + Unrolling.Steps.Count) && HasRoom)
                Extend();
            else if (open is [])
                return;
            else
                Ask(open.Index().MinBy(each => each.Item.Work / Math.Pow(Rate, each.Index)).Item);
        }
    }

    private void Extend()
    {
        Unrolling.AddStep(idle: default);
        if (Unrolling.Steps.Count is var steps && steps % Stride == 0)
        {
            open.Add(new(steps, solver.NewVariable($"goal@{steps}")));
            Unrolling.AddGoal(open[^1].Goal);
        }
    }

    private void Ask(Horizon horizon)
    {
        long start = Work;
        Heuristic.Horizon = horizon.Steps;
        solver.Advise(Heuristic);
        var answer = solver.Solve([horizon.Goal], ConflictsInTurn, incumbent.Cancellation);
        horizon.Work += 1 + Work - start;
        if (answer == Answer.Satisfiable)
            incumbent.OfferSteps(Unrolling.ReadSteps(solver.IsTrue)[..horizon.Steps], Unrolling.InEveryOrder);
        if (answer != Answer.Unsatisfiable)
            return;
        open.RemoveAll(other => other.Steps <= horizon.Steps);
        incumbent.RaiseLowerBound(horizon.Steps + 1);
    }
}
