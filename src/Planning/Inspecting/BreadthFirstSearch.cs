using System.Runtime.InteropServices;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>
/// One search for all the first steps, for several arms on a limited table, which have no theory. Invariant: each
/// position of a layer has the first steps of all the shortest ways to it. Every step can be undone, so a successor
/// that is not new is in its own layer or the one before.
/// </summary>
internal static class BreadthFirstSearch
{
    /// <summary>In one layer, counting each block of each position: some hundreds of megabytes.</summary>
    private const int MostBlocks = 5_000_000;

    private sealed record Node(Position Position, BitSet FirstSteps);

    /// <summary>Needs a goal without conflicts, which the start does not meet.</summary>
    public static Distance<Move> Measure(Position start, CancellationToken cancellation)
    {
        var firsts = start.LegalMoves().Index().ToDictionary(each => each.Item, each => each.Index);
        Dictionary<string, Node> before = [], layer = new() { [KeyOf(start)] = new(start, new(firsts.Count)) };
        for (int steps = 1; layer.Count > 0; steps++)
        {
            var (next, best) = (new Dictionary<string, Node>(), new BitSet(firsts.Count));
            foreach (var (position, firstSteps) in layer.Values)
            {
                foreach (var move in position.LegalMoves())
                    Reach(position.After(move), steps == 1 ? BitSet.Of(firsts.Count, [firsts[move]]) : firstSteps);
            }
            if (best.Count > 0)
                return new(steps, move => best.Contains(firsts[move]));
            (before, layer) = (layer, next);

            void Reach(Position position, BitSet firstSteps)
            {
                cancellation.ThrowIfCancellationRequested();
                if ((long)next.Count * start.Rules.Count > MostBlocks)
                    throw new OperationCanceledException("The positions are too many.");
                if (MeetsGoal(position))
                    best.UnionWith(firstSteps);
                else if (KeyOf(position) is var key && next.TryGetValue(key, out var known))
                    known.FirstSteps.UnionWith(firstSteps);
                else if (!before.ContainsKey(key) && !layer.ContainsKey(key))
                    next.Add(key, new(position, firstSteps.Clone()));
            }
        }
        return new(Distance.Infinite, _ => false);
    }

    private static bool MeetsGoal(Position position)
    {
        if (position.Held is not [])
            return false;
        var state = new State(position.Stacks);
        return !new GoalTest(state.SupportOf, PlaceOf, state.CoverOf).Unmet(position.Rules).Any();

        int PlaceOf(int block) => Array.IndexOf(position.Stacks, state.Stacks[state.StackOf(block)]);
    }

    /// <summary>The blocks that it leaves out are held.</summary>
    private static string KeyOf(Position position)
    {
        List<int> blocks = [];
        IEnumerable<int[]> stacks = position.Stacks;
        foreach (int[] stack in position.Rules.Places is null ? stacks.OrderBy(stack => stack[0]) : stacks)
        {
            blocks.AddRange(stack);
            blocks.Add(Blocks.Nothing);
        }
        return new(MemoryMarshal.Cast<int, char>(CollectionsMarshal.AsSpan(blocks)));
    }
}
