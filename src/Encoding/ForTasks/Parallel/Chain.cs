namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>What one action has to do with a literal.</summary>
/// <param name="Action">Its number.</param>
/// <param name="Effect">The number of its effect that undoes the literal; or −1.</param>
/// <param name="Needs">Whether it relies on the literal.</param>
/// <param name="IsSure">Whether it always does so.</param>
internal readonly record struct Link(int Action, int Effect, bool Needs, bool IsSure)
{
    public bool Undoes => Effect >= 0;
}

/// <summary>
/// The actions that touch a literal, in an order. Once one has undone the literal, no later one may need it. That takes
/// a linear number of clauses (Rintanen, Heljanko and Niemelä, 2006).
/// </summary>
internal sealed record Chain(AtomLiteral Literal, Link[] Links)
{
    /// <summary>
    /// So many get a clause each. For more, one variable says that some of them have undone the literal.
    /// </summary>
    private const int MostNamed = 2;

    public void AddTo(Step step, IClauseSink clauses)
    {
        List<Literal> undoers = [];
        foreach (var link in Links)
        {
            if (link.Needs && undoers.Count > MostNamed)
            {
                var some = clauses.NewVariable();
                undoers.ForEach(undoer => clauses.Add(!undoer, some));
                undoers.Clear();
                undoers.Add(some);
            }
            for (int at = 0; link.Needs && at < undoers.Count; at++)
            {
                if (link.IsSure)
                    clauses.Add(!undoers[at], !step.Taken[link.Action]);
                else
                    clauses.Add(!undoers[at], !step.Now[Literal], !step.Taken[link.Action]);
            }
            if (link.Undoes)
                undoers.Add(step.Causes[link.Effect]);
        }
    }

    /// <summary>The same without the parts of links that only keep apart what is apart already.</summary>
    public Chain Pruned(ActionPairs pairs)
    {
        var (undoes, needs) = (new bool[Links.Length], new bool[Links.Length]);
        List<int> passed = [];
        for (int at = 0; at < Links.Length; at++)
        {
            needs[at] = Links[at].Needs && MeetsOnePassed(at);
            if (Links[at].Undoes)
                passed.Add(at);
        }
        passed.Clear();
        for (int at = Links.Length - 1; at >= 0; at--)
        {
            undoes[at] = Links[at].Undoes && MeetsOnePassed(at);
            if (needs[at])
                passed.Add(at);
        }
        var kept = Links.Select((link, at) => link with { Effect = undoes[at] ? link.Effect : -1, Needs = needs[at] });
        return this with { Links = [.. kept.Where(link => link.Undoes || link.Needs)] };

        bool MeetsOnePassed(int at) => passed.Exists(other => pairs.MayCoincide(Links[at].Action, Links[other].Action));
    }
}
