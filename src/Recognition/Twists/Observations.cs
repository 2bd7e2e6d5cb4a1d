namespace BlocksPlanner.Recognition.Twists;

/// <summary>
/// What some facts have been seen to be, in each of a few cases that are a bit each. It only ever gets less sure.
/// Invariant: a fact without an entry has been false in every case that has been seen.
/// </summary>
internal sealed class Observations
{
    private readonly Dictionary<Fact, (int MayHold, int MustHold)> facts = [];

    public int Seen { get; private set; }

    /// <summary>Grows whenever something is learned.</summary>
    public int Version { get; private set; }

    public int Count => facts.Count;

    /// <summary>True or false if it has always been so in all these cases.</summary>
    public bool? ValueOf(Fact fact, int cases)
    {
        var (may, must) = facts.GetValueOrDefault(fact);
        return (may & cases) == 0 ? false : (cases & Seen & ~must) == 0 ? true : null;
    }

    /// <summary>
    /// Notes one case with the values of some facts, and that of all others if there is a way to ask.
    /// </summary>
    public void Note(int @case, Dictionary<Fact, bool?> values, Func<Fact, bool?>? others)
    {
        var all = others is null ? values.Keys.ToList() : [.. values.Keys.Union(facts.Keys)];
        // Asking may read this table, so every answer comes before the first change.
        var answers = all.ConvertAll(fact => values.TryGetValue(fact, out bool? value) ? value : others?.Invoke(fact));
        bool isNew = (Seen & @case) == 0;
        foreach (var (fact, value) in all.Zip(answers))
        {
            var (may, must) = facts.GetValueOrDefault(fact);
            var next = (value == false ? may : may | @case, value != true ? must & ~@case : isNew
                ? must | @case
                : must);
            if (next != (may, must))
                (facts[fact], Version) = (next, Version + 1);
        }
        (Seen, Version) = (Seen | @case, isNew ? Version + 1 : Version);
    }
}
