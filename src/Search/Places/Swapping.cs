namespace BlocksPlanner.Search.Places;

/// <summary>
/// Reaches any state on three or more places, however low the ceilings, if it has the same frozen blocks. It takes the
/// target's shape, and then swaps blocks two at a time: it brings both to the top, exchanges them by way of a third
/// place, and undoes the rest. All rests on one fact: outside the stack of a block that is not frozen, there is room
/// for that block and all above it.
/// </summary>
internal sealed class Swapping(Stacks stacks)
{
    private const int MostShifts = 5_000_000;

    private readonly Stack<(int From, int To)> undo = [];
    private int cursor;

    /// <summary>Null if the plan would take more than so many shifts, or be too long to hold.</summary>
    public static List<Shift>? Plan(Layout layout, int[][] target, int? giveUpAt)
    {
        var stacks = new Stacks(layout).Reshape(target);
        var swapping = new Swapping(stacks);
        foreach (var (place, tower) in target.Index())
        {
            for (int height = 0; height < tower.Length; height++)
            {
                if (stacks.Shifts.Count > (giveUpAt ?? MostShifts))
                    return null;
                // The wanted block is in a later slot, so it is the upper one if both are in this stack.
                if (stacks[place][height] != tower[height])
                    swapping.Swap(tower[height], stacks[place][height]);
            }
        }
        return stacks.Shifts;
    }

    private void Swap(int first, int second)
    {
        while (!IsOnTop(first))
            Shift(stacks.PlaceOf(first), RoomOutside(first, first) ?? throw Frozen());
        if (stacks.PlaceOf(first) == stacks.PlaceOf(second))
            Shift(stacks.PlaceOf(first), RoomOutside(first, first) ?? throw Frozen());
        while (!IsOnTop(second))
            Shift(stacks.PlaceOf(second), MakeRoomOutside(first, second));

        int spare = MakeRoomOutside(first, second), one = stacks.PlaceOf(first), other = stacks.PlaceOf(second);
        stacks.Shift(one, spare);
        stacks.Shift(other, one);
        stacks.Shift(spare, other);
        while (undo.TryPop(out var shift))
            stacks.Shift(shift.To, shift.From);
    }

    /// <summary>
    /// A third place with room. If there is none, the stacks of both blocks have some; the first block, which is on
    /// top, then takes the slot of a third place's top block, and its own place becomes the third.
    /// </summary>
    private int MakeRoomOutside(int first, int second)
    {
        if (RoomOutside(first, second) is { } spare)
            return spare;
        int one = stacks.PlaceOf(first), other = stacks.PlaceOf(second);
        int third = Enumerable.Range(0, 3).First(place => place != one && place != other);
        Shift(one, other);
        Shift(third, one);
        Shift(other, third);
        return one;
    }

    private int? RoomOutside(int first, int second)
    {
        for (int tried = 0; tried < stacks.Count; tried++, cursor = (cursor + 1) % stacks.Count)
        {
            if (cursor != stacks.PlaceOf(first) && cursor != stacks.PlaceOf(second) && stacks.HasRoom(cursor))
                return cursor;
        }
        return null;
    }

    private bool IsOnTop(int block) => stacks[stacks.PlaceOf(block)][^1] == block;

    private void Shift(int from, int to)
    {
        stacks.Shift(from, to);
        undo.Push((from, to));
    }

    private static WrongResultException Frozen() => new("a target moves a block that is frozen");
}
