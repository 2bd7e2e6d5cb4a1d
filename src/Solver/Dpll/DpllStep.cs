namespace BlocksPlanner.Solver.Dpll;

internal enum DpllAction
{
    Assume,
    Decide,
    Propagate,
    Pure,
    Conflict,

    /// <summary>Undoes the latest open decision, and tries its other value.</summary>
    Backtrack,
}

/// <summary>
/// One thing that DPLL did, under <paramref name="Depth"/> decisions. A propagation and a conflict name their clause by
/// its position among those added, from 0.
/// </summary>
internal readonly record struct DpllStep(DpllAction Action, int Depth, Literal Literal = default, int Clause = -1)
{
    /// <summary>A decision stands level with what came before it, and what follows from it one deeper.</summary>
    public int Indent => Depth - (Action is DpllAction.Decide or DpllAction.Backtrack ? 1 : 0);
}
