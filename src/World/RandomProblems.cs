namespace BlocksPlanner.World;

/// <summary>Draws states uniformly, in linear time.</summary>
internal static class RandomProblems
{
    /// <summary>Two independent states: from all that fit, or from those with the given number of stacks.</summary>
    public static Problem Draw(int blocks, int? stacks, SeededRandom random, int? maxStacks = null)
    {
        var initial = DrawState(blocks, stacks, random, maxStacks);
        var goal = Goal.Exactly(DrawState(blocks, stacks, random, maxStacks));
        return new Problem([.. Blocks.UpTo(blocks).Select(block => $"b{block}")], initial, goal)
        {
            MaxStacks = maxStacks,
        };
    }

    /// <summary>Two independent states on numbered places, from all that fit. Needs room for the blocks.</summary>
    /// <param name="blocks">How many.</param>
    /// <param name="places">How many.</param>
    /// <param name="ceilings">One for all places, one for each, or null.</param>
    /// <param name="random">The source of chance.</param>
    public static Problem DrawOnPlaces(int blocks, int places, int[]? ceilings, SeededRandom random)
    {
        int[] room =
        [
            .. Enumerable
                .Range(0, places)
                .Select(place => Math.Min(blocks, ceilings is [int all] ? all : ceilings?[place] ?? blocks)),
        ];
        int[][] start = DrawStacks(), end = DrawStacks();
        return new Problem([.. Blocks.UpTo(blocks).Select(block => $"b{block}")], new State(start), Goal.Exactly(end))
        {
            Places = NamedPlaces.Of(NamedPlaces.Numbered(places), start),
            Ceilings = ceilings,
        };

        int[][] DrawStacks()
        {
            var row = new Queue<int>(random.Shuffled(Blocks.UpTo(blocks)));
            return Array.ConvertAll(
                RandomHeights.Draw(blocks, room, random),
                height => Enumerable.Range(0, height).Select(_ => row.Dequeue()).ToArray()
            );
        }
    }

    /// <summary>
    /// Cuts a shuffled row of blocks at random places. Each state of k stacks comes about in k! ways.
    /// </summary>
    public static State DrawState(int blocks, int? stacks, SeededRandom random, int? maxStacks = null)
    {
        int stackCount = stacks ?? DrawStackCount(blocks, Math.Min(blocks, maxStacks ?? blocks), random);
        int[] row = random.Shuffled(Blocks.UpTo(blocks));
        int[] cuts = [0, .. random.Shuffled(Blocks.UpTo(blocks - 1))[..(stackCount - 1)].Order(), blocks];
        return new State(cuts.Zip(cuts.Skip(1), (start, end) => row[start..end]));
    }

    /// <summary>
    /// The states with k stacks number L(n, k), a Lah number, and L(n, k + 1) / L(n, k) = (n − k) / (k (k + 1)).
    /// Weights are taken outwards from the largest, near √n, so that none overflows; and by products and quotients
    /// alone, which round the same way on every platform.
    /// </summary>
    private static int DrawStackCount(int blocks, int most, SeededRandom random)
    {
        var weights = new double[most + 1];
        int peak = Math.Min(most, (int)Math.Sqrt(blocks));
        weights[peak] = 1;
        for (int k = peak; k < most; k++)
            weights[k + 1] = weights[k] * (blocks - k) / (k * (k + 1.0));
        for (int k = peak - 1; k >= 1; k--)
            weights[k] = weights[k + 1] * (k * (k + 1.0)) / (blocks - k);

        double rest = random.Fraction() * weights.Aggregate((sum, weight) => sum + weight);
        for (int k = 1; k <= most; k++)
        {
            rest -= weights[k];
            if (rest < 0)
                return k;
        }
        return peak;
    }
}
