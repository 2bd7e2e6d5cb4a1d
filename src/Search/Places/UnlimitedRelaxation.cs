namespace BlocksPlanner.Search.Places;

/// <summary>
/// The problem on an unlimited table without ceilings. A named place that the goal puts a block in becomes one more
/// block, which the others stand on. Every plan of the problem is one here, so the shortest here is a lower bound.
/// </summary>
internal sealed class UnlimitedRelaxation
{
    /// <summary>Deadlines after every time: of a stack that the plan has done with, and of an empty place.</summary>
    private const int Never = int.MaxValue - 2, Empty = int.MaxValue - 1;

    private readonly Layout layout;

    /// <summary>The places of the blocks n + 1, n + 2, …</summary>
    private readonly int[] bases;

    /// <summary>Needs a problem whose goal fits its places.</summary>
    public UnlimitedRelaxation(Layout layout)
    {
        var (problem, goal, count) = ((this.layout = layout).Problem, layout.Problem.Goal, layout.Problem.Count);
        var bottoms = Tower.AllOf(goal).FindAll(tower => tower.Starts && tower.Place != Blocks.Anywhere);
        bases = [.. bottoms.Select(tower => tower.Place)];
        var baseOf =
            bottoms.Index().ToDictionary(each => each.Item.Members[0], each => new Support(count + 1 + each.Index));
        Support[] supports = [.. problem.Initial.CopySupports(), .. bases.Select(_ => Support.Table)];
        foreach (var (index, place) in bases.Index().Where(each => layout.Start[each.Item] is not []))
            supports[layout.Start[place][0]] = count + 1 + index;

        Problem = bases is []
            ? new Problem(problem.Names, problem.Initial, new Goal(count, goal.Placements, goal.Clear))
            : new Problem(
                [.. problem.Names, .. bases.Select(place => $"place {problem.Places?.Names[place]}")],
                State.FromSupports(supports),
                new Goal(
                    supports.Length - 1,
                    goal.Placements.Select(each =>
                        each with
                        {
                            Support = baseOf.GetValueOrDefault(each.Block, each.Support),
                        }
                    ),
                    goal.Clear
                )
            );
    }

    public Problem Problem { get; }

    /// <summary>
    /// Finds places for a plan of the relaxed problem, or fails. A block that waits on the table there goes onto a
    /// stack that nothing disturbs until it leaves, the one that is disturbed soonest after; or else to an empty place.
    /// </summary>
    public List<Shift>? Fit(IReadOnlyList<Move> plan)
    {
        // For each block, the times at which it is moved or something is put on it.
        var touches = Array.ConvertAll(new int[Problem.Count + 1], _ => new Queue<int>());
        foreach (var (time, move) in plan.Index())
        {
            touches[move.Block].Enqueue(time);
            touches[move.To.Number].Enqueue(time);
        }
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
            int? to =
                support.Number > layout.Problem.Count ? bases[support.Block - layout.Problem.Count - 1]
                : !support.IsTable ? stacks.PlaceOf(support.Block)
                : Undisturbed(
                    until: lastMoves[block] > time ? touches[block].Peek()
                    : NeedsTable(block) ? Empty
                    : Never
                );
            if (to is not { } place || place == from)
                return null;
            byDeadline.Remove(Entry(place));
            touches[support.Number].Dequeue();
            stacks.Shift(from, place);
            byDeadline.UnionWith([Entry(from), Entry(place)]);
        }
        bool isInPlace = layout.Problem.Goal.Locations.All(each => stacks.PlaceOf(each.Block) == each.Place);
        return isInPlace && !stacks.HasOverflowed ? stacks.Shifts : null;

        bool NeedsTable(int block) => Problem.Goal.SupportOf(block).IsTable;

        int? Undisturbed(int until) =>
            byDeadline.GetViewBetween((until, 0), (int.MaxValue, 0)).Select(each => (int?)each.Place).FirstOrDefault();

        (int, int) Entry(int place)
        {
            int top = stacks[place] is [.., int block] ? block : baseAt.GetValueOrDefault(place);
            int deadline =
                !stacks.HasRoom(place) ? -1
                : top == Blocks.Nothing ? Empty
                : touches[top].TryPeek(out int next) ? next
                : Problem.Goal.MustBeClear(top) ? Never - 1
                : Never;
            return (deadline, place);
        }
    }
}
