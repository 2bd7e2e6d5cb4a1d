namespace BlocksPlanner.World;

/// <summary>The places of a table that tells them apart. They are the numbers 0…m − 1.</summary>
/// <param name="Names">By place.</param>
/// <param name="OfInitialStacks">The place of each of the initial state's stacks.</param>
internal sealed record NamedPlaces(IReadOnlyList<string> Names, IReadOnlyList<int> OfInitialStacks)
{
    /// <summary>The names for people to read. PDDL's, in <see cref="Names"/>, are in lower case for programs.</summary>
    public IReadOnlyList<string> Spellings
    {
        get => field ?? Names;
        init;
    }

    public static string[] Numbered(int count) => [.. Enumerable.Range(0, count).Select(place => $"{place}")];

    /// <param name="names">By place.</param>
    /// <param name="stacks">One for each place; some may be empty.</param>
    public static NamedPlaces Of(IReadOnlyList<string> names, IReadOnlyList<int[]> stacks) =>
        new(names, [.. Enumerable.Range(0, stacks.Count).Where(place => stacks[place].Length > 0)]);

    public string Mention(int place) => $"place {Words.Quote(Spellings[place])}";
}
