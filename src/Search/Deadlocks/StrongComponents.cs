using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// Splits the waiting graph into its strongly connected components, which no cycle crosses. The graph can be
/// quadratic, so this walks a linear one with the same paths: a block arrives after the one that it goes onto, and
/// after that one's first cover leaves; it leaves after its own cover does; and if it moves once, it leaves by
/// arriving.
/// </summary>
internal sealed class StrongComponents
{
    private const int NoEvent = 0, Finished = int.MaxValue;

    private readonly Destinations destinations;
    private readonly bool[] movesTwice;
    private readonly int[] numbers, lowest;
    private readonly Stack<int> open = [];
    private readonly Stack<(int Event, int Edge)> path = [];
    private readonly List<int[]> components = [];
    private int visited;

    private StrongComponents(Destinations destinations, IEnumerable<int> twice)
    {
        this.destinations = destinations;
        movesTwice = new bool[destinations.Initial.Count + 1];
        foreach (int block in twice)
            movesTwice[block] = true;
        numbers = new int[2 * movesTwice.Length];
        lowest = new int[numbers.Length];
    }

    /// <summary>The components that remain when the given blocks move twice, smallest first.</summary>
    public static List<int[]> Find(Destinations destinations, IEnumerable<int> twice)
    {
        var finder = new StrongComponents(destinations, twice);
        foreach (int block in destinations.Movers)
            finder.Explore(Arrives(block));
        return [.. finder.components.OrderBy(component => component.Length)];
    }

    private static int Leaves(int block) => 2 * block;

    private static int Arrives(int block) => (2 * block) + 1;

    /// <summary>One of the two events that must come before this one, or <see cref="NoEvent"/>.</summary>
    private int Before(int @event, int edge)
    {
        int block = @event / 2, support = destinations.Final.SupportOf(block).OrNothing;
        return (@event == Leaves(block), edge) switch
        {
            (true, 0) => Leaves(destinations.Initial.CoverOf(block)),
            (true, _) => movesTwice[block] ? NoEvent : Arrives(block),
            (false, 0) => Leaves(destinations.OccupantOfDestination(block)),
            (false, _) => destinations.MustMove(support) ? Arrives(support) : NoEvent,
        };
    }

    /// <summary>Tarjan's algorithm, with the recursion on a stack of its own.</summary>
    private void Explore(int root)
    {
        if (numbers[root] == 0)
            Enter(root);
        while (path.TryPop(out var step))
        {
            var (@event, edge) = step;
            if (edge == 2)
            {
                if (lowest[@event] == numbers[@event])
                    CloseComponent(@event);
                else
                    lowest[path.Peek().Event] = Math.Min(lowest[path.Peek().Event], lowest[@event]);
                continue;
            }

            path.Push((@event, edge + 1));
            int next = Before(@event, edge);
            if (next == NoEvent)
                continue;
            if (numbers[next] == 0)
                Enter(next);
            else
                lowest[@event] = Math.Min(lowest[@event], numbers[next]);
        }
    }

    private void Enter(int @event)
    {
        numbers[@event] = lowest[@event] = ++visited;
        open.Push(@event);
        path.Push((@event, 0));
    }

    /// <summary>A block is on a cycle when both its events are in one component, and joined.</summary>
    private void CloseComponent(int root)
    {
        List<int> blocks = [];
        int rootNumber = numbers[root];
        while (numbers[root] != Finished)
        {
            int @event = open.Pop(),
                twin = @event ^ 1;
            if (numbers[twin] >= rootNumber && numbers[twin] != Finished && !movesTwice[@event / 2])
                blocks.Add(@event / 2);
            numbers[@event] = Finished;
        }
        if (blocks.Count > 0)
            components.Add([.. blocks]);
    }
}
