namespace BlocksPlanner.Pddl;

/// <summary>
/// A predicate with objects for its arguments, all by number. The same pair also names a function's value.
/// </summary>
internal readonly record struct Fact(int Predicate, params int[] Arguments) : IComparable<Fact>
{
    public bool Equals(Fact other) => Predicate == other.Predicate && Arguments.AsSpan().SequenceEqual(other.Arguments);

    public override int GetHashCode()
    {
        int hash = Predicate;
        foreach (int argument in Arguments)
            hash = (hash * 1_000_003) + argument;
        return hash;
    }

    public int CompareTo(Fact other) =>
        Predicate != other.Predicate
            ? Predicate.CompareTo(other.Predicate)
            : Arguments.AsSpan().SequenceCompareTo(other.Arguments);
}
