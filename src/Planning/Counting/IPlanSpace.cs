namespace BlocksPlanner.Planning.Counting;

/// <summary>The states and steps of a problem as its user stated it, with the exact test for a best next step.</summary>
internal interface IPlanSpace<TState, TStep>
{
    TState Start { get; }

    /// <summary>The same for equal states, and for no others.</summary>
    string KeyOf(TState state);

    IEnumerable<TStep> LegalSteps(TState state);

    TState After(TState state, TStep step);

    decimal PriceOf(TStep step);

    bool MeetsGoal(TState state);

    /// <summary>Needs a state that is on a best plan, and does not meet the goal.</summary>
    Inspecting.Distance<TStep> Measure(TState state);

    /// <summary>A best result with another of its plans.</summary>
    PlanResult WithPlan(PlanResult best, IReadOnlyList<TStep> steps);
}
