namespace BlocksPlanner.Recognition;

/// <summary>Why a set of facts is no physical arrangement, and the fact most to blame.</summary>
/// <param name="Cause">In plain words.</param>
/// <param name="Culprit">One of the facts, if any is to blame.</param>
/// <param name="IsOmission">Whether it would be one with some more facts.</param>
internal sealed record Flaw(string Cause, Fact? Culprit, bool IsOmission = false)
{
    /// <summary>Whether the fact is about something else, such as a colour, and so no slip.</summary>
    public bool IsForeign { get; init; }
}

/// <summary>The arrangement that a set of facts describes, as far as it does describe one.</summary>
internal sealed class Arrangement
{
    private readonly Vocabulary vocabulary;
    private readonly BlockSort sort;
    private readonly IReadOnlySet<Fact> facts;
    private readonly int[] covers;

    public Arrangement(Vocabulary vocabulary, BlockSort sort, IReadOnlySet<Fact> facts)
    {
        (this.vocabulary, this.sort, this.facts) = (vocabulary, sort, facts);
        Supports = new Support[sort.Objects.Length + 1];
        covers = new int[Supports.Length];
        Places = new int[Supports.Length];
        Flaw = ReadRelations() ?? FindRing() ?? ReadHand() ?? ReadPlaces() ?? FindMismatch();
    }

    /// <summary>For each block: a block, the table or the hand.</summary>
    public Support[] Supports { get; }

    /// <summary>For each block, its place from 1; or 0.</summary>
    public int[] Places { get; }

    /// <summary>The block in the hand, or <see cref="Blocks.Nothing"/>.</summary>
    public int Held { get; private set; }

    public Flaw? Flaw { get; }

    /// <summary>Gives each block the place of the bottom of its stack. Needs supports without a ring.</summary>
    public static void SpreadPlaces(Support[] supports, int[] places)
    {
        var path = new Stack<int>();
        var isDone = new bool[supports.Length];
        foreach (int block in Blocks.UpTo(supports.Length - 1))
        {
            for (int each = block; !isDone[each] && supports[each].IsBlock; each = supports[each].Block)
                path.Push(each);
            while (path.TryPop(out int each))
                (places[each], isDone[each]) = (places[supports[each].Block], true);
        }
    }

    /// <summary>
    /// In plain words, how things stand with what a fact is about; or null if it is about nothing physical.
    /// </summary>
    public string? Explain(Fact fact)
    {
        var (pattern, x, y) = sort.PatternOf(fact);
        if (vocabulary.HandFacts.ContainsKey(fact))
            return Held == Blocks.Nothing ? "the hand is empty" : $"the hand holds {Mention(Held)}";
        if (vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
            return Whereabouts(isUpright ? x : y);
        if (vocabulary.Placings.ContainsKey(pattern))
            return Whereabouts(x) + (Places[x] > 0 ? $" in {MentionPlace(Places[x])}" : "");
        if (vocabulary.PlaceFacts.ContainsKey(pattern) && sort.PlaceIn(fact) is var place)
            return $"{(Array.IndexOf(Places, place) is > 0 and int block ? Mention(block) : "nothing")} is in "
                + $"{MentionPlace(place)}";
        if (!vocabulary.Properties.TryGetValue(pattern, out var situations))
            return null;

        bool isAboutCover =
            situations.HasFlag(Situations.ClearOnTable) != situations.HasFlag(Situations.CoveredOnTable);
        if (!isAboutCover || x == Held)
            return Whereabouts(x);
        return $"{(covers[x] == Blocks.Nothing ? "nothing" : Mention(covers[x]))} is on {Mention(x)}";
    }

    private string Mention(Support support) => sort.Mention(support);

    private string MentionPlace(int place) => Words.Quote(sort.Task.Task.Objects[sort.Places[place - 1]].Spelling);

    private string Spell(Fact fact) => sort.Task.Task.Spell(fact);

    private string Whereabouts(int block) =>
        $"{Mention(block)} is {(block == Held ? "in" : "on")} {Mention(Supports[block])}";

    private Flaw? ReadRelations()
    {
        foreach (var fact in facts)
        {
            var (pattern, x, y) = sort.PatternOf(fact);
            if (!vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
            {
                if (vocabulary.Placings.ContainsKey(pattern))
                    Places[x] = sort.PlaceIn(fact);
                if (
                    BlockSort.IsAboutProps(pattern)
                    || vocabulary.Properties.ContainsKey(pattern)
                    || vocabulary.Placings.ContainsKey(pattern)
                    || vocabulary.PlaceFacts.ContainsKey(pattern)
                )
                    continue;
                return new Flaw(
                    vocabulary.MeansOnItself(pattern)
                        ? $"{Mention(x)} stands on itself"
                        : $"{Spell(fact)} says something that the blocks world has no place for",
                    fact
                )
                {
                    IsForeign = !vocabulary.MeansOnItself(pattern),
                };
            }

            var (upper, lower) = isUpright ? (x, y) : (y, x);
            if (!Supports[upper].IsTable && Supports[upper] != lower)
                return new Flaw(
                    $"{Mention(upper)} stands on both {Mention(Supports[upper])} and {Mention(lower)}",
                    fact
                );
            if (covers[lower] != Blocks.Nothing && covers[lower] != upper)
                return new Flaw($"both {Mention(covers[lower])} and {Mention(upper)} stand on {Mention(lower)}", fact);
            (Supports[upper], covers[lower]) = (lower, upper);
        }
        return null;
    }

    private Flaw? FindRing() =>
        Blocks.FindRing(Supports) is { } ring
            ? new Flaw(
                $"a cycle never reaches the table: {Words.List(ring.Select(Whereabouts))}",
                vocabulary.On(sort.Objects[ring[0] - 1], sort.Objects[ring[1] - 1]).First()
            )
            : null;

    private Flaw? ReadHand()
    {
        var loose = Blocks
            .UpTo(vocabulary.HasArm ? sort.Objects.Length : 0)
            .Where(block => Supports[block].IsTable && covers[block] == Blocks.Nothing);
        foreach (
            int block in loose.Where(block =>
                vocabulary.Shows(sort.Objects[block - 1], Situations.Held, facts.Contains)
            )
        )
        {
            if (Held != Blocks.Nothing)
                return new Flaw($"the hand holds both {Mention(Held)} and {Mention(block)}", AnyFactAbout(block));
            (Held, Supports[block]) = (block, Support.Hand);
        }
        return null;
    }

    private Flaw? ReadPlaces()
    {
        if (sort.Places is [])
            return null;
        SpreadPlaces(Supports, Places);
        Dictionary<int, int> bottoms = [];
        foreach (int block in Blocks.UpTo(sort.Objects.Length).Where(block => Supports[block].IsTable))
        {
            if (Places[block] == 0)
                return new Flaw($"{Mention(block)} is in no place", AnyFactAbout(block));
            if (!bottoms.TryAdd(Places[block], block))
                return new Flaw(
                    $"both {Mention(bottoms[Places[block]])} and {Mention(block)} stand in "
                        + $"{MentionPlace(Places[block])}",
                    AnyFactAbout(block)
                );
        }
        return null;
    }

    /// <summary>The arrangement is known by now; the facts must be exactly its own.</summary>
    private Flaw? FindMismatch()
    {
        var expected = vocabulary.Describe(sort, Supports, Places);
        List<Fact> missing = [.. expected.Where(fact => !facts.Contains(fact))];
        if (missing is [] && facts.Count == expected.Count)
            return null;
        foreach (var fact in facts.Where(fact => !expected.Contains(fact)))
        {
            var (pattern, block, _) = sort.PatternOf(fact);
            string? cause =
                vocabulary.Properties.GetValueOrDefault(pattern) == Situations.Held
                    ? $"{Spell(fact)} puts {Mention(block)} in the hand, and other facts about it do not"
                : Explain(fact) is { } truth ? $"{Spell(fact)} cannot be true, as {truth}"
                : null;
            if (cause is not null)
                return new Flaw(missing is [] ? cause : $"{cause}; and {NameMissing(missing)}", fact);
        }
        if (missing is [])
            return null;

        var (kind, subject, _) = sort.PatternOf(missing[0]);
        string omission =
            missing.Count > 1 ? NameMissing(missing)
            : (vocabulary.Properties.GetValueOrDefault(kind) & ~Situations.OnItself) == Situations.OnTable
                ? $"{Mention(subject)} stands nowhere: it is on no block, and {NameMissing(missing)}"
            : $"{Explain(missing[0])}, yet {NameMissing(missing)}";
        return new Flaw(omission, AnyFactAbout(subject), IsOmission: true);
    }

    private string NameMissing(List<Fact> missing) =>
        $"{Words.List(missing.OrderBy(fact => sort.PatternOf(fact).X).Select(Spell))} "
            + $"{(missing.Count == 1 ? "is" : "are")} missing";

    private Fact? AnyFactAbout(int block) =>
        facts
            .Where(fact => block > 0 && fact.Arguments.Contains(sort.Objects[block - 1]))
            .Cast<Fact?>()
            .FirstOrDefault();
}
