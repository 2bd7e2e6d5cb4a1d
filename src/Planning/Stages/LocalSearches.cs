namespace BlocksPlanner.Planning.Stages;

/// <summary>
/// Local search on a limited table, for a fraction of a second at most. Even "any plan" is worth that.
/// </summary>
internal sealed class BriefLocalSearch : IStage
{
    private static readonly Ticks Most = Ticks.OfSeconds(0.2);

    public string Name => "brief local search";

    /// <summary>Enough to route each block anew some dozens of times.</summary>
    public static Ticks RoundFor(int length) => new(600L * length * length);

    public bool IsDue(SearchContext search) => search.Incumbent is { BestLength: not null, IsProven: false };

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var work = new Ticks(Math.Min(Most.Count, RoundFor(search.Incumbent.BestLength ?? 0).Count));
        search.Blocks.ImproveBy(work);
        yield return work;
    }
}

/// <summary>The same with twice the work each time, for as long as that saves a hundredth of the plan.</summary>
internal sealed class LocalSearchWhileItPays : IStage
{
    public string Name => "local search while it pays";

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        for (Ticks work = default; search.Blocks is { IsOver: false, BestLength: { } length } incumbent;)
        {
            var before = incumbent.BestCost;
            incumbent.ImproveBy(work = new(Math.Max(2 * work.Count, BriefLocalSearch.RoundFor(length).Count)));
            yield return work;
            if (incumbent.BestCost?.Value >= 0.99m * before?.Value)
                yield break;
        }
    }
}

/// <summary>The same until the search is over.</summary>
internal sealed class EndlessLocalSearch : IStage
{
    private static readonly Ticks Piece = Ticks.OfSeconds(0.2);

    public string Name => "local search";

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        while (search.Blocks is { IsOver: false, BestPlan: not null, Instance.TableKind: not TableKind.Unlimited })
        {
            search.Blocks.ImproveBy(Piece);
            yield return Piece;
        }
    }
}
