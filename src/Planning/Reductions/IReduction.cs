namespace BlocksPlanner.Planning.Reductions;

/// <summary>An easier or equal problem, with the way back from its plans and its bounds.</summary>
/// <typeparam name="TProblem">Blocks, or a task.</typeparam>
/// <typeparam name="TInner">A step of its plans.</typeparam>
/// <typeparam name="TOuter">A step of the plans of the problem that it is from.</typeparam>
internal interface IReduction<out TProblem, TInner, TOuter>
{
    TProblem Inner { get; }

    /// <summary>Null if the plan does not fit the outer problem.</summary>
    IReadOnlyList<TOuter>? Lift(IReadOnlyList<TInner> plan);

    /// <summary>Null if the reduction is only a guess, so that a better plan may have no counterpart in it.</summary>
    Bound? Lift(Bound bound);
}
