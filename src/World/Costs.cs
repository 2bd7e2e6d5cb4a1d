namespace BlocksPlanner.World;

/// <summary>What it costs to move one block. No part is negative.</summary>
/// <param name="Once">
/// For its first move, which with arms is a pick and a put; or only a put, if it starts held.
/// </param>
/// <param name="Again">For each further move.</param>
/// <param name="LastPut">The part of <paramref name="Once"/> that is saved if it ends in an arm.</param>
internal readonly record struct Price(long Once, long Again, long LastPut = 0);

/// <summary>The price of each block, in whole multiples of a unit.</summary>
/// <param name="Prices">By block; entry 0 is unused.</param>
/// <param name="Unit">What 1 is to the user.</param>
internal sealed record Costs(IReadOnlyList<Price> Prices, decimal Unit = 1)
{
    public const int FewBlocks = 8;

    private const int ManyUnits = 20;

    /// <summary>
    /// Whether the blocks are so few that a search of the states is quick, and the weights so uneven that a bound which
    /// rises by the lightest is slow.
    /// </summary>
    public bool AreFewAndUneven => Prices.Count - 1 <= FewBlocks && Prices.Any(price => price.Again > ManyUnits);

    /// <summary>What a further move of a block costs on average.</summary>
    public double MeanWeight => Prices.Skip(1).Select(price => (double)price.Again).DefaultIfEmpty(1).Average();

    public static long Of(Problem problem, IReadOnlyList<Move> plan)
    {
        if (problem.Costs is null)
            return plan.Count;
        var (visits, isHeld) = (new int[problem.Count + 1], new bool[problem.Count + 1]);
        foreach (int block in problem.Arms?.HeldAtStart ?? [])
            (visits[block], isHeld[block]) = (1, true);
        foreach (var move in plan)
        {
            visits[move.Block] += move.From.IsHand ? 0 : 1;
            isHeld[move.Block] = move.To.IsHand;
        }
        return (
            from block in problem.AllBlocks
            where visits[block] > 0
            let price = problem.PriceOf(block)
            select price.Once + ((visits[block] - 1) * price.Again) - (isHeld[block] ? price.LastPut : 0)
        ).Sum();
    }
}
