using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Stages;

/// <summary>
/// For a blocks world whose goal leaves choices, or whose costs go by block: solves the blocks problem of each case
/// that might beat the best plan. A goal without choices is one case.
/// </summary>
internal sealed class GoalCases : IStage
{
    /// <summary>
    /// Work counts the blocks that are looked at, a million in about a second. Once it is spent, the stages for any
    /// task take over. Those are quick on few blocks, so the work allowed grows with the blocks.
    /// </summary>
    private const long LeastWork = 20_000, MostWork = 30_000_000, WorkPerCubedBlock = 10, LooksPerSolve = 20;

    private const int MostEasyBlocks = 250;

    /// <summary>A case with choices is solved only to prune its branches, which is not worth a long wait.</summary>
    private static readonly Ticks Patience = Ticks.OfSeconds(1);

    public static Impossibility NoCase { get; } = new("each way to meet the goal contradicts itself");

    public string Name => "each case of the goal";

    public bool IsDue(SearchContext search) =>
        !search.Incumbent.IsOver
        && search.Stated.OpenBlocks is not (null or { HasPlaces: true, Costs.AreFewAndUneven: true });

    public static CoreGuidedEncoding EncodingFor(OpenBlocks open) =>
        open.HasPlaces ? EncodingCatalog.Order : EncodingCatalog.Deadlock;

    public static bool AreEasy(OpenBlocks open) => !open.HasPlaces && open.Task.Objects.Count <= MostEasyBlocks;

    /// <summary>Runs a row on one case and raises its bound, until it cannot beat the cutoff.</summary>
    public static IEnumerable<Ticks> Solve(
        SearchContext inner,
        (CaseTree.Node Node, BlocksCase Blocks) each,
        Func<Cost> cutoff
    )
    {
        foreach (var ticks in new Scheduler(inner).Work().Append(default))
        {
            each.Node.Raise(each.Blocks, (long)inner.Incumbent.CostBound.Value);
            yield return ticks;
            if (each.Node.Bound >= cutoff())
                yield break;
        }
    }

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        using var work = Search(search).GetEnumerator();
        while (!search.Incumbent.IsOver && TryMoveNext())
            yield return work.Current;

        bool TryMoveNext()
        {
            try
            {
                return work.MoveNext();
            }
            catch (WorkLimitException)
            {
                return false;
            }
        }
    }

    private static IEnumerable<Ticks> Search(SearchContext search)
    {
        if (search is not { Stated.OpenBlocks: { } open, Task: var outer })
            yield break;
        long count = open.Task.Objects.Count;
        var work = new WorkLimit(
            Math.Clamp(WorkPerCubedBlock * count * count * count, LeastWork, MostWork), outer.Cancellation);
        var tree = new CaseTree(open, work, outer.Cancellation);

        // The best plan of even the first case may be out of reach, so a first plan comes before it.
        foreach (var each in tree.Walk(Cutoff, bestFirst: true).TakeWhile(_ => outer.BestPlan is null))
            yield return Ticks.SpendOn(Solve(Inner(each.Blocks, Portfolio.OnlyFirstPlan), each, Cutoff));

        foreach (var each in tree.Walk(Cutoff, bestFirst: true))
        {
            var (inner, spent) = (Inner(each.Blocks, Portfolio.ForCase(open)), default(Ticks));
            foreach (var ticks in Solve(inner, each, Cutoff))
            {
                if (each.Node.IsRoot)
                    Raise(each.Node.Bound);
                // Without a metric, the bound on the cost has raised that on the length.
                if (each.Node.IsRoot && open.Task.HasMetric)
                    outer.RaiseLowerBound(each.Blocks.ActionsIn(inner.Incumbent.LowerBound));
                yield return ticks;
                if (each.Node.Goal.HasChoices && (spent += ticks) > Patience)
                    break;
            }
        }
        Raise(tree.Unsettled ?? Cost.Infinite);

        Cost Cutoff() => outer.BestCost ?? Cost.Infinite;

        void Raise(Cost bound)
        {
            outer.Source = EncodingFor(open).Name;
            search.IsBoundFromCases |= Cost.Min(bound, Cutoff()) > outer.CostBound;
            if (Cost.Min(bound, Cutoff()) is var least && least < Cost.Infinite)
                outer.RaiseCostBound(least);
            else
                outer.ProveImpossible(NoCase);
        }

        SearchContext Inner(BlocksCase blocks, Row row)
        {
            work.Spend(LooksPerSolve * count);
            var instance = new Instance(blocks.Inner, outer.Cancellation) { Memory = outer.Instance.Memory };
            var settings = new SearchSettings { IsTimed = outer.Settings.IsTimed, IsHasty = AreEasy(open) };
            var incumbent = new BlocksIncumbent(instance, settings) { OnPlan = Offer };
            return search with { Incumbent = incumbent, Row = row, Evidence = null };

            void Offer(IReadOnlyList<Move> plan)
            {
                outer.Source = EncodingFor(open).Name;
                if (blocks.Lift(plan) is { } actions)
                    outer.Offer(actions);
            }
        }
    }
}
