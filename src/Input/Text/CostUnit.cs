namespace BlocksPlanner.Input;

/// <summary>Searches count costs in whole numbers. This says what such a number is to the user.</summary>
/// <param name="Size">What one unit costs; more than nothing.</param>
/// <param name="Origin">What a plan costs before its first unit.</param>
internal readonly record struct CostUnit(Cost Size, Cost Origin = default)
{
    /// <summary>The largest of which each of some costs is a whole multiple.</summary>
    public static CostUnit Dividing(IEnumerable<Cost> costs) =>
        new(costs.Select(cost => cost.Value).Aggregate(0m, GreatestCommonDivisor) is > 0 and var size ? size : 1);

    public Cost CostOf(Int128 count) => Origin + (Size * Cost.Of(count));

    /// <summary>
    /// The fewest units that cost at least so much. No plan costs a part of one, so a bound stays true.
    /// </summary>
    public Int128 CountOf(Cost cost) => (cost - Origin).CeilingOver(Size);

    private static decimal GreatestCommonDivisor(decimal first, decimal second) =>
        second == 0 ? first : GreatestCommonDivisor(second, first % second);
}
