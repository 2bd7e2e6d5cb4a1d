namespace BlocksPlanner.Search.StateSpace;

/// <summary>Searches for any plan, in turns. Each is best in some domains, and none is made before its turn.</summary>
internal sealed class FirstPlans : IFirstPlanSearch
{
    private const long Turn = 10_000_000;

    private readonly TaskIncumbent incumbent;
    private readonly List<Lazy<IFirstPlanSearch>> searches;
    private int turns;

    public FirstPlans(TaskIncumbent incumbent, SuccessorGenerator successors)
    {
        this.incumbent = incumbent;
        var heuristic = new RelaxedPlanHeuristic(incumbent.Task);
        Lazy<IFirstPlanSearch> greedy = new(() => new GreedyBestFirst(incumbent, successors, heuristic));
        // Greedy search is the best in the most domains, and has two turns in a round.
        searches = [greedy, new(() => new WidthSearch(incumbent, successors, heuristic)), greedy];
    }

    /// <summary>The search that had the last turn.</summary>
    public IFirstPlanSearch? Last { get; private set; }

    public void Join(IFirstPlanSearch search) => searches.Add(new(search));

    public void Run(long work)
    {
        for (; work > 0 && incumbent.NeedsFirstPlan; work -= Turn)
            (Last = searches[turns++ % searches.Count].Value).Run(Math.Min(work, Turn));
    }
}
