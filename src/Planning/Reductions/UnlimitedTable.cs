using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// A problem without the limits on its table. Those only remove plans, so its bounds hold; and its plans often fit.
/// </summary>
internal sealed class UnlimitedTable(Layout layout) : IReduction<Problem, Move, Move>
{
    /// <summary>Deadlines after every time: of a stack that the plan has done with, and of an empty place.</summary>
    private const int Never = int.MaxValue - 2, Empty = int.MaxValue - 1;

    private readonly PlacesAsBlocks relaxed = new(layout);

    public Problem Inner => relaxed.Problem;

    public static UnlimitedTable Of(Instance instance) => new(instance.Table.Layout);

    public Bound? Lift(Bound bound) => bound;

    /// <summary>
    /// Finds places for a plan of the relaxed problem, or fails. A block that waits on the table there goes onto a
    /// stack that nothing disturbs until it leaves, the one that is disturbed soonest after; or else to an empty place.
    /// </summary>
    public IReadOnlyList<Move>? Lift(IReadOnlyList<Move> plan)
    {
        // For each block, the times at which it is moved or something is put on it.
        var touches = Array.ConvertAll(new int[Inner.Count + 1], _ => new Queue<int>());
        foreach (var (time, move) in plan.Index())
        {
            touches[move.Block].Enqueue(time);
            touches[move.To.Number].Enqueue(time);
        }
        int[] bases = relaxed.Bases;
        var baseAt = bases.Index().ToDictionary(each => each.Item, each => layout.Problem.Count + 1 + each.Index);
        var stacks = new Stacks(layout);
        SortedSet<(int Deadline, int Place)> byDeadline = [.. Enumerable.Range(0, layout.Count).Select(Entry)];
        var lastMoves = plan.Index()
            .GroupBy(each => each.Item.Block)
            .ToDictionary(each => each.Key, each => each.Last().Index);

        foreach (var (time, (block, _, support, _, _)) in plan.Index())
        {
            int from = stacks.PlaceOf(block);
            byDeadline.Remove(Entry(from));
            touches[block].Dequeue();
            int? to = support.IsTable ? Undisturbed(until: EndOfStay(block, time)) : PlaceOf(support.Block);
            if (to is not { } place || place == from)
                return null;
            byDeadline.Remove(Entry(place));
            touches[support.Number].Dequeue();
            stacks.Shift(from, place);
            byDeadline.UnionWith([Entry(from), Entry(place)]);
        }
        bool isInPlace = layout.Problem.Goal.Locations.All(each => stacks.PlaceOf(each.Block) == each.Place);
        return isInPlace && !stacks.HasOverflowed ? layout.ToMoves(stacks.Shifts) : null;

        int PlaceOf(int block) =>
            block > layout.Problem.Count ? bases[block - layout.Problem.Count - 1] : stacks.PlaceOf(block);

        int EndOfStay(int block, int time)
        {
            if (lastMoves[block] > time)
                return touches[block].Peek();
            return Inner.Goal.SupportOf(block).IsTable ? Empty : Never;
        }

        int? Undisturbed(int until) =>
            byDeadline.GetViewBetween((until, 0), (int.MaxValue, 0)).Select(each => (int?)each.Place).FirstOrDefault();

        (int, int) Entry(int place)
        {
            int top = stacks[place] is [.., int block] ? block : baseAt.GetValueOrDefault(place);
            if (!stacks.HasRoom(place))
                return (-1, place);
            if (top == Blocks.Nothing)
                return (Empty, place);
            if (touches[top].TryPeek(out int next))
                return (next, place);
            return (Inner.Goal.MustBeClear(top) ? Never - 1 : Never, place);
        }
    }
}
