using System.Collections;
using System.Runtime.CompilerServices;

namespace BlocksPlanner.Pddl;

/// <summary>
/// The arguments of a fact, as a value. Up to two are held in place: most facts have no more, and with an array for
/// each, large tasks spent their time on cache misses and on garbage collection.
/// </summary>
[CollectionBuilder(typeof(ObjectTuple), nameof(Of))]
internal readonly struct ObjectTuple : IReadOnlyList<int>, IEquatable<ObjectTuple>
{
    /// <summary>Each has this bit flipped, so that 0 stands for none.</summary>
    private const int Present = int.MinValue;

    private readonly int first, second;

    /// <summary>All of them, if they are more than two.</summary>
    private readonly int[]? many;

    private ObjectTuple(int first, int second, int[]? many) =>
        (this.first, this.second, this.many) = (first, second, many);

    public int Length => many?.Length ?? (second != 0 ? 2 : first != 0 ? 1 : 0);

    int IReadOnlyCollection<int>.Count => Length;

    public int this[int index] => many?[index] ?? ((index == 0 ? first : second) ^ Present);

    /// <summary>It keeps a long array, which must not change afterwards.</summary>
    public static implicit operator ObjectTuple(int[] objects) =>
        objects.Length > 2 ? new(0, 0, objects) : Of(objects);

    public static ObjectTuple Of(ReadOnlySpan<int> objects) =>
        objects switch
        {
            [] => default,
            [var only] => new(only ^ Present, 0, null),
            [var one, var other] => new(one ^ Present, other ^ Present, null),
            _ => new(0, 0, objects.ToArray()),
        };

    /// <summary>A copy to change: in the given room for two, or else in a new array.</summary>
    public Span<int> CopyTo(Span<int> room)
    {
        (room[0], room[1]) = (first ^ Present, second ^ Present);
        return many is null ? room[..Length] : many.AsSpan().ToArray();
    }

    public int IndexOf(int @object) =>
        many is not null ? Array.IndexOf(many, @object)
        : first == (@object ^ Present) ? 0
        : second == (@object ^ Present) ? 1
        : -1;

    public bool Contains(int @object) => IndexOf(@object) >= 0;

    /// <summary>In lexicographic order.</summary>
    public int CompareTo(ObjectTuple other) =>
        (many ?? CopyTo([0, 0])).SequenceCompareTo(other.many ?? other.CopyTo([0, 0]));

    public bool Equals(ObjectTuple other) =>
        (first, second) == (other.first, other.second)
        && (many == other.many || many.AsSpan().SequenceEqual(other.many));

    public override bool Equals(object? other) => other is ObjectTuple tuple && Equals(tuple);

    public override int GetHashCode()
    {
        int hash = (second * 1_000_003) + first;
        foreach (int each in many.AsSpan())
            hash = (hash * 1_000_003) + each;
        return hash;
    }

    public IEnumerator<int> GetEnumerator()
    {
        for (int index = 0; index < Length; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
