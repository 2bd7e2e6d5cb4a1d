namespace BlocksPlanner.Encodings.Cardinality;

/// <summary>Bounds on how many of some literals are true.</summary>
internal static class CardinalityConstraints
{
    private const int GroupSize = 3;

    /// <summary>
    /// At most one of the literals is true, in about 3n clauses. A few exclude one another in pairs; of more, each
    /// group of three is summed up by a new variable, which stands in for them among the rest.
    /// </summary>
    public static void AddAtMostOne(this IClauseSink clauses, IEnumerable<Literal> literals)
    {
        var rest = new Queue<Literal>(literals);
        while (rest.Count > GroupSize + 2)
        {
            var someOfGroup = clauses.NewVariable();
            AddPairs(clauses, [rest.Dequeue(), rest.Dequeue(), rest.Dequeue(), !someOfGroup]);
            rest.Enqueue(someOfGroup);
        }
        AddPairs(clauses, [.. rest]);
    }

    public static void AddExactlyOne(this IClauseSink clauses, Literal[] literals)
    {
        clauses.Add(literals);
        clauses.AddAtMostOne(literals);
    }

    public static void AddAtMost(this IClauseSink clauses, Literal[] literals, int most)
    {
        if (most < literals.Length)
            clauses.Add(!new Totalizer(clauses, literals).AtLeast(most + 1));
    }

    private static void AddPairs(IClauseSink clauses, ReadOnlySpan<Literal> literals)
    {
        for (int first = 0; first < literals.Length; first++)
        {
            foreach (var second in literals[(first + 1)..])
                clauses.Add(!literals[first], !second);
        }
    }
}
