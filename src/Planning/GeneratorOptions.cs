namespace BlocksPlanner.Planning;

/// <summary>What the blocks of a generated problem are called.</summary>
public enum BlockNames
{
    /// <summary>b1, b2, …</summary>
    Numbered,

    /// <summary>Ordinary nouns, new for each problem.</summary>
    Words,

    /// <summary>Meaningless strings, new for each problem.</summary>
    Random,
}

/// <summary>Which random problems to draw. Each option means what the flag of <c>plan generate</c> does.</summary>
/// <param name="Blocks">How many blocks each has; with <see cref="MaxBlocks"/>, the fewest.</param>
public sealed record GeneratorOptions(int Blocks)
{
    /// <summary>How many problems.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The problems are spread evenly over the sizes from <see cref="Blocks"/> to this.</summary>
    public int? MaxBlocks { get; init; }

    /// <summary>The same seed gives the same problems, on every platform.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Exactly so many stacks in both states, on a table without named places.</summary>
    public int? Stacks { get; init; }

    /// <summary>A table that holds at most so many stacks, in places without names.</summary>
    public int? MaxStacks { get; init; }

    /// <summary>A table with just so many places, named 0, 1, …</summary>
    public int? Places { get; init; }

    /// <summary>The most blocks in a place: one number for all, or one for each.</summary>
    public IReadOnlyList<int>? MaxHeight { get; init; }

    /// <summary>So many arms. Lengths then count actions.</summary>
    public int? Arms { get; init; }

    /// <summary>Gives each block a whole weight from 1 to this, as <c>--weights</c> does.</summary>
    public int? MaxWeight { get; init; }

    /// <summary>Keeps only problems whose shortest plan has exactly so many moves, or with arms actions.</summary>
    public int? Length { get; init; }

    /// <summary>The problems are spread evenly over the lengths from <see cref="Length"/> to this.</summary>
    public int? MaxLength { get; init; }

    /// <summary>
    /// Leaves out these problems, and all that renaming blocks makes of them. A block that a goal leaves free counts as
    /// on the table. They are gone through once, before the first draw.
    /// </summary>
    public IEnumerable<ProblemFile>? Exclude { get; init; }

    /// <summary>What the blocks are called. It changes nothing else of a problem.</summary>
    public BlockNames Names { get; init; }

    /// <summary>As <see cref="Solved"/>, and gives each problem its <see cref="GeneratedProblem.Solution"/>.</summary>
    public bool Solutions { get; init; }

    /// <summary>Hears of problems that are solved at the start, and of a part of a range that has run out.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Keeps only one of any problems that are alike after renaming blocks.</summary>
    public bool Distinct { get; init; }

    /// <summary>Keeps only problems that have a plan, and finds their shortest lengths and least costs.</summary>
    public bool Solved { get; init; }

    /// <summary>
    /// The share of the problems, from 0 to 1, that are proven to have no plan; the others all have one.
    /// <see cref="Length"/> and <see cref="Solved"/> then speak of those others.
    /// </summary>
    public double? Unsolvable { get; init; }

    /// <summary>The most time for each problem that is kept; null is 10 s.</summary>
    public TimeSpan? TimeLimit { get; init; }

    internal void Check()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Blocks);
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxBlocks ?? Blocks, Blocks);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(MaxBlocks ?? Blocks, InputLimits.MaxBlocks);
        ArgumentOutOfRangeException.ThrowIfNegative(Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Stacks ?? 1);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxStacks ?? 1);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Places ?? 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Places ?? 1, InputLimits.MaxBlocks);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxHeight?.DefaultIfEmpty().Min() ?? 1, nameof(MaxHeight));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Arms ?? 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Arms ?? 1, InputLimits.MaxArms);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxWeight ?? 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(MaxWeight ?? 1, InputLimits.MaxWeight);
        ArgumentOutOfRangeException.ThrowIfNegative(Length ?? 0);
        if (MaxLength is not null && !(MaxLength >= Length))
            throw new ArgumentOutOfRangeException(nameof(MaxLength), MaxLength, "It needs a Length that is no more.");
        if (!Enum.IsDefined(Names))
            throw new ArgumentOutOfRangeException(nameof(Names));
        if (Unsolvable is not (null or (>= 0 and <= 1)))
            throw new ArgumentOutOfRangeException(nameof(Unsolvable), Unsolvable, "A share is from 0 to 1.");
        ArgumentOutOfRangeException.ThrowIfLessThan(TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero);
    }
}
