namespace BlocksPlanner.Planning;

/// <summary>What a search is to find.</summary>
public enum PlanObjective
{
    /// <summary>A shortest plan; or, if the problem has a metric, a cheapest one.</summary>
    Cost,

    /// <summary>A plan of the fewest steps, with several actions in a step.</summary>
    Steps,

    /// <summary>The first valid plan.</summary>
    Any,
}
