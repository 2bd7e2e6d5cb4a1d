namespace BlocksPlanner.Planning.Generating;

/// <summary>One size of problem, and any length that its shortest plan must have.</summary>
internal sealed record Quota(Shape Shape, int? Length)
{
    public override string ToString() =>
        Words.Count(Shape.Blocks, "block")
        + (Length is { } length ? $" whose shortest plan has {Words.Count(length, Shape.Step)}" : "");
}

/// <summary>
/// Spreads a set over its ranges. The lengths take turns, and within each so do the sizes that can have it. Each length
/// starts at another size, so that a short set is even in both.
/// </summary>
internal sealed class Spread(GeneratorOptions options)
{
    private readonly HashSet<(int Blocks, int? Length)> exhausted = [];

    /// <summary>It starts where the seed says, so that sets of one problem cover the ranges too.</summary>
    private long turn = (long)((options.Seed - 1) % int.MaxValue);

    public bool IsRange => MostBlocks > options.Blocks || Lengths > 1;

    private int MostBlocks => options.MaxBlocks ?? options.Blocks;

    /// <summary>With arms, a plan has as many puts as picks.</summary>
    private int Stride => options.Arms is null ? 1 : 2;

    private int? FirstLength => options.Length + (options.Length % Stride);

    private int? LastLength => options.MaxLength ?? options.Length;

    private int Lengths => 1 + ((LastLength - FirstLength) / Stride ?? 0);

    /// <exception cref="InputException">No problem has some size, or some length.</exception>
    public void Check()
    {
        ShapeOf(options.Blocks).Check();
        var largest = ShapeOf(MostBlocks);
        largest.Check();
        if (FewestBlocksFor(LastLength - (LastLength % Stride)) > MostBlocks)
            throw new InputException($"{Words.Count(MostBlocks, "block")} never need more than "
                + Words.Count(2 * (MostBlocks - 1) * Stride, largest.Step));
        if (FirstLength > LastLength)
            throw new InputException("with --arms, --length counts picks and puts, and so must be even");
    }

    /// <summary>Null once every quota is exhausted.</summary>
    public Quota? Next()
    {
        for (long passed = 0; passed <= (long)Lengths * (MostBlocks - options.Blocks + 1); passed++)
        {
            var (round, index) = Math.DivRem(turn++, Lengths);
            int? length = FirstLength + ((int)index * Stride);
            int fewest = FewestBlocksFor(length), blocks = fewest + (int)Spaced(round + index, MostBlocks - fewest + 1);
            if (!exhausted.Contains((blocks, length)))
                return new(ShapeOf(blocks), length);
        }
        return null;
    }

    /// <summary>
    /// Which of some sizes has a turn. With fewer turns than sizes, they are spaced from the first to the last.
    /// </summary>
    private long Spaced(long round, int sizes)
    {
        int rounds = 1 + ((options.Count - 1) / Lengths);
        return rounds > 1 && rounds < sizes && exhausted.Count == 0
            ? round % rounds * (sizes - 1) / (rounds - 1)
            : round % sizes;
    }

    public void Exhaust(Quota quota) => exhausted.Add((quota.Shape.Blocks, quota.Length));

    /// <summary>
    /// On an unlimited table, at worst all blocks but one go to the table, and all but one leave it again.
    /// </summary>
    private int FewestBlocksFor(int? length) =>
        options is { Places: null, MaxStacks: null } && length is { } steps
            ? Math.Max(options.Blocks, 1 + (int)((steps + (2L * Stride) - 1) / (2 * Stride)))
            : options.Blocks;

    private Shape ShapeOf(int blocks) =>
        new(blocks, options.Stacks, options.Places, options.MaxHeight?.ToArray())
        {
            MaxStacks = options.MaxStacks,
            Arms = options.Arms,
            MaxWeight = options.MaxWeight,
        };
}
