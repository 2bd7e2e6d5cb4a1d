using BlocksPlanner.Recognition.Twists;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>Turns a twist's plans of moves into its domain's actions, by <see cref="Refinement"/>.</summary>
internal sealed class Refiner(Twist twist, LeastCosts? costs, CancellationToken cancellation)
{
    /// <summary>For one refinement: this much, and this much more for each move.</summary>
    private const long Work = 200_000, WorkPerMove = 30_000;

    private bool hasTriedDetours;

    /// <summary>After a refinement that failed at its end, the blocks of the goals that were not met.</summary>
    private List<int> unfinished = [];

    /// <summary>Null if it fails. The first time that happens, longer plans are tried in its place.</summary>
    public List<ActionCall>? Refine(IReadOnlyList<Move> plan)
    {
        var actions = Try(JoinHalves(plan));
        if (actions is not null || hasTriedDetours)
            return actions;
        hasTriedDetours = true;
        return Detours().Select(Try).FirstOrDefault(found => found is not null);
    }

    /// <summary>A pick and its put in a row become one move, which the domain may have one action for.</summary>
    private static List<Move> JoinHalves(IReadOnlyList<Move> plan)
    {
        List<Move> moves = [];
        foreach (var move in plan)
        {
            if (moves is [.., { To.IsHand: true } pick] && pick.Block == move.Block)
                moves[^1] = pick with { To = move.To };
            else
                moves.Add(move);
        }
        return moves;
    }

    /// <summary>A plan with one arm alone; then plans that dig out the blocks whose goals were not met.</summary>
    private IEnumerable<List<Move>> Detours()
    {
        if (twist.Problem.Arms?.Count > 1 && unfinished is [])
            yield return ByWayOfTable([]);
        if (unfinished is not [_, ..] buried)
            yield break;
        yield return ByWayOfTable(buried.Select(twist.Problem.Initial.CoverOf));
        yield return ByWayOfTable(buried);
    }

    /// <summary>A plan for one arm that first brings some blocks to the table, and so all that is on them.</summary>
    private List<Move> ByWayOfTable(IEnumerable<int> blocks)
    {
        var (whole, wanted) = (twist.Problem, blocks.ToHashSet());
        var supports = whole.Initial.CopySupports();
        List<Move> moves =
            [.. from block in whole.Arms?.HeldAtStart ?? [] select new Move(block, Support.Hand, Support.Table)];
        foreach (int block in whole.Initial.Stacks.SelectMany(stack =>
            stack.SkipWhile(each => !wanted.Contains(each)).Reverse()))
        {
            moves.Add(new Move(block, supports[block], Support.Table));
            supports[block] = Support.Table;
        }
        return [.. moves, .. Gn2.GreedyPlan(new Destinations(whole with { Initial = State.FromSupports(supports) }))];
    }

    /// <summary>Further goals are first left until after their blocks' last moves, and then met at once.</summary>
    private List<ActionCall>? Try(List<Move> moves)
    {
        unfinished = [];
        try
        {
            foreach (bool isEager in (bool[])[false, true])
            {
                var refinement =
                    new Refinement(twist, costs, moves, new(Work + (WorkPerMove * moves.Count), cancellation));
                if (refinement.Run(isEager) is { } actions)
                    return actions;
                unfinished = refinement.Unfinished;
                if (!refinement.HasFurtherGoals)
                    break;
            }
        }
        catch (WorkLimitException) { }
        return null;
    }
}
