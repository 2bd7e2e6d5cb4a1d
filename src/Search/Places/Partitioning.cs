namespace BlocksPlanner.Search.Places;

/// <summary>
/// Reaches any state with the same frozen blocks in O(n log n) shifts, however full the table, as a quicksort does. The
/// tallest place is emptied to serve as a buffer. The other places are halved again and again, and the halves trade
/// the blocks that belong to the other; then each stack is sorted by itself. A stack is taken apart onto the buffer
/// and a helper, which must be at least half as tall as it. Frozen blocks are left out of all heights here.
/// </summary>
internal sealed class Partitioning
{
    private readonly Layout layout;
    private readonly Stacks stacks;
    private readonly RadixSort radixSort;
    private readonly int buffer;
    private readonly int[] helpers, homes;

    /// <summary>By place, its blocks in the target once the buffer has been emptied.</summary>
    private readonly List<int>[] wanted;

    /// <summary>The places that the buffer's own blocks return from, in order.</summary>
    private readonly Stack<int> lodgings = [];

    private Partitioning(Layout layout, int[][] target)
    {
        (this.layout, stacks, homes) = (layout, new Stacks(layout), new int[layout.Problem.Count + 1]);
        radixSort = new RadixSort(stacks);
        wanted = [.. target.Select((tower, place) => tower.Skip(layout.FrozenIn(place)).ToList())];
        int[] tallest = [.. Places.OrderByDescending(CapacityOf).ThenBy(place => wanted[place].Count).Take(3)];
        (buffer, helpers) = (tallest[0], tallest[1..]);
        foreach (int place in Places.Where(place => place != buffer))
        {
            for (; wanted[buffer] is [.., int top] && wanted[place].Count < CapacityOf(place); lodgings.Push(place))
            {
                wanted[place].Add(top);
                wanted[buffer].RemoveAt(wanted[buffer].Count - 1);
            }
            wanted[place].ForEach(block => homes[block] = place);
        }
    }

    private IEnumerable<int> Places => Enumerable.Range(0, layout.Count);

    /// <summary>Null if the third tallest place is too low to help.</summary>
    public static List<Shift>? Plan(Layout layout, int[][] target) => new Partitioning(layout, target).Run();

    private List<Shift>? Run()
    {
        int[] used = [.. Places.Where(place => wanted[place].Count > 0)];
        if (used.Any(place => wanted[place].Count / 2 > CapacityOf(HelperOf(place))))
            return null;
        stacks.Reshape(Places.Select(place => layout.FrozenIn(place) + wanted[place].Count).ToArray());
        Partition(used);
        foreach (int place in lodgings)
            stacks.Shift(place, buffer);
        return stacks.Shifts;
    }

    /// <summary>Finishes these places, given in rising order, which hold their own blocks between them.</summary>
    private void Partition(int[] places)
    {
        if (places is [int only])
            Sort(only);
        if (places.Length < 2)
            return;
        int[] left = places[..(places.Length / 2)], right = places[(places.Length / 2)..];
        Stack<(int Place, int Count)> inLeft = LiftAll(left, block => homes[block] >= right[0]),
            inRight = LiftAll(right, block => homes[block] < right[0]);
        while (inLeft.Count > 0)
        {
            var (fewer, more) = inLeft.Peek().Count < inRight.Peek().Count ? (inLeft, inRight) : (inRight, inLeft);
            var (done, other) = (fewer.Pop(), more.Pop());
            stacks.Pour(other.Place, buffer, other.Count);
            stacks.Pour(done.Place, other.Place, done.Count);
            stacks.Pour(buffer, done.Place, done.Count);
            stacks.Pour(buffer, other.Place, other.Count - done.Count);
            if (other.Count > done.Count)
                more.Push((other.Place, other.Count - done.Count));
        }
        Partition(left);
        Partition(right);
    }

    private Stack<(int Place, int Count)> LiftAll(int[] places, Func<int, bool> isChosen) =>
        new(places.Select(place => (Place: place, Count: Lift(place, isChosen))).Where(each => each.Count > 0));

    /// <summary>Brings the chosen blocks to the top of their stack, and counts them.</summary>
    private int Lift(int place, Func<int, bool> isChosen)
    {
        int[] disturbed = [.. stacks[place].Skip(layout.FrozenIn(place)).SkipWhile(block => !isChosen(block))];
        int chosen = disturbed.Count(isChosen), others = disturbed.Length - chosen, helper = HelperOf(place);
        if (others == 0)
            return chosen;
        var (forChosen, forOthers) = chosen < others ? (helper, buffer) : (buffer, helper);
        int evicted = MakeRoom(helper, Math.Min(chosen, others));
        foreach (int block in disturbed.Reverse())
            stacks.Shift(place, isChosen(block) ? forChosen : forOthers);
        stacks.Pour(forOthers, place, others);
        stacks.Pour(forChosen, place, chosen);
        stacks.Pour(buffer, helper, evicted);
        return chosen;
    }

    /// <summary>There is room to sort half a stack. The lower half is sorted upside down, and poured back.</summary>
    private void Sort(int place)
    {
        if (stacks[place].Skip(layout.FrozenIn(place)).SequenceEqual(wanted[place]))
            return;
        int half = wanted[place].Count / 2, helper = HelperOf(place);
        int[] lower = [.. wanted[place].Take(half).Reverse()], upper = [.. wanted[place].Skip(half)];
        Lift(place, lower.ToHashSet().Contains);
        int evicted = MakeRoom(helper, half);
        radixSort.Run(lower, from: place, to: helper, [place, helper, buffer]);
        stacks.Pour(place, buffer, upper.Length);
        stacks.Pour(helper, place, lower.Length);
        radixSort.Run(upper, from: buffer, to: place, [place, helper, buffer]);
        stacks.Pour(buffer, helper, evicted);
    }

    /// <summary>Returns how many blocks had to go to the buffer.</summary>
    private int MakeRoom(int place, int room)
    {
        int evicted = Math.Max(0, room - (layout.Ceilings[place] - stacks[place].Count));
        stacks.Pour(place, buffer, evicted);
        return evicted;
    }

    private int HelperOf(int place) => place == helpers[0] ? helpers[1] : helpers[0];

    private int CapacityOf(int place) => layout.Ceilings[place] - layout.FrozenIn(place);
}
