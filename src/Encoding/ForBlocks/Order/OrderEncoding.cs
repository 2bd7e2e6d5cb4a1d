using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>
/// No steps: it asks in what order the moves happen, and where each block stays meanwhile. The bound rises core by
/// core, a block gets another event when a cheapest model needs one, and local search shortens the best plan in
/// between.
/// </summary>
internal sealed class OrderEncoding : CoreGuidedEncoding
{
    /// <summary>
    /// Gives local search a tenth of the time, and more the wider the gap, by counts that are the same on every run.
    /// </summary>
    private const int TicksPerPropagation = 6, GapPerShare = 20;

    /// <summary>
    /// With weights, or under ceilings while the bound stalls, a wider gap than this mostly means a plan that is too
    /// dear. So each further move gives local search more shares, up to half of the time.
    /// </summary>
    private const int NarrowGap = 2, SharesPerMove = 3, MostStalledShares = 9;

    public override string Name => "order";

    public override TableKind Tables => TableKind.Any;

    public override bool TakesCosts => true;

    /// <summary>On an unlimited table it is only a slow way to count deadlocks.</summary>
    public override bool Suits(Instance instance) => base.Suits(instance) && instance.Problem.HasLimitedTable;

    /// <summary>A block that moves for nothing would be given events for ever.</summary>
    public override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        instance.Problem.HasFreeMoves
            ? new($"the {Name} encoding needs every block to weigh something")
            : base.FindObstacle(instance, maxLength);

    /// <summary>
    /// For each pair of events: their stays are in the same place or not, do not cross, and have a depth.
    /// </summary>
    public override double EstimateClauses(Problem problem, int moves)
    {
        double events = problem.Count + Math.Max(problem.Count, moves),
            places = problem.Places?.Names.Count ?? Math.Min(problem.MaxStacks ?? int.MaxValue, problem.Count);
        return events * events * (4 + (places / 4)) * (problem.Ceilings is null ? 1 : 2);
    }

    protected override Dictionary<string, Action<List<int>>> StartCheck(Problem problem, ICoreChecker checker)
    {
        checker.RequireRoomFor(EstimateClauses(problem, moves: 0));
        return new OrderEvidence(problem, checker).Steps;
    }

    /// <summary>The first formula, before any block is given more events.</summary>
    protected override Minimization Encode(Problem problem, IClauseSink clauses, CancellationToken cancellation)
    {
        var formula = new OrderFormula(new Layout(problem), clauses);
        return new Minimization(formula.SureCost, [.. formula.Terms], IsExact: false);
    }

    protected override IEnumerable<Ticks> FindCores(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log)
    {
        var layout = incumbent.Layout;
        var solver = solvers.Create(incumbent, log);
        if (layout.CeilingsCanBind)
            log?.Write("levels", Array.Empty<int>());
        var formula = new OrderFormula(layout, solver);
        // Delaying the counters, which suits deadlocks, makes proofs on few places slower. And a light block that is
        // not asked about would be left nowhere in model after model, and get events without end.
        var cores = new Oll(incumbent, solvers, solver, formula.Terms, log)
        {
            DelaysCounters = false,
            Stratifies = false,
        };

        incumbent.Raise(new(formula.SureMoves, formula.SureCost));
        while (!incumbent.IsPastMaxLength && (!incumbent.IsProven || !solvers.Learn))
        {
            var (propagations, bound) = (solver.Statistics.Propagations, cores.Objective.Bound);
            if (cores.Step(() => Extend(formula.FindUnplaced(solver.IsTrue))))
            {
                incumbent.Offer(layout.ToMoves(formula.ReadPlan(solver.IsTrue)));
                yield break;
            }
            incumbent.RaiseCostBound(formula.SureCost + cores.Objective.Bound);
            int gap = incumbent.GapInMoves, shares = 1 + (gap / GapPerShare);
            if (incumbent.Problem.Costs is not null || (layout.CeilingsCanBind && cores.Objective.Bound == bound))
                shares += Math.Clamp(SharesPerMove * (gap - NarrowGap), 0, MostStalledShares);
            var share = new Ticks(shares * TicksPerPropagation * (solver.Statistics.Propagations - propagations));
            incumbent.ImproveBy(share);
            yield return share + solvers.CollectTicks();
        }

        bool Extend(List<int> blocks)
        {
            foreach (int block in blocks)
            {
                log?.Write("extend", [block]);
                var (term, weight) = formula.Extend(block);
                cores.Objective.Add(term, weight);
            }
            return blocks is not [];
        }
    }
}
