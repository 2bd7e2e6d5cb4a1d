using BlocksPlanner.Planning.Pddl.Rules;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>The situations that one block can be in. A set of them is what a fact about one block means.</summary>
[Flags]
internal enum Situations
{
    None = 0,
    ClearOnTable = 1,
    ClearOnBlock = 2,
    CoveredOnTable = 4,
    CoveredOnBlock = 8,
    Held = 16,
    Clear = ClearOnTable | ClearOnBlock,
    OnTable = ClearOnTable | CoveredOnTable,
    Standing = Clear | CoveredOnTable | CoveredOnBlock,
}

/// <summary>What a domain's facts say about blocks, pattern by pattern.</summary>
internal sealed class Vocabulary
{
    public bool HasArm { get; init; }

    /// <summary>Patterns of two blocks: true if it says that X is on Y, false if Y is on X.</summary>
    public Dictionary<Fact, bool> Relations { get; } = [];

    /// <summary>Patterns of one block, with the situations in which they are true.</summary>
    public Dictionary<Fact, Situations> Properties { get; } = [];

    /// <summary>Facts without blocks: true if it says that the hand is full, false if empty.</summary>
    public Dictionary<Fact, bool> HandFacts { get; } = [];

    /// <summary>Other facts without blocks, such as <c>(clear table)</c>, that actions change to no purpose.</summary>
    public HashSet<Fact> Noise { get; } = [];

    public static Situations SituationOf(int support, bool isCovered) =>
        (support, isCovered) switch
        {
            (Blocks.Hand, _) => Situations.Held,
            (Blocks.Table, _) => isCovered ? Situations.CoveredOnTable : Situations.ClearOnTable,
            _ => isCovered ? Situations.CoveredOnBlock : Situations.ClearOnBlock,
        };

    /// <summary>The facts that say that one block is on another.</summary>
    public IEnumerable<Fact> On(Stage stage, int upper, int lower) =>
        Relations.Select(relation =>
            relation.Value ? stage.Fill(relation.Key, upper, lower) : stage.Fill(relation.Key, lower, upper)
        );

    /// <summary>Whether the facts about a block alone are those of a situation.</summary>
    public bool Shows(Stage stage, int block, Situations situation, Func<Fact, bool> isTrue)
    {
        foreach (var (pattern, situations) in Properties)
        {
            if (isTrue(stage.Fill(pattern, block)) != situations.HasFlag(situation))
                return false;
        }
        return true;
    }

    /// <summary>The facts of an arrangement, given as each block's support.</summary>
    public HashSet<Fact> Describe(Stage stage, int[] supports)
    {
        var isCovered = new bool[supports.Length];
        foreach (int support in supports)
            isCovered[Math.Max(support, Blocks.Table)] = true;
        HashSet<Fact> facts = new(capacity: (2 * supports.Length) + 2);
        foreach (var (fact, whenFull) in HandFacts)
        {
            if (whenFull == supports.Contains(Blocks.Hand))
                facts.Add(fact);
        }
        for (int block = 1; block <= stage.BlockCount; block++)
        {
            var situation = SituationOf(supports[block], isCovered[block]);
            foreach (var (pattern, situations) in Properties)
            {
                if (situations.HasFlag(situation))
                    facts.Add(stage.Fill(pattern, block));
            }
            if (supports[block] > Blocks.Table)
                facts.UnionWith(On(stage, block, supports[block]));
        }
        return facts;
    }

    /// <summary>
    /// Whether a fact puts a block on itself: a dead end that many domains allow and no shortest plan needs.
    /// </summary>
    public static bool IsSelfSupport(Stage stage, Fact fact) =>
        stage.PatternOf(fact).Pattern is var pattern
        && Stage.BlocksIn(pattern) == 1
        && pattern.Arguments.Count(argument => argument == Stage.X) > 1;
}
