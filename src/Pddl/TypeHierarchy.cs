using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>
/// Which types are subtypes of which. One that is never declared is a subtype of <c>object</c> alone.
/// </summary>
internal sealed class TypeHierarchy(List<TypedName> declarations)
{
    public const string AnyType = "object";

    private readonly ILookup<string, string[]> parents = declarations.ToLookup(type => type.Name, type => type.Types);

    public HashSet<string> Declared { get; } =
    [AnyType, .. declarations.SelectMany(type => type.Types.Append(type.Name))];

    /// <summary>Whether an object that is declared with some types has one of the wanted.</summary>
    public bool Fits(string[] own, string[] wanted) => WithSupertypes(own).Overlaps(wanted);

    /// <summary>Whether some type is one of these and one of those, or a subtype of both.</summary>
    public bool Overlap(string[] these, string[] those) =>
        these.Concat(those).Concat(Declared).Any(type => Fits([type], these) && Fits([type], those));

    public HashSet<string> WithSupertypes(IEnumerable<string> types)
    {
        HashSet<string> all = [];
        for (Queue<string> queue = new([.. types, AnyType]); queue.TryDequeue(out string? type);)
        {
            if (!all.Add(type))
                continue;
            foreach (string parent in parents[type].SelectMany(types => types))
                queue.Enqueue(parent);
        }
        return all;
    }
}
