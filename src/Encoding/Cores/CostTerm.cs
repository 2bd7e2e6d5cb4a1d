namespace BlocksPlanner.Encodings.Cores;

/// <summary>A literal that costs its weight if it is true. No weight is negative.</summary>
internal readonly record struct CostTerm(Literal Literal, long Weight = 1);
