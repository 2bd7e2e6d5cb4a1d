namespace BlocksPlanner.World;

/// <summary>Shares some blocks among places that have ceilings, so that every way to do it is as likely.</summary>
internal static class RandomHeights
{
    /// <summary>
    /// Draws all heights but the roomiest place's with chances in proportion to x to the height, and gives that place
    /// the rest if it fits, with the chance x to the rest. Each outcome then has the chance x to the number of blocks,
    /// for any x; the x here makes success likely. Only sums and products are used, which round alike on every
    /// platform.
    /// </summary>
    public static int[] Draw(int blocks, int[] room, SeededRandom random)
    {
        long slots = room.Sum(each => (long)each);
        if (2L * blocks > slots)
            return [.. room.Zip(Draw((int)(slots - blocks), room, random), (all, free) => all - free)];

        double x = FindRatio(blocks, room);
        int last = Array.IndexOf(room, room.Max());
        var (powers, sums) = Series(x, room[last]);
        while (true)
        {
            int[] heights = [.. room.Select((most, place) => place == last ? 0 : DrawUpTo(most))];
            long rest = blocks - heights.Sum(height => (long)height);
            if (rest < 0 || rest > room[last] || random.Fraction() >= powers[rest])
                continue;
            heights[last] = (int)rest;
            return heights;
        }

        int DrawUpTo(int most) =>
            Array.BinarySearch(sums, 0, most, random.Fraction() * sums[most]) is var found && found < 0
                ? ~found
                : found;
    }

    /// <summary>The x from 0 to 1 at which the heights are expected to add up to the blocks, by bisection.</summary>
    private static double FindRatio(int blocks, int[] room)
    {
        double low = 0, high = 1;
        for (int round = 0; round < 40; round++)
        {
            double x = (low + high) / 2, moment = 0;
            var (powers, sums) = Series(x, room.Max());
            double[] means = [.. powers.Select((power, height) => (moment += power * height) / sums[height])];
            (low, high) = room.Aggregate(0.0, (sum, most) => sum + means[most]) < blocks ? (x, high) : (low, x);
        }
        return high;
    }

    private static (double[] Powers, double[] Sums) Series(double x, int most)
    {
        var (powers, sums) = (new double[most + 1], new double[most + 1]);
        (powers[0], sums[0]) = (1, 1);
        for (int height = 1; height <= most; height++)
            sums[height] = sums[height - 1] + (powers[height] = powers[height - 1] * x);
        return (powers, sums);
    }
}
