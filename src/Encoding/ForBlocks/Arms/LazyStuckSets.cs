using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Holding;

namespace BlocksPlanner.Encodings.ForBlocks.Arms;

/// <summary>
/// Closes in on the cheapest blocks to park, from both sides. Cliques and cores raise the bound, and a stuck set
/// becomes a clause when a model holds all of it (implicit hitting sets). Local search improves the plan.
/// </summary>
internal sealed class LazyStuckSets
{
    /// <summary>Local search's work before the first core, by pair of movers.</summary>
    private const int HeadStart = 20;

    /// <summary>It then works this many times less than the proof, by counts that are the same on every run.</summary>
    private const int ProofPerSearch = 4;

    private const int TicksPerEvent = 4;

    private readonly BlocksIncumbent incumbent;
    private readonly SolverPool solvers;
    private readonly CoreLog? log;
    private readonly ArmEvents events;
    private readonly ISatSolver solver;
    private readonly ParkingClauses clauses;
    private readonly ArmScheduler scheduler;
    private readonly HoldingSearch search;
    private readonly Oll cores;
    private readonly SeededRandom random = new(1);
    private readonly long boundOfCliques;

    public LazyStuckSets(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log)
    {
        (this.incumbent, this.solvers, this.log, events) = (incumbent, solvers, log, new ArmEvents(incumbent.Problem));
        clauses = new ParkingClauses(events, solver = solvers.Create(incumbent, log));
        (boundOfCliques, var terms) = CountCliques();
        cores = new Oll(incumbent, solvers, solver, terms, log);
        (scheduler, search) = (new ArmScheduler(events, incumbent.Cancellation), new HoldingSearch(events, incumbent));
    }

    /// <summary>Needs a first plan.</summary>
    public IEnumerable<Ticks> Work()
    {
        LetSearchCatchUp();
        for (long counted = 0; !incumbent.IsOver && !cores.Step(AddStuckSets); counted = scheduler.Work)
        {
            incumbent.RaiseCostBound(boundOfCliques + cores.Objective.Bound);
            LetSearchCatchUp();
            yield return solvers.CollectTicks() + new Ticks(TicksPerEvent * (scheduler.Work - counted));
        }
    }

    private void LetSearchCatchUp() =>
        search.RunUntil(
            ((long)HeadStart * events.Movers.Length * events.Movers.Length)
                + ((scheduler.Work + solver.Statistics.Propagations) / ProofPerSearch)
        );

    /// <summary>Returns the bound that they give, and the terms that are left.</summary>
    private (long Bound, List<CostTerm> Terms) CountCliques()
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
    private bool AddStuckSets()
    {
        var held = BitSet.Of(
            events.Problem.Count + 1,
            events.Holdable.Where(block => events.ParkingCostOf(block) > 0 && !solver.IsTrue(clauses.Parked(block)))
        );
        int heldByModel = held.Count;
        while (scheduler.CanHold(held) == false)
        {
            int[] stuck = scheduler.FindStuck(random);
            log?.Write("stuck", stuck);
            clauses.AddStuck(stuck);
            held.Remove(random.Shuffled(stuck).MinBy(events.ParkingCostOf));
            LetSearchCatchUp();
        }
        search.OfferIfCheaper(scheduler.ReadPlan());
        return held.Count < heldByModel;
    }
}
