namespace BlocksPlanner.Search;

/// <summary>What a search must know of a table. One that knows a kind knows those before it too.</summary>
internal enum TableKind
{
    /// <summary>Nothing: it has room for every block.</summary>
    Unlimited,

    /// <summary>A limit on the number of stacks.</summary>
    FewStacks,

    /// <summary>Named places or ceilings.</summary>
    Any,
}
