using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Generating;

/// <summary>
/// A text that two generated problems share exactly if renaming the blocks turns one into the other. Any other problem
/// has that of the generated one whose goal puts its free blocks on the table. Arms and the table's limits are no part of it.
/// </summary>
internal static class CanonicalForm
{
    /// <summary>Of two blocks that the goal puts on one, either may be taken off, with a mark on both ends.</summary>
    public static string Of(Problem problem)
    {
        var goal = problem.Goal;
        var rivals = goal.Placements.Where(each => each.Support.IsBlock).GroupBy(each => each.Support);
        return rivals.Where(group => group.Count() > 1).SelectMany(group => group).DefaultIfEmpty()
            .Select(cut => Of(Without(cut), cut)).Order(StringComparer.Ordinal).First();

        Problem Without(Placement cut)
        {
            var rest = problem.AllBlocks.Select(block =>
                new Placement(block, block == cut.Block ? Support.Table : goal.SupportOf(block).OrTable));
            return problem with { Goal = new(problem.Count, rest, [], goal.Locations) };
        }
    }

    /// <summary>The same for the stacks alone, without their places and weights.</summary>
    /// <param name="problem">Any problem.</param>
    /// <param name="hasFloors">Whether its lowest blocks stand for places, as a task with a twist has them.</param>
    public static string OfStacks(Problem problem, bool hasFloors = false)
    {
        int[][] stacks =
            [.. problem.Initial.Stacks.Select(stack => stack[(hasFloors ? 1 : 0)..]).Where(stack => stack is not [])];
        var numbers = stacks.SelectMany(stack => stack).Index().ToDictionary(each => each.Item, each => each.Index + 1);
        var goal =
            from block in numbers.Keys
            select new Placement(numbers[block], numbers.GetValueOrDefault(problem.Goal.SupportOf(block).OrTable.Number));
        var initial = new State([.. stacks.Select(stack => Array.ConvertAll(stack, block => numbers[block]))]);
        return Of(new Problem([.. numbers.Keys.Select(block => problem.NameOf(block))], initial, new Goal(numbers.Count, goal, [])));
    }

    /// <summary>
    /// A block has at most four neighbours, each in a role of its own. So a walk from one block numbers all that are
    /// connected to it in just one way, and the least such description of each connected part is canonical.
    /// </summary>
    private static string Of(Problem problem, Placement cut)
    {
        var walks = problem.Initial.Stacks.Select(stack => Walk(problem, stack[0], cut));
        var parts = walks
            .GroupBy(walk => walk.LeastBlock, walk => walk.Text)
            .Select(part => part.Min(StringComparer.Ordinal));
        return string.Join('|', parts.Order(StringComparer.Ordinal));
    }

    private static (int LeastBlock, string Text) Walk(Problem problem, int first, Placement cut)
    {
        var (initial, goal) = (problem.Initial, problem.Goal);
        OrderedDictionary<int, int> numbers = new() { [Support.Table.Number] = 0, [first] = 1 };
        List<int> text = [];
        for (int next = 1; next < numbers.Count; next++)
        {
            int block = numbers.GetAt(next).Key;
            foreach (
                int neighbour in (int[])
                    [initial.SupportOf(block).Number, initial.CoverOf(block), goal.SupportOf(block).Number,
                        goal.CoverOf(block)])
            {
                numbers.TryAdd(neighbour, numbers.Count);
                text.Add(numbers[neighbour]);
            }
            text.AddRange(problem.InitialPlaceOf(block), goal.PlaceOf(block));
            text.Add(block == cut.Block ? 1 : block == cut.Support ? 2 : 0);
            text.Add((int)(problem.Weights?[block] ?? 1));
        }
        return (numbers.Keys.Skip(1).Min(), string.Join(' ', text));
    }
}
