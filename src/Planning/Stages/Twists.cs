using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Recognition.Twists;

namespace BlocksPlanner.Planning.Stages;

/// <summary>
/// Searches the blocks problem of each twist that a task may have. One without a proof is tried only while there is no
/// plan, or none but from a reading that has left the arms out.
/// </summary>
internal sealed class Twists : IStage
{
    public string Name => "each twist's blocks";

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var incumbent = search.Task;
        foreach (var twist in search.Stated.FindTwists(incumbent.Cancellation))
        {
            foreach (var ticks in Solve(twist, search))
                yield return ticks;
            bool mayMissArms = twist is { IsProven: true, Problem.Arms: null };
            if (incumbent.IsOver || (incumbent.BestPlan is not null && !mayMissArms))
                break;
        }
        if (search.Row.Encoding.TakesBlocks && !incumbent.IsOver)
            search.Obstacle =
                new($"the plans of the {search.Row.Encoding.Name} encoding do not meet its bound in this domain");
    }

    private IEnumerable<Ticks> Solve(Twist twist, SearchContext search)
    {
        var (incumbent, row) = (search.Task, Portfolio.ForRelaxation(twist.Problem));
        incumbent.Source = (twist.IsProven ? row : search.Row).Encoding.Name;
        if (GoalConflicts.Find(twist.Problem) is { } conflict)
        {
            if (twist.IsProven)
                incumbent.ProveImpossible(conflict);
            yield break;
        }
        if (TwistRelaxation.Of(twist, incumbent.Cancellation) is not { } relaxation)
            yield break;

        // A limit may end the work at any point, and the result is still to tell of it.
        var before = incumbent.BestPlan;
        try
        {
            foreach (var ticks in new OnReduction<ActionCall>(Name, _ => relaxation, row).Work(search))
                yield return ticks;
        }
        finally
        {
            if (twist.IsProven)
                search.Twist = new(relaxation, row.Encoding, incumbent.CostBound);
            else if (incumbent.BestPlan != before && incumbent.BestCost is { } cost)
                search.Twist ??= new(relaxation, row.Encoding, cost);
        }
    }
}
