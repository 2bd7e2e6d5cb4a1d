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
