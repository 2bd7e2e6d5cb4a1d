namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The books that are kept while a <see cref="CoreLog"/> is checked. Take a shortest plan, and give each variable its
/// meaning in that plan. Invariant: every clause is then true, and the plan has at least <see cref="Bound"/> moves,
/// plus one for each term that is true or is a sum's output yet to be built.
/// </summary>
internal interface ICoreChecker : IClauseSink
{
    int Bound { get; set; }

    /// <summary>What to throw at evidence that does not hold.</summary>
    Exception Reject(string reason);

    void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw Reject(otherwise);
    }

    /// <summary>Rejects the evidence if so many clauses would not fit in memory.</summary>
    void RequireRoomFor(double clauses);

    void AddTerm(Literal term);

    /// <summary>Takes away terms that are counted in the bound now.</summary>
    void Spend(List<int> variables);

    /// <summary>Adds a clause that the log names and the caller has checked; with its number, if it has one.</summary>
    void AddChecked(List<int> clause, int number = int.MaxValue);

    /// <summary>Forgets the variables and clauses, and keeps the bound.</summary>
    void Restart();
}
