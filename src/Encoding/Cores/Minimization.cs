namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The shortest length is a constant, plus the fewest of some terms that a model can make true; or, unless it is exact,
/// at least that.
/// </summary>
internal sealed record Minimization(int Constant, IReadOnlyList<Literal> Terms, bool IsExact);
