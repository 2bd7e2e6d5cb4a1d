namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>A total order of events, which count from 0: a variable for each pair says which comes first.</summary>
internal sealed class EventOrder(IClauseSink clauses)
{
    /// <summary>Row e has, for each event before e in number, the variable that puts it before e in time.</summary>
    private readonly List<Literal[]> rows = [];

    public int Count => rows.Count;

    public Literal Before(int first, int second) => first < second ? rows[second][first] : !rows[first][second];

    public int NewEvent()
    {
        rows.Add([.. rows.Select(_ => clauses.NewVariable())]);
        if (!clauses.TryAddToOrder(rows[^1]))
            AddTransitivity(rows.Count - 1);
        return rows.Count - 1;
    }

    /// <summary>The events of a literal that puts one before another, or null if it is no such literal.</summary>
    public (int First, int Second)? EventsOf(Literal literal)
    {
        // A row's variables are consecutive, and the rows rise.
        int low = 1, high = rows.Count;
        while (high - low > 1)
            (low, high) =
                rows[(low + high) / 2][0].Variable <= literal.Variable
                    ? ((low + high) / 2, high)
                    : (low, (low + high) / 2);
        if (low >= rows.Count || literal.Variable - rows[low][0].Variable is var other && (other < 0 || other >= low))
            return null;
        return literal.IsNegative
            ? (low, literal.Variable - rows[low][0].Variable)
            : (literal.Variable - rows[low][0].Variable, low);
    }

    /// <summary>How many events a model puts before one.</summary>
    public int RankOf(int @event, Func<Literal, bool> isTrue) =>
        Enumerable.Range(0, Count).Count(other => other != @event && isTrue(Before(other, @event)));

    private void AddTransitivity(int third)
    {
        clauses.Begin("transitivity", "No three events form a cycle, in either direction.", Axiom.AllButLast);
        for (int second = 0; second < third; second++)
        {
            for (int first = 0; first < second; first++)
            {
                clauses.Add(Before(first, second), Before(second, third), Before(third, first));
                clauses.Add(Before(second, first), Before(third, second), Before(first, third));
            }
        }
    }
}
