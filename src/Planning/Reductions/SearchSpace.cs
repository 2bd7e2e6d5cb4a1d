using BlocksPlanner.Planning.Stages;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// The reduction that a whole search works in: moves without a hand, or a task's actions. It has the same best plans as
/// the user's problem, so only the last plan needs lifting.
/// </summary>
internal abstract class SearchSpace
{
    /// <summary>What the user's lengths count.</summary>
    public abstract PlanUnit Unit { get; }

    /// <summary>Takes settings in the user's terms.</summary>
    public abstract Incumbent Start(Instance instance, SearchSettings settings);

    /// <summary>A bound, or a plan's length and cost, in the user's terms.</summary>
    public abstract Bound Lift(Bound bound);

    /// <summary>What is known for sure when the search has ended, in the user's terms.</summary>
    /// <param name="incumbent">Null if a limit came before there was one.</param>
    public abstract Bound FinalBound(Incumbent? incumbent);

    /// <summary>Adds the plan, if there is a search whose plan is wanted, and the pictures.</summary>
    public abstract PlanResult Complete(PlanResult result, SearchContext? search);
}
