namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The books that are kept while a <see cref="CoreLog"/> is checked. Take a best plan, and give each variable its
/// meaning in that plan. Invariant: every clause is then true, and the plan costs at least <see cref="Bound"/>, plus
/// the weight that is left of each true term, and that of each true output of a sum that is yet to be built.
/// </summary>
internal interface ICoreChecker : IClauseSink
{
    long Bound { get; set; }

    /// <summary>What to throw at evidence that does not hold.</summary>
    Exception Reject(string reason);

    void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw Reject(otherwise);
    }

    /// <summary>Rejects the evidence if so many clauses would not fit in memory.</summary>
    void RequireRoomFor(double clauses);

    /// <summary>Takes a variable that is not a term yet. One that weighs nothing is left out.</summary>
    void AddTerm(Literal term, long weight = 1);

    /// <summary>
    /// Takes the least of their weights from each of some terms, and returns it for the caller to count. A term with
    /// no weight left is dropped.
    /// </summary>
    long Spend(List<int> variables);

    /// <summary>Adds a clause that the log names and the caller has checked; with its number, if it has one.</summary>
    void AddChecked(List<int> clause, int number = int.MaxValue);

    /// <summary>Forgets the variables and clauses, and keeps the bound.</summary>
    void Restart();
}
