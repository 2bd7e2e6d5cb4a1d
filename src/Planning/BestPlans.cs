using System.Numerics;

namespace BlocksPlanner.Planning;

/// <summary>
/// The shortest plans of a problem; or, if it has weights or a metric, the cheapest. Two plans differ if their steps or
/// the order of their steps do. The <c>arms</c> of a problem file are alike, so it does not count which one is used.
/// </summary>
public sealed class BestPlans
{
    internal BestPlans(PlanResult result, IReadOnlyList<PlanResult> plans, BigInteger? count, string? reason) =>
        (Result, Plans, Count, Reason) = (result, plans, count, reason);

    /// <summary>The search for one best plan, which came first.</summary>
    public PlanResult Result { get; }

    /// <summary>Distinct best plans, no more than were asked for. Those of a PDDL problem are in its actions.</summary>
    public IReadOnlyList<PlanResult> Plans { get; }

    /// <summary>There are at least so many. Null if a best plan may take steps that cost nothing.</summary>
    public BigInteger? Count { get; }

    /// <summary>Whether <see cref="Count"/> is that of all best plans.</summary>
    public bool IsCountComplete => Reason is null;

    /// <summary>Why the count is not complete, or null.</summary>
    public string? Reason { get; }
}
