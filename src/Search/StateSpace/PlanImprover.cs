using BlocksPlanner.Pddl;

namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// Makes the best plan cheaper, for a search that a limit may end. Two ways take turns: restarting weighted A* with
/// ever less greed (Richter, Thayer and Ruml), which finds new plans; and the plan's neighbourhood, which finds short
/// cuts.
/// </summary>
internal sealed class PlanImprover
{
    private const long FirstTurn = 2_000_000, LongestTurn = 500_000_000, Patience = 300_000_000;

    private const int HeaviestWeight = 200;

    private static readonly double[] Greeds = [5, 3, 2, 1.5, 1];

    private readonly TaskIncumbent incumbent;
    private readonly SuccessorGenerator successors;
    private readonly RelaxedPlanHeuristic heuristic;
    private readonly ILookup<Fact, int> actionsByArguments;
    private GreedyBestFirst? search;
    private long turn = FirstTurn, spent, spentAtLastGain;
    private int restarts;

    public PlanImprover(TaskIncumbent incumbent)
    {
        var task = incumbent.Task;
        double scale = Math.Min(1, HeaviestWeight / (double)task.GreatestCost);
        // Every action counts for something, or free ones would make plateaus.
        int[] weights = Array.ConvertAll(task.Actions, action => 1 + (int)(4 * scale * (double)action.Cost));
        (this.incumbent, successors, heuristic) = (incumbent, incumbent.Instance.Successors, new(task, weights));
        actionsByArguments = Enumerable.Range(0, weights.Length).ToLookup(each => KeyOf(task.Actions[each].Call));
    }

    private bool IsStale => spent > Patience + (2 * spentAtLastGain);

    /// <summary>Ends when it has long gained nothing.</summary>
    public IEnumerable<Ticks> Work()
    {
        while (!IsStale && incumbent is { IsOver: false, BestPlan: { } plan, BestCost: var before })
        {
            var (work, isWhole) = SearchNear(plan);
            if (isWhole)
                yield break;
            bool hasGained = incumbent.BestCost < before;
            yield return new(work);

            if (search is not { HasEnded: false })
                search =
                    new(incumbent, successors, heuristic) { Greed = Greeds[Math.Min(restarts++, Greeds.Length - 1)] };
            for (long done = 0; done < turn && !search.HasEnded && !incumbent.IsOver; done += FirstTurn)
            {
                search.Run(FirstTurn);
                yield return new(FirstTurn);
            }
            spent += work + turn;
            spentAtLastGain = incumbent.BestCost < before ? spent : spentAtLastGain;
            turn = hasGained ? turn : Math.Min(2 * turn, LongestTurn);
        }
    }

    private (long Work, bool IsWhole) SearchNear(IEnumerable<ActionCall> plan)
    {
        var neighbourhood = new PlanNeighbourhood(incumbent, successors);
        neighbourhood.Search(NumbersOf(plan), turn);
        return (neighbourhood.Work, neighbourhood.IsWhole);
    }

    private static Fact KeyOf(ActionCall call) => new(call.Schema.Offset, call.Arguments);

    /// <summary>An action that grounding has dropped changes nothing that matters.</summary>
    private IEnumerable<int> NumbersOf(IEnumerable<ActionCall> plan) =>
        plan.SelectMany(call => actionsByArguments[KeyOf(call)].Take(1));
}
