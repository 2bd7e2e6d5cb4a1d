namespace BlocksPlanner.Reading;

/// <summary>
/// The keys <c>arms</c> and <c>weights</c> as a <see cref="Problem"/> holds them. A weight is paid for each move of its
/// block; or with arms for each pick and each put.
/// </summary>
internal static class Variant
{
    extension(Problem problem)
    {
        public bool IsVariant => problem.Arms is not null || problem.Costs is not null;

        /// <summary>By block, where entry 0 is unused; or null.</summary>
        public decimal[]? Weights =>
            problem.Costs is { } costs
                ? [.. costs.Prices.Select(price => price.Again / (problem.Arms is null ? 1 : 2) * costs.Unit)]
                : null;

        public Problem WithKeys(int? arms, decimal[]? weights) =>
            problem with
            {
                Arms = arms is { } count ? new Arms(count) : null,
                Costs = weights is null ? null : CostsOf(weights, hasArms: arms is not null),
            };

        /// <summary>Without limits that cannot bind. One arm makes whole moves, at the price of both halves.</summary>
        public Problem Simplified() =>
            problem with
            {
                Arms = problem.Arms?.Count > 1 ? problem.Arms : null,
                MaxStacks = problem.MaxStacks < problem.Count ? problem.MaxStacks : null,
                Ceilings = problem.Ceilings?.Min() < problem.Count ? problem.Ceilings : null,
            };
    }

    private static Costs CostsOf(decimal[] weights, bool hasArms)
    {
        // The limits on a weight keep its count below 10¹², so this division is exact and fits.
        decimal unit = CostUnit.Dividing(weights.Skip(1).Select(weight => (Cost)weight)).Size.Value;
        return new Costs([default, .. weights.Skip(1).Select(weight => PriceOf((long)(weight / unit)))], unit);

        Price PriceOf(long each) => hasArms ? new(2 * each, 2 * each, LastPut: each) : new(each, each);
    }
}
