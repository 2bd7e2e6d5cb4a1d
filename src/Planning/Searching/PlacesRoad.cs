using BlocksPlanner.Encodings;
using BlocksPlanner.Search.Places;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// A table with few places or low ceilings. For <c>auto</c>, the problem on an unlimited table comes first: its optimum
/// is a bound, and its plan often fits. If that does not settle it, an encoding that knows the limits does; or, beyond
/// its reach, local search goes on alone.
/// </summary>
internal sealed class PlacesRoad(ProblemFile file, PlannerOptions options, IEvidenceWriter? evidence)
    : BlocksRoad(file, options, evidence)
{
    /// <summary>In the local search's units, of which it does some hundred million a second.</summary>
    private const long Round = 20_000_000, WorkWithoutLimit = 300_000_000;

    private const int MostBlocksInReach = 500;

    protected override void Solve(BlocksIncumbent incumbent)
    {
        OfferFirstPlans(incumbent);
        if (incumbent.IsSatisfiedByAnyPlan)
            incumbent.ImproveBriefly();
        else if (Requested is null && Used == AutoChoice.ForLimitedTable)
            SolveFromUnlimited(incumbent, Used);
        else if (Obstacle is null)
            Used.Run(incumbent, Solvers, Evidence);
    }

    public static void OfferFirstPlans(BlocksIncumbent incumbent)
    {
        var (instance, greedy) = (incumbent.Instance, Gn2.GreedyPlan(incumbent.Instance.Destinations));
        if (Replay.FindFault(instance.Problem, greedy) is null)
            incumbent.Offer(WithPlaces(instance.Problem, greedy));
        if (instance.TableKind != TableKind.Unlimited && instance.Table.FindPlan() is { } constructed)
            incumbent.Offer(constructed);
    }

    /// <summary>Where places have names, a plan that is valid without them has no move to the table.</summary>
    private static List<Move> WithPlaces(Problem problem, List<Move> plan)
    {
        int[] places = [Blocks.Anywhere, .. problem.AllBlocks.Select(problem.InitialPlaceOf)];
        return plan.ConvertAll(move =>
            move with { FromPlace = places[move.Block], ToPlace = places[move.Block] = places[move.To.OrNothing] });
    }

    private void SolveFromUnlimited(BlocksIncumbent incumbent, PlanEncoding exact)
    {
        bool isInReach = Obstacle is null && incumbent.Problem.Count <= MostBlocksInReach;
        SolveUnlimited(incumbent, Used = AutoChoice.ForUnlimitedTable);
        int unlimitedBound = incumbent.LowerBound;
        try
        {
            if (!isInReach)
                ImproveAlone(incumbent);
            else if (ImproveWhileItPays(incumbent))
                exact.Run(incumbent, Solvers, Evidence);
        }
        finally
        {
            if (incumbent.LowerBound > unlimitedBound || (isInReach && !incumbent.IsOver))
                Used = exact;
        }
    }

    private void SolveUnlimited(BlocksIncumbent incumbent, PlanEncoding encoding)
    {
        var relaxation = new UnlimitedRelaxation(incumbent.Layout);
        var settings = incumbent.Settings with
        {
            TakesAnyPlan = false,
            OnRefuted = null,
            OnProgress = bounds => incumbent.RaiseLowerBound(bounds.LowerBound),
        };
        using var search = new RelaxedSearch(relaxation.Problem, settings, Fit, Options.TimeLimit, incumbent);
        search.Offer(Gn2.GreedyPlan(new Destinations(relaxation.Problem)));
        search.Run(encoding, Solvers, Evidence);

        bool Fit(IReadOnlyList<Move> plan)
        {
            var fitted = relaxation.Fit(plan);
            if (fitted is not null)
                incumbent.Offer(fitted);
            return fitted is not null;
        }
    }

    /// <summary>
    /// Doubles the work for as long as that saves a hundredth of the plan. Returns whether more is to be done.
    /// </summary>
    private static bool ImproveWhileItPays(BlocksIncumbent incumbent)
    {
        for (long work = 0; !incumbent.IsOver && incumbent.BestLength is { } before;)
        {
            incumbent.ImproveBy(work = Math.Max(2 * work, 200L * before * before));
            if (incumbent.BestLength >= 0.99 * before)
                break;
        }
        return !incumbent.IsOver;
    }

    private void ImproveAlone(BlocksIncumbent incumbent)
    {
        long most = Options.TimeLimit is null ? WorkWithoutLimit : long.MaxValue;
        for (long work = Round; work <= most && incumbent is { BestPlan: not null, IsOver: false }; work += Round)
            incumbent.ImproveBy(Round);
    }
}
