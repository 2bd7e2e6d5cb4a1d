namespace BlocksPlanner.Planning;

/// <summary>
/// When actions may share a parallel step. In either case all apply in the state before it, and no two have opposite
/// effects.
/// </summary>
public enum StepSemantics
{
    /// <summary>None undoes what another needs, so they work in every order.</summary>
    Forall,

    /// <summary>In some order, none undoes what a later one needs.</summary>
    Exists,
}
