using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Deadlocks;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// Finds the lightest set of blocks that meets every cycle of waiting: those that move twice. No cycle leaves a
/// strongly connected component, so each is settled alone, from both sides. Cliques and then cores raise the bound,
/// while <see cref="Parking"/> improves the plan.
/// </summary>
internal sealed class FeedbackVertexSet(BlocksIncumbent incumbent, SolverPool solvers, CoreLog? log)
{
    /// <summary>No plan costs less. Without costs, that is a length.</summary>
    private long bound;

    public IEnumerable<Ticks> Work()
    {
        var destinations = incumbent.Instance.Destinations;
        var selfWaiting = destinations.FindSelfWaiting();
        log?.WriteSelfWaiting(selfWaiting);
        incumbent.RaiseLowerBound(destinations.Movers.Count + selfWaiting.Count);
        AddToBound(destinations.CostOfFirstMoves + destinations.WeightOf(selfWaiting));

        var parking = new Parking(incumbent, selfWaiting);
        var large = new LargeComponents(incumbent, parking, log, AddToBound);
        foreach (int[] component in parking.Components.TakeWhile(_ => !incumbent.IsPastMaxLength))
        {
            var work = component.Length <= WaitGraph.Largest
                ? Settle(new WaitGraph(destinations, component, incumbent.Cancellation), parking, large)
                : large.BoundInPieces(component);
            foreach (var ticks in work)
                yield return ticks;
        }
        parking.OfferPlan();
        foreach (var ticks in large.Narrow())
            yield return ticks;
    }

    private IEnumerable<Ticks> Settle(WaitGraph graph, Parking parking, LargeComponents large)
    {
        // Of blocks that all wait for one another, all but one move twice.
        var cliques = Cliques.Cover(graph, quickly: incumbent.Settings.IsHasty, incumbent.Cancellation);
        long counted = graph.TotalWeight - Cliques.WeightOf(cliques);
        AddToBound(counted);

        var annealing = new Annealing(incumbent, parking, graph.BlockOf);
        var ticks = Cliques.TicksToCover(graph) + annealing.TakeHeadStart();
        // The log has no word of the cliques yet, so a search that keeps one must not stop here.
        if (log is null)
            yield return ticks;
        if (large.TryToTake(graph, cliques, annealing))
            yield break;

        var cores = new LazyCycles(graph, cliques, incumbent, solvers, log);
        while (!incumbent.IsPastMaxLength && (cores.Bound < annealing.ParkedWeight || !solvers.Learn))
        {
            if (cores.Step() is { } once)
            {
                parking.Adopt(graph.BlockOf, once.ToArray().Select(vertex => graph.BlockOf[vertex]));
                yield break;
            }
            AddToBound(cores.Bound - counted);
            counted = cores.Bound;
            yield return solvers.CollectTicks() + annealing.KeepUpWith(cores.Statistics);
        }
    }

    private void AddToBound(long cost)
    {
        bound += cost;
        if (incumbent.Problem.Costs is null)
            incumbent.RaiseLowerBound((int)bound);
        else
            incumbent.RaiseCostBound(bound);
    }
}
