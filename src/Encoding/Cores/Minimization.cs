namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The optimum is a constant, plus the least weight of terms that a model can make true; or, unless it is exact, at
/// least that.
/// </summary>
internal sealed record Minimization(long Constant, IReadOnlyList<CostTerm> Terms, bool IsExact)
{
    /// <summary>What 1 is to the user, if the optimum is a cost; null if it is a length.</summary>
    public decimal? CostUnit { get; init; }

    /// <summary>The optimum, in words.</summary>
    public string Subject =>
        CostUnit switch
        {
            null => "shortest length",
            1 => "least cost",
            _ => FormattableString.Invariant($"least cost, in units of {CostUnit},"),
        };
}
