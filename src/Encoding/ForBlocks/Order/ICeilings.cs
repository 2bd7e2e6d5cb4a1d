namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>The clauses that keep each stay under the ceiling of its place.</summary>
internal interface ICeilings
{
    void Add(Stay stay);

    /// <summary>
    /// For two stays that have been added: what follows if the upper begins during the lower, in the same place.
    /// </summary>
    void AddPair(Stay upper, Stay lower, Literal same);
}
