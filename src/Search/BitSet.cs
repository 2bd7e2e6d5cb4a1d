using System.Numerics;
using System.Runtime.InteropServices;

namespace BlocksPlanner.Search;

/// <summary>
/// A set of small numbers, a bit each. A copy of the struct is the same set; the operators make new ones.
/// </summary>
internal readonly struct BitSet
{
    private readonly ulong[] words;

    public BitSet(int capacity) => words = new ulong[(capacity + 63) / 64];

    private BitSet(ulong[] words) => this.words = words;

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

    public static BitSet Of(int capacity, IEnumerable<int> members)
    {
        var set = new BitSet(capacity);
        foreach (int member in members)
            set.Add(member);
        return set;
    }

    public static BitSet operator &(BitSet left, BitSet right) => left.Clone().IntersectWith(right);

    public static BitSet operator -(BitSet left, BitSet right) => left.Clone().ExceptWith(right);

    public BitSet IntersectWith(BitSet other)
    {
        for (int index = 0; index < words.Length; index++)
            words[index] &= other.words[index];
        return this;
    }

    public void UnionWith(BitSet other)
    {
        for (int word = 0; word < words.Length; word++)
            words[word] |= other.words[word];
    }

    public BitSet ExceptWith(BitSet other)
    {
        for (int index = 0; index < words.Length; index++)
            words[index] &= ~other.words[index];
        return this;
    }

    /// <summary>The least member, or −1 if there is none.</summary>
    public int First() => GetEnumerator() is var members && members.MoveNext() ? members.Current : -1;

    public bool Contains(int member) => (words[member >> 6] & (1UL << member)) != 0;

    public bool ContainsAll(List<int> members)
    {
        foreach (int member in CollectionsMarshal.AsSpan(members))
        {
            if (!Contains(member))
                return false;
        }
        return true;
    }

    /// <summary>The members of both sets, written into a buffer.</summary>
    public Span<int> Common(BitSet other, int[] buffer)
    {
        int count = 0;
        for (int index = 0; index < words.Length; index++)
        {
            for (ulong rest = words[index] & other.words[index]; rest != 0; rest &= rest - 1)
                buffer[count++] = (index << 6) + BitOperations.TrailingZeroCount(rest);
        }
        return buffer.AsSpan(0, count);
    }

    public void Add(int member) => words[member >> 6] |= 1UL << member;

    public void Remove(int member) => words[member >> 6] &= ~(1UL << member);

    public void CopyFrom(BitSet other) => other.words.CopyTo(words, 0);

    public BitSet Clone() => new([.. words]);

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
