using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Holding;

namespace BlocksPlanner.Encodings.ForBlocks.Arms;

/// <summary>
/// Closes in on the cheapest blocks to park, from both sides. Cliques and cores raise the bound, and a stuck set
/// becomes a clause when a model holds all of it (implicit hitting sets). Local search improves the plan.
/// </summary>
internal sealed class LazyStuckSets(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log)
{
    /// <summary>Local search's work before the first core, by pair of movers.</summary>
    private const int HeadStart = 20;

    /// <summary>It then works this many times less than the proof, by counts that are the same on every run.</summary>
    private const int ProofPerSearch = 4;

    private readonly ArmEvents events = new(incumbent.Problem);
    private readonly SeededRandom random = new(1);

    public void Run()
    {
        var solver = solvers.Create(incumbent, log);
        var clauses = new ParkingClauses(events, solver);
        var (counted, terms) = CountCliques(clauses);
        var cores = new Oll(incumbent, solvers, solver, terms, log);
        var (scheduler, search) = (new ArmScheduler(events, incumbent.Cancellation), new HoldingSearch(events, incumbent));

        long headStart = (long)HeadStart * events.Movers.Length * events.Movers.Length;
        while (!incumbent.IsOver)
        {
            search.RunUntil(headStart + ((scheduler.Work + solver.Statistics.Propagations) / ProofPerSearch));
            if (incumbent.IsOver || cores.Step(() => AddStuckSets(scheduler, clauses, solver.IsTrue)))
                return;
            incumbent.RaiseCostBound(counted + cores.Objective.Bound);
        }
    }

    /// <summary>Returns the bound that they give, and the terms that are left.</summary>
    private (long Bound, List<CostTerm> Terms) CountCliques(ParkingClauses clauses)
    {
        long bound = events.SureCost;
        long[] costs = [0, .. events.Problem.AllBlocks.Select(events.ParkingCostOf)];
        List<CostTerm> terms = [];
        incumbent.RaiseCostBound(bound);
        foreach (var (blocks, cost) in HoldingCliques.Pack(events, costs, incumbent.Cancellation))
        {
            log?.Write("clique", blocks);
            terms.AddRange(clauses.AddClique(blocks).Select(term => new CostTerm(term, cost)));
            incumbent.RaiseCostBound(bound += cost * (blocks.Length - events.ArmCount));
        }
        return (bound, [.. clauses.Terms(block => costs[block]), .. terms]);
    }

    /// <summary>
    /// Parks a block of each stuck set that a model holds, until the rest have a plan. Says whether there was one.
    /// </summary>
    private bool AddStuckSets(ArmScheduler scheduler, ParkingClauses clauses, Func<Literal, bool> isTrue)
    {
        var held = BitSet.Of(
            events.Problem.Count + 1,
            events.Holdable.Where(block => events.ParkingCostOf(block) > 0 && !isTrue(clauses.Parked(block)))
        );
        int heldByModel = held.Count;
        while (scheduler.CanHold(held) == false)
        {
            int[] stuck = scheduler.FindStuck(random);
            log?.Write("stuck", stuck);
            clauses.AddStuck(stuck);
            held.Remove(random.Shuffled(stuck).MinBy(events.ParkingCostOf));
        }
        incumbent.Offer(scheduler.ReadPlan());
        return held.Count < heldByModel;
    }
}
