using BlocksPlanner.Encodings;
using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Planning.Stages;

/// <summary>A search over states for any plan. If it runs out of states, there is none.</summary>
/// <param name="name">As in the manual.</param>
/// <param name="start">Returns what goes on with the search for so many ticks.</param>
internal sealed class AnyPlanSearch(string name, Func<TaskIncumbent, Action<long>> start) : IStage
{
    /// <summary>Long enough that most small tasks are solved in the first, before another search is made.</summary>
    private const long Piece = 10_000_000;

    public static AnyPlanSearch Greedy { get; } =
        new("greedy search", task => new GreedyBestFirst(task, task.Instance.Successors, task.Instance.Heuristic).Run);

    public static AnyPlanSearch Width { get; } =
        new("width search", task => new WidthSearch(task, task.Instance.Successors, task.Instance.Heuristic).Run);

    public string Name => name;

    public PlanEncoding Encoding => EncodingCatalog.UniformCost;

    public bool IsDue(SearchContext search) => search.Incumbent.NeedsFirstPlan;

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        for (var run = start(search.Task); search.Incumbent.NeedsFirstPlan;)
        {
            run(Piece);
            yield return new(Piece);
        }
    }
}

/// <summary>Uniform-cost search, for as long as its states are few enough to cost little memory.</summary>
internal sealed class FewStates : IStage
{
    public string Name => "`search` of few states";

    public PlanEncoding Encoding => EncodingCatalog.UniformCost;

    public IEnumerable<Ticks> Work(SearchContext search) =>
        new UniformCostSearch(search.Task).Work(UniformCostSearch.FewStatesOf(search.Task.Task));
}

/// <summary>A first bound on the cost, which rises with each landmark.</summary>
internal sealed class Landmarks : IStage
{
    public string Name => "LM-cut";

    public PlanEncoding Encoding => EncodingCatalog.UniformCost;

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var (cuts, sum) = (new LandmarkCut(search.Task.Task), Int128.Zero);
        foreach (var landmark in cuts.Find().TakeWhile(_ => !search.Incumbent.IsOver))
        {
            search.Task.RaiseBoundInUnits(sum += landmark.Cost);
            yield return cuts.TicksPerRound;
        }
    }
}

/// <summary>Makes the best plan cheaper, until that has long gained nothing.</summary>
internal sealed class CheaperPlans : IStage
{
    public string Name => "cheaper plans";

    public PlanEncoding Encoding => EncodingCatalog.UniformCost;

    public bool IsDue(SearchContext search) =>
        search is { Solvers.Learn: true, Incumbent: { IsOver: false, BestLength: not null } };

    public IEnumerable<Ticks> Work(SearchContext search) => new PlanImprover(search.Task).Work();
}
