using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Stages;

/// <summary>
/// For blocks: the argument that there is no plan, or else a plan. Neither takes a search, so no limit cuts it short.
/// </summary>
internal sealed class FirstPlan : IStage
{
    public string Name => OffersPlan ? "first plan" : "conflicts in the goal";

    /// <summary>False where a later stage must find the plan, as a user's encoding must.</summary>
    public bool OffersPlan { get; init; } = true;

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var (incumbent, instance) = (search.Blocks, search.Instance);
        if (instance.FindImpossibility() is { } impossibility)
        {
            incumbent.ProveImpossible(impossibility);
            yield break;
        }
        search.RequireRequested();
        if (!OffersPlan)
            yield break;

        var (problem, destinations) = (instance.Problem, instance.Destinations);
        var greedy = Gn2.GreedyPlan(destinations);
        if (problem.HasLimitedTable)
            OfferOnPlaces(incumbent, greedy);
        else
            incumbent.Offer(problem.Arms is { } arms ? ArmPlanner.Plan(arms, destinations, greedy) : greedy);
        // Each block that must move takes a pick and a put, unless it may start or end in an arm.
        if (problem is { Arms: { HeldAtStart: [], MayEndHeld.Count: 0 }, Costs: not null })
            incumbent.Raise(new(2 * destinations.Movers.Count, destinations.CostOfFirstMoves));
        yield return new(incumbent.BestLength ?? 0);
    }

    /// <summary>The plan for an unlimited table, if it happens to fit; and one that is built for the places.</summary>
    private static void OfferOnPlaces(BlocksIncumbent incumbent, List<Move> greedy)
    {
        var instance = incumbent.Instance;
        if (Replay.FindFault(instance.Problem, greedy) is null)
            incumbent.Offer(WithPlaces(instance.Problem, greedy));
        if (instance.TableKind != TableKind.Unlimited && instance.Table.FindPlan() is { } constructed)
            incumbent.Offer(incumbent.Layout.ToMoves(constructed));
    }

    /// <summary>Where places have names, a plan that is valid without them has no move to the table.</summary>
    private static List<Move> WithPlaces(Problem problem, List<Move> plan)
    {
        int[] places = [Blocks.Anywhere, .. problem.AllBlocks.Select(problem.InitialPlaceOf)];
        return plan.ConvertAll(move =>
            move with { FromPlace = places[move.Block], ToPlace = places[move.Block] = places[move.To.OrNothing] });
    }
}
