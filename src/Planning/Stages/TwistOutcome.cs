using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Plans;
using BlocksPlanner.Planning.Reductions;

namespace BlocksPlanner.Planning.Stages;

/// <summary>What the search of a twist's blocks problem came to.</summary>
/// <param name="Relaxation">What was searched.</param>
/// <param name="Encoding">With which.</param>
/// <param name="Reached">The bound that it gave; or without a proof, the cost of its plan.</param>
internal sealed record TwistOutcome(TwistRelaxation Relaxation, PlanEncoding Encoding, Cost Reached)
{
    /// <param name="best">The cost of the best plan, whichever stage found it.</param>
    public string Describe(Cost? best)
    {
        var twist = Relaxation.Twist;
        if (!twist.IsProven)
            return $"the blocks problem gives a plan of cost {Reached}, and no bound: {twist.Obstacle}";
        string arms = twist.Problem.Arms is { Count: > 1 and var count } ? $" with {count} arms" : "";
        return $"the blocks problem{arms} gives a bound of {Reached} ({Encoding.Name} encoding), "
            + (best == Reached ? "and the plan meets it" : "which no plan that was found meets");
    }

    /// <summary>Null if the plan does what blocks cannot.</summary>
    public MovesToDraw? Follow(IReadOnlyList<ActionCall> plan, CancellationToken cancellation)
    {
        var (twist, prices, task) = (Relaxation.Twist, Relaxation.Prices, Relaxation.Twist.Reading.Task);
        if (twist.Follow(plan, cancellation) is not { } moves)
            return null;
        return new(twist.Problem with { Costs = task.HasMetric ? prices?.RoundedDown() : null }, moves)
        {
            IsGuess = !twist.IsProven,
            FurtherReasons =
                from each in prices?.FurtherGoals ?? []
                let text = $"{task.Spell(each.Goal.Fact)} must become {(each.Goal.Value ? "true" : "false")}"
                select new PlanReason(ReasonKind.Goal, 1, text) { Cost = task.HasMetric ? each.Cost.Value : null },
        };
    }
}
