using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks.Deadlock;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Reading;
using BlocksPlanner.Recognition;
using BlocksPlanner.Search.Deadlocks;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>Measures positions at their prices: by the theory in the classic world, and elsewhere by search.</summary>
/// <param name="goal">A PDDL goal, which may let a plan end with a block in the hand.</param>
/// <param name="cancellation">Ends it with an exception.</param>
internal sealed class BlocksDistances(BlocksGoal? goal, CancellationToken cancellation)
{
    /// <summary>Counting each block of each position that is searched: some hundreds of megabytes.</summary>
    private const int MostBlocks = 12_000_000;

    /// <summary>The positions on the best plans from the last one whose states were searched.</summary>
    private Dictionary<string, decimal> onBestPlans = [];

    /// <summary>Whether a pick can be the last step of a shortest plan.</summary>
    private bool MayEndWithPick =>
        goal is not null
        && (goal.Held != Blocks.Nothing
            || (goal.Goal.Clear is not [] && Blocks.UpTo(goal.Goal.Supports.Count - 1).Any(goal.MayEndInHand)));

    /// <summary>Needs a position that does not meet the goal.</summary>
    public Distance<Move> Measure(Position position)
    {
        var problem = position.ToProblem().Simplified();
        if (GoalConflicts.Find(problem) is not null)
            return new(Distance.Infinite, _ => false);
        if (problem is { HasLimitedTable: true, Arms: not null })
            return MeasureByStates(position);
        return problem is { HasLimitedTable: false, Arms: null, Costs: null, Count: <= WaitGraph.Largest }
            && !MayEndWithPick
            ? MeasureClassic(position, problem)
            : Distance.BySearch<Move>(
                Search(position, Distance.Infinite),
                position.PriceOf,
                (move, most) => Search(position.After(move), most)
            );
    }

    /// <summary>For several arms on a limited table, which have no theory.</summary>
    private Distance<Move> MeasureByStates(Position start)
    {
        if (!onBestPlans.ContainsKey(start.Key()))
        {
            onBestPlans = BestPlanStates.Find(
                start,
                position => position.Key(),
                position => position.MeetsGoal(),
                position => position.LegalMoves().Select(move => (position.After(move), position.PriceOf(move))),
                MostBlocks / start.Rules.Count,
                cancellation) ?? throw new OperationCanceledException("the positions are too many to search");
        }
        var left = onBestPlans;
        return Distance.BySearch<Move>(CostOf(start), start.PriceOf, (move, _) => CostOf(start.After(move)));

        decimal CostOf(Position position) => left.GetValueOrDefault(position.Key(), Distance.Infinite);
    }

    private Distance<Move> MeasureClassic(Position position, Problem problem)
    {
        var best = new BestMoves(new Instance(problem, cancellation), new SolverPool(SolverChoice.Find(new())));
        int stepsPerMove = position.InHalves ? 2 : 1;
        return position.Held is [int held]
            ? new(
                1 + (stepsPerMove * (best.Distance - (best.CanSettle(held) ? 1 : 0))),
                put => best.IsBestPut(held, put.To)
            )
            : new(
                stepsPerMove * best.Distance,
                move => move.To.IsHand ? best.Moves(move.Block) : best.Contains(move.Block, move.To)
            );
    }

    /// <inheritdoc cref="Distance.Of"/>
    private decimal Search(Position position, decimal most)
    {
        var problem = position.ToProblem();
        if (position.ArmCount > 1)
            return Distance.Of(new(problem), most, cancellation);
        if (goal is not null && MayEndWithPick)
        {
            var reduction = new NoHand(problem, position.Held.FirstOrDefault(), goal.Held, goal.MayEndInHand);
            return reduction.HalfMoves + InSteps(reduction.Inner, most - reduction.HalfMoves);
        }
        return position.Held is []
            ? InSteps(problem, most)
            : position.LegalMoves().Aggregate(Distance.Infinite, (least, put) => Math.Min(least, ByWayOf(put, least)));

        decimal ByWayOf(Move put, decimal least) =>
            position.PriceOf(put) + Search(position.After(put), Math.Min(most, least) - position.PriceOf(put));

        // The price of a whole move is that of both its halves.
        decimal InSteps(Problem emptyHanded, decimal mostSteps) =>
            mostSteps < 0 ? 0
            : position.InHalves && emptyHanded.Costs is null ? 2 * Distance.Of(new(emptyHanded), mostSteps / 2, cancellation)
            : Distance.Of(new(emptyHanded), mostSteps, cancellation);
    }
}
