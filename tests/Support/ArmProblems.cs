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
            Costs = random.Below(2) == 0 ? null : new Costs([default, .. whole.AllBlocks.Select(_ => DrawPrice())]),
        };

        Price DrawPrice()
        {
            int lastPut = random.Below(5);
            return new Price(lastPut + random.Below(3), random.Below(6), lastPut);
        }
    }
}
