namespace BlocksPlanner.Search;

/// <summary>No plan is shorter than this, and none costs less.</summary>
internal readonly record struct Bound(int Length, Cost Cost);
