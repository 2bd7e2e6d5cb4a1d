using BlocksPlanner.Planning.Pddl.Rules;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>Why a set of facts is no physical arrangement, and the fact most to blame.</summary>
internal sealed record Flaw(string Cause, Fact? Culprit);

/// <summary>The arrangement that a set of facts describes, as far as it does describe one.</summary>
internal sealed class Scene
{
    private readonly Vocabulary vocabulary;
    private readonly Stage stage;
    private readonly HashSet<Fact> facts;
    private readonly int[] covers;

    public Scene(Vocabulary vocabulary, Stage stage, HashSet<Fact> facts)
    {
        (this.vocabulary, this.stage, this.facts) = (vocabulary, stage, facts);
        Supports = new int[stage.BlockCount + 1];
        covers = new int[stage.BlockCount + 1];
        Flaw = ReadRelations() ?? FindRing() ?? ReadHand() ?? FindMismatch();
    }

    /// <summary>For each block: a block, the table or the hand.</summary>
    public int[] Supports { get; }

    /// <summary>The block in the hand, or <see cref="Blocks.Nothing"/>.</summary>
    public int Held { get; private set; }

    public Flaw? Flaw { get; }

    /// <summary>
    /// In plain words, how things stand with what a fact is about; or null if it is about nothing physical.
    /// </summary>
    public string? Explain(Fact fact)
    {
        var (pattern, x, y) = stage.PatternOf(fact);
        if (vocabulary.HandFacts.ContainsKey(fact))
            return Held == Blocks.Nothing ? "the hand is empty" : $"the hand holds {stage.Mention(Held)}";
        if (vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
            return Whereabouts(isUpright ? x : y);
        if (!vocabulary.Properties.TryGetValue(pattern, out var situations))
            return null;

        bool isAboutCover =
            situations.HasFlag(Situations.ClearOnTable) != situations.HasFlag(Situations.CoveredOnTable);
        if (!isAboutCover || x == Held)
            return Whereabouts(x);
        return $"{(covers[x] == Blocks.Nothing ? "nothing" : stage.Mention(covers[x]))} is on {stage.Mention(x)}";
    }

    private string Whereabouts(int block) =>
        $"{stage.Mention(block)} is {(block == Held ? "in" : "on")} {stage.Mention(Supports[block])}";

    private Flaw? ReadRelations()
    {
        foreach (var fact in facts)
        {
            var (pattern, x, y) = stage.PatternOf(fact);
            if (!vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
            {
                if (x == 0 || vocabulary.Properties.ContainsKey(pattern))
                    continue;
                return new Flaw(
                    Vocabulary.IsSelfSupport(stage, fact)
                        ? $"{stage.Mention(x)} stands on itself"
                        : $"{stage.Universe.Spell(fact)} says something that the blocks world has no place for",
                    fact
                );
            }

            var (upper, lower) = isUpright ? (x, y) : (y, x);
            if (Supports[upper] != Blocks.Table && Supports[upper] != lower)
                return new Flaw(
                    $"{stage.Mention(upper)} stands on both "
                        + $"{stage.Mention(Supports[upper])} and {stage.Mention(lower)}",
                    fact
                );
            if (covers[lower] != Blocks.Nothing && covers[lower] != upper)
                return new Flaw(
                    $"both {stage.Mention(covers[lower])} and {stage.Mention(upper)} stand on {stage.Mention(lower)}",
                    fact
                );
            (Supports[upper], covers[lower]) = (lower, upper);
        }
        return null;
    }

    private Flaw? FindRing() =>
        Blocks.FindRing(Supports) is { } ring
            ? new Flaw(
                $"a cycle never reaches the table: {Words.List(ring.Select(Whereabouts))}",
                vocabulary.On(stage, ring[0], ring[1]).First()
            )
            : null;

    private Flaw? ReadHand()
    {
        foreach (
            int block in stage.AllBlocks.Where(block =>
                vocabulary.HasArm && Supports[block] == Blocks.Table && covers[block] == Blocks.Nothing
            )
        )
        {
            if (!vocabulary.Shows(stage, block, Situations.Held, facts.Contains))
                continue;
            if (Held != Blocks.Nothing)
                return new Flaw(
                    $"the hand holds both {stage.Mention(Held)} and {stage.Mention(block)}",
                    AnyFactAbout(block)
                );
            (Held, Supports[block]) = (block, Blocks.Hand);
        }
        return null;
    }

    /// <summary>The arrangement is known by now; the facts must be exactly its own.</summary>
    private Flaw? FindMismatch()
    {
        var expected = vocabulary.Describe(stage, Supports);
        if (expected.SetEquals(facts))
            return null;
        foreach (var fact in facts.Where(fact => !expected.Contains(fact)))
        {
            var (pattern, block, _) = stage.PatternOf(fact);
            if (vocabulary.Properties.GetValueOrDefault(pattern) == Situations.Held)
                return new Flaw(
                    $"{stage.Universe.Spell(fact)} puts {stage.Mention(block)} in the hand, "
                        + "and other facts about it do not",
                    fact
                );
            if (Explain(fact) is { } truth)
                return new Flaw($"{stage.Universe.Spell(fact)} cannot be true, as {truth}", fact);
        }
        foreach (var fact in expected.Where(fact => !facts.Contains(fact)))
        {
            var (pattern, block, _) = stage.PatternOf(fact);
            string cause =
                vocabulary.Properties.GetValueOrDefault(pattern) == Situations.OnTable
                    ? $"{stage.Mention(block)} stands nowhere: it is on no block, "
                        + $"and {stage.Universe.Spell(fact)} is missing"
                    : $"{Explain(fact)}, yet {stage.Universe.Spell(fact)} is missing";
            return new Flaw(cause, AnyFactAbout(block));
        }
        return null;
    }

    private Fact? AnyFactAbout(int block) =>
        facts.Where(fact => block > 0 && fact.Arguments.Contains(stage.ObjectOf(block))).Cast<Fact?>().FirstOrDefault();
}
