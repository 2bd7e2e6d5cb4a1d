namespace BlocksPlanner.Pddl;

/// <summary>
/// A predicate with objects for its arguments, all by number. The same pair also names a function's value.
/// </summary>
internal readonly record struct Fact(int Predicate, params ObjectTuple Arguments) : IComparable<Fact>
{
    public bool Equals(Fact other) => Predicate == other.Predicate && Arguments.Equals(other.Arguments);

    public override int GetHashCode() => (Predicate * 7_368_787) + Arguments.GetHashCode();

    /// <summary>With its arguments the other way round, as a slip may have them.</summary>
    public Fact Reversed() => this with { Arguments = Arguments.Reverse().ToArray() };

    public int CompareTo(Fact other) =>
        Predicate != other.Predicate ? Predicate.CompareTo(other.Predicate) : Arguments.CompareTo(other.Arguments);
}
