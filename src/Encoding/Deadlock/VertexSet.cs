using System.Numerics;
using System.Runtime.InteropServices;

namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// A set of small numbers, a bit each. A copy of the struct is the same set; the operators make new ones.
/// </summary>
internal readonly struct VertexSet
{
    private readonly ulong[] words;

    public VertexSet(int capacity) => words = new ulong[(capacity + 63) / 64];

    private VertexSet(ulong[] words) => this.words = words;

    public int Count
    {
        get
        {
            int count = 0;
            foreach (ulong word in words)
                count += BitOperations.PopCount(word);
            return count;
        }
    }

    public static VertexSet Of(int capacity, IEnumerable<int> members)
    {
        var set = new VertexSet(capacity);
        foreach (int member in members)
            set.Add(member);
        return set;
    }

    public static VertexSet operator &(VertexSet left, VertexSet right)
    {
        var both = left.Clone();
        for (int index = 0; index < both.words.Length; index++)
            both.words[index] &= right.words[index];
        return both;
    }

    public static VertexSet operator -(VertexSet left, VertexSet right)
    {
        var rest = left.Clone();
        for (int index = 0; index < rest.words.Length; index++)
            rest.words[index] &= ~right.words[index];
        return rest;
    }

    public bool Contains(int vertex) => (words[vertex >> 6] & (1UL << vertex)) != 0;

    public bool ContainsAll(List<int> vertices)
    {
        foreach (int vertex in CollectionsMarshal.AsSpan(vertices))
        {
            if (!Contains(vertex))
                return false;
        }
        return true;
    }

    /// <summary>The members of both sets, written into a buffer.</summary>
    public Span<int> Common(VertexSet other, int[] buffer)
    {
        int count = 0;
        for (int index = 0; index < words.Length; index++)
        {
            for (ulong rest = words[index] & other.words[index]; rest != 0; rest &= rest - 1)
                buffer[count++] = (index << 6) + BitOperations.TrailingZeroCount(rest);
        }
        return buffer.AsSpan(0, count);
    }

    public void Add(int vertex) => words[vertex >> 6] |= 1UL << vertex;

    public void Remove(int vertex) => words[vertex >> 6] &= ~(1UL << vertex);

    public void CopyFrom(VertexSet other) => other.words.CopyTo(words, 0);

    public VertexSet Clone() => new([.. words]);

    public int[] ToArray()
    {
        var members = new int[Count];
        int count = 0;
        foreach (int member in this)
            members[count++] = member;
        return members;
    }

    public Enumerator GetEnumerator() => new(words);

    public struct Enumerator(ulong[] words)
    {
        private int index = -1;
        private ulong rest;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            while (rest == 0)
            {
                if (++index == words.Length)
                    return false;
                rest = words[index];
            }
            Current = (index << 6) + BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            return true;
        }
    }
}
