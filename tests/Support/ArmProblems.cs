namespace BlocksPlanner.Tests.Support;

/// <summary>Small problems with arms, and their optima by a search that knows only the rules.</summary>
internal static class ArmProblems
{
    /// <summary>By turns with partial goals, clear blocks, blocks held at either end, and prices.</summary>
    public static Problem Draw(int seed, int mostBlocks)
    {
        var random = new SeededRandom((ulong)seed);
        int count = mostBlocks - random.Below(3), arms = 1 + random.Below(2) + (random.Below(3) / 2 * random.Below(3));
        var whole = RandomProblems.Draw(count, 1 + random.Below(2), random);
        int[] held = [.. random.Shuffled(whole.AllBlocks).Take(random.Below(2) * random.Below(arms + 1))];
        var initial = new State([.. whole.Initial.Stacks.Select(stack => stack.Except(held).ToArray()),
            .. held.Select(block => new[] { block })]);

        int omitted = random.Below(4);
        var placed = new Goal(count, whole.Goal.Placements.Where(_ => random.Below(5) >= omitted), []);
        int[] tops = [.. whole.AllBlocks.Where(block => placed.CoverOf(block) == Blocks.Nothing)];
        var goal = new Goal(count, placed.Placements, tops.Where(_ => random.Below(2) == 0));
        var mayEndHeld = tops.Where(block => goal.SupportOf(block).IsAnywhere && random.Below(4) > 0).ToHashSet();
        return new Problem(whole.Names, initial, goal)
        {
            Arms = new Arms(arms) { HeldAtStart = held, MayEndHeld = mayEndHeld },
            Costs = random.Below(2) == 0 ? null : new Costs([default, .. whole.AllBlocks.Select(DrawPrice)]),
        };

        Price DrawPrice(int block)
        {
            int lastPut = random.Below(5), firstPick = held.Contains(block) ? 0 : random.Below(3);
            return new Price(firstPick + lastPut, random.Below(6), lastPut);
        }
    }

    /// <summary>
    /// Dijkstra's algorithm over states, with any block going anywhere. A state has a letter for each block's support,
    /// which is a capital once the block has been in an arm. It pays for a move at its pick, and for a last put at the
    /// end.
    /// </summary>
    public static long LeastCost(Problem problem)
    {
        const int Hand = 20;
        var arms = problem.Arms!;
        string first = string.Concat(problem.AllBlocks.Select(block =>
            (char)(arms.HeldAtStart.Contains(block) ? 'A' + Hand : 'a' + problem.Initial.SupportOf(block).Number)
        ));
        PriorityQueue<string, long> open = new([(first, arms.HeldAtStart.Sum(FirstPickCost))]);
        HashSet<string> closed = [];
        long least = long.MaxValue;
        while (open.TryDequeue(out string? state, out long cost) && cost < least)
        {
            if (!closed.Add(state))
                continue;
            int[] on = [-1, .. state.Select(letter => char.ToLowerInvariant(letter) - 'a')];
            int[] held = [.. problem.AllBlocks.Where(block => on[block] == Hand)];
            int[] clear = [.. problem.AllBlocks.Where(block => on[block] != Hand && !on.Contains(block))];
            if (IsGoal(on, held))
                least = Math.Min(least, cost + problem.AllBlocks.Except(held).Where(HasMoved).Sum(LastPutCost));
            foreach (int block in held.Length < arms.Count ? clear : [])
                Reach(block, Hand, HasMoved(block) ? problem.PriceOf(block).Again : FirstPickCost(block));
            foreach (int block in held)
                Array.ForEach([0, .. clear], target => Reach(block, target, 0));

            bool HasMoved(int block) => char.IsUpper(state[block - 1]);

            void Reach(int block, int target, long price) =>
                open.Enqueue($"{state[..(block - 1)]}{(char)('A' + target)}{state[block..]}", cost + price);
        }
        return least;

        long LastPutCost(int block) => arms.MayEndHeld.Contains(block) ? problem.PriceOf(block).LastPut : 0;

        long FirstPickCost(int block) => problem.PriceOf(block).Once - LastPutCost(block);

        bool IsGoal(int[] on, int[] held) =>
            problem.Goal.Placements.All(goal => on[goal.Block] == goal.Support.Number)
            && !problem.Goal.Clear.Any(on.Contains)
            && held.All(arms.MayEndHeld.Contains);
    }
}
