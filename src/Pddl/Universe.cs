using System.Collections.Concurrent;
using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>The objects of a task by number, and which of them a variable ranges over.</summary>
internal sealed class Universe
{
    private readonly IReadOnlyList<TypedName> objects;
    private readonly IEnumerable<int> present;
    private readonly HashSet<string>[] typesOf;
    private readonly ConcurrentDictionary<string[], int[]> ranges = [];

    /// <param name="objects">By number.</param>
    /// <param name="types">The domain's.</param>
    /// <param name="present">The objects that variables take, if not all.</param>
    public Universe(IReadOnlyList<TypedName> objects, TypeHierarchy types, IEnumerable<int>? present = null)
    {
        (this.objects, this.present) = (objects, present ?? Enumerable.Range(0, objects.Count));
        var closures = objects.Select(each => each.Types).Distinct().ToDictionary(own => own, types.WithSupertypes);
        typesOf = [.. objects.Select(each => closures[each.Types])];
    }

    public int Count => objects.Count;

    public IReadOnlyList<TypedName> All => objects;

    public TypedName this[int number] => objects[number];

    public bool Fits(int @object, Variable variable)
    {
        foreach (string type in variable.Types)
        {
            if (typesOf[@object].Contains(type))
                return true;
        }
        return false;
    }

    public int[] RangeOf(Variable variable) =>
        ranges.TryGetValue(variable.Types, out int[]? range)
            ? range
            : ranges.GetOrAdd(variable.Types, [.. present.Where(each => Fits(each, variable))]);
}
