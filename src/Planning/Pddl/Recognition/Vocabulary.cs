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

    public static Situations SituationOf(int support, bool isCovered) => (support, isCovered) switch
    {
        (Blocks.Hand, _) => Situations.Held,
        (Blocks.Table, _) => isCovered ? Situations.CoveredOnTable : Situations.ClearOnTable,
        _ => isCovered ? Situations.CoveredOnBlock : Situations.ClearOnBlock,
    };

    /// <summary>The facts that say that one block is on another.</summary>
    public IEnumerable<Fact> On(Stage stage, int upper, int lower) =>
        Relations.Select(relation => relation.Value ? stage.Fill(relation.Key, upper, lower) : stage.Fill(relation.Key, lower, upper));

    /// <summary>Whether the facts about a block alone are those of a situation.</summary>
    public bool Shows(Stage stage, int block, Situations situation, Func<Fact, bool> isTrue) =>
        Properties.All(property => isTrue(stage.Fill(property.Key, block)) == property.Value.HasFlag(situation));

    /// <summary>The facts of an arrangement, given as each block's support.</summary>
    public HashSet<Fact> Describe(Stage stage, int[] supports)
    {
        var covered = supports.ToHashSet();
        HashSet<Fact> facts = [.. HandFacts.Where(hand => hand.Value == covered.Contains(Blocks.Hand)).Select(hand => hand.Key)];
        foreach (int block in stage.AllBlocks)
        {
            var situation = SituationOf(supports[block], covered.Contains(block));
            foreach (var (pattern, situations) in Properties)
            {
                if (situations.HasFlag(situation)) facts.Add(stage.Fill(pattern, block));
            }
            if (supports[block] > Blocks.Table) facts.UnionWith(On(stage, block, supports[block]));
        }
        return facts;
    }

    /// <summary>Whether a fact puts a block on itself: a dead end that many domains allow and no shortest plan needs.</summary>
    public static bool IsSelfSupport(Stage stage, Fact fact) =>
        stage.PatternOf(fact).Pattern is var pattern && Stage.BlocksIn(pattern) == 1 && pattern.Arguments.Count(argument => argument == Stage.X) > 1;
}
