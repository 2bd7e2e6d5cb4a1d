namespace BlocksPlanner.Search.Theory;

/// <summary>
/// The fewest parallel steps on an unlimited table, where the moves of a step share no block. A block can leave one
/// step after its cover does. It can land one step after its target is final and clear, and waits on the table
/// meanwhile, which delays nothing. Each of those bounds holds for every plan, and this plan meets them.
/// </summary>
internal sealed class StepSchedule
{
    private readonly Destinations destinations;
    private readonly State initial, final;

    /// <summary>By block, the earliest steps of its first and last moves, from 1; or 0 if it stays.</summary>
    private readonly int[] leaves, lands;

    public StepSchedule(Destinations destinations)
    {
        (this.destinations, initial, final) = (destinations, destinations.Initial, destinations.Final);
        (leaves, lands) = (new int[initial.Count + 1], new int[initial.Count + 1]);
        foreach (int block in initial.Stacks.SelectMany(stack => stack.Reverse()).Where(destinations.MustMove))
            leaves[block] = 1 + leaves[initial.CoverOf(block)];
        foreach (int block in final.Stacks.SelectMany(stack => stack).Where(destinations.MustMove))
            lands[block] = Math.Max(leaves[block], 1 + WhenReady(final.SupportOf(block)));
    }

    /// <summary>Why a step of a legal sequence of moves is not a parallel one; or null.</summary>
    public static PlanFault? FindSharedBlock(IEnumerable<Move[]> steps, Problem problem)
    {
        var lastUse = new int[problem.Count + 1];
        foreach (var (index, step) in steps.Index())
        {
            foreach (var (block, from, to, _, _) in step)
            {
                foreach (int used in (ReadOnlySpan<int>)[block, from.OrNothing, to.OrNothing])
                {
                    if (used != Blocks.Nothing && lastUse[used] == index + 1)
                        return new($"two moves of step {index + 1} share {problem.Mention(used)}");
                    lastUse[used] = index + 1;
                }
            }
        }
        return null;
    }

    /// <summary>A block is parked only if the one under it is needed before it can land.</summary>
    public List<Move[]> Plan()
    {
        var steps = Array.ConvertAll(new int[lands.Max()], _ => new List<Move>());
        foreach (int[] stack in initial.Stacks)
        {
            int needed = int.MaxValue;
            foreach (int block in stack)
            {
                var (from, to) = (initial.SupportOf(block), final.SupportOf(block));
                if (!destinations.MustMove(block))
                {
                    needed = lands[final.CoverOf(block)] is > 0 and int arrival ? arrival : int.MaxValue;
                    continue;
                }
                bool parks = lands[block] >= needed;
                if (parks)
                    steps[leaves[block] - 1].Add(new(block, from, Support.Table));
                steps[lands[block] - 1].Add(new(block, parks ? Support.Table : from, to));
                needed = parks ? leaves[block] : lands[block];
            }
        }
        return [.. steps.Select(step => step.ToArray())];
    }

    /// <summary>
    /// A block for each step, each of which must make a move after the one before. The first ones leave a stack from
    /// its top down, and the others land on a tower from its bottom up.
    /// </summary>
    public List<int> LongestChain()
    {
        List<int> chain = [];
        int block = Array.IndexOf(lands, lands.Max());
        while (lands[block] > leaves[block])
        {
            chain.Add(block);
            int target = final.SupportOf(block).Block;
            block = destinations.MustMove(target) ? target : initial.CoverOf(target);
            if (block != target)
                break;
        }
        for (; block != Blocks.Nothing; block = initial.CoverOf(block))
            chain.Add(block);
        chain.Reverse();
        return chain;
    }

    /// <summary>The step after which a support is final and clear.</summary>
    private int WhenReady(Support target) =>
        target.IsTable ? 0
        : destinations.MustMove(target) ? lands[target.Block]
        : leaves[initial.CoverOf(target.Block)];
}
