namespace BlocksPlanner.Recognition;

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

    /// <summary>Many domains let a block be put on itself. To the blocks world, such a block is on the table.</summary>
    ClearOnItself = 32,
    CoveredOnItself = 64,
    Clear = ClearOnTable | ClearOnBlock,
    Covered = CoveredOnTable | CoveredOnBlock,
    OnTable = ClearOnTable | CoveredOnTable,
    OnBlock = ClearOnBlock | CoveredOnBlock,
    OnItself = ClearOnItself | CoveredOnItself,
    Standing = Clear | Covered,
}

/// <summary>What a domain's facts say about blocks, pattern by pattern.</summary>
internal sealed class Vocabulary
{
    /// <summary>The support of a block that stands on itself.</summary>
    public static Support Itself => new(-3);

    /// <summary>What domains usually say of one block.</summary>
    public static Situations[] UsualProperties { get; } =
    [
        Situations.Clear,
        Situations.OnTable,
        Situations.Held,
        Situations.Covered,
        Situations.OnBlock,
        Situations.Clear | Situations.Held,
        Situations.Covered | Situations.Held,
    ];

    public bool HasArm { get; set; }

    /// <summary>The objects other than blocks and places that its facts name, such as a table.</summary>
    public IEnumerable<int> Props =>
        Relations.Keys.Concat(Properties.Keys).SelectMany(pattern => pattern.Arguments).Where(each => each >= 0);

    /// <summary>Patterns of two blocks: true if it says that X is on Y, false if Y is on X.</summary>
    public Dictionary<Fact, bool> Relations { get; } = [];

    /// <summary>Patterns of one block, with the situations in which they are true.</summary>
    public Dictionary<Fact, Situations> Properties { get; } = [];

    /// <summary>
    /// Patterns of a block and a place: true if the block is in that place, in one of these situations.
    /// </summary>
    public Dictionary<Fact, Situations> Placings { get; } = [];

    /// <summary>Patterns of one place: true if it says that a block is there, false if none is.</summary>
    public Dictionary<Fact, bool> PlaceFacts { get; } = [];

    /// <summary>Facts without blocks: true if it says that the hand is full, false if empty.</summary>
    public Dictionary<Fact, bool> HandFacts { get; } = [];

    /// <summary>Other facts without blocks that actions change, such as <c>(clear table)</c>.</summary>
    public HashSet<Fact> Noise { get; } = [];

    /// <summary>By the number of each action that may make a step. The proof fills it in.</summary>
    public Dictionary<int, ActionUse> ActionUses { get; } = [];

    /// <summary>The situations that the domain's actions can leave a block in, other than held.</summary>
    public Situations Reachable { get; set; } = Situations.Standing;

    public static Situations SituationOf(Support support, bool isCovered) =>
        support switch
        {
            { IsHand: true } => Situations.Held,
            { IsTable: true } => isCovered ? Situations.CoveredOnTable : Situations.ClearOnTable,
            _ when support == Itself => isCovered ? Situations.CoveredOnItself : Situations.ClearOnItself,
            _ => isCovered ? Situations.CoveredOnBlock : Situations.ClearOnBlock,
        };

    /// <summary>The guess for an unlimited table, without what a proof has learned of it.</summary>
    public Vocabulary Copy()
    {
        var copy = new Vocabulary { HasArm = HasArm };
        foreach (var (pattern, isUpright) in Relations)
            copy.Relations[pattern] = isUpright;
        foreach (var (pattern, situations) in Properties)
            copy.Properties[pattern] = situations & ~Situations.OnItself;
        foreach (var (fact, meansFull) in HandFacts)
            copy.HandFacts[fact] = meansFull;
        return copy;
    }

    /// <summary>The facts that say that one object is on another.</summary>
    public IEnumerable<Fact> On(int upper, int lower) => Relations.Select(relation => On(relation, upper, lower));

    /// <summary>That of one of the <see cref="Relations"/>.</summary>
    public static Fact On(KeyValuePair<Fact, bool> relation, int upper, int lower) =>
        relation.Value ? BlockSort.Fill(relation.Key, upper, lower) : BlockSort.Fill(relation.Key, lower, upper);

    /// <summary>Whether a pattern says that X is on X.</summary>
    public bool MeansOnItself(Fact pattern) => On(BlockSort.X, BlockSort.X).Contains(pattern);

    /// <summary>Whether the facts about an object alone are those of a situation.</summary>
    public bool Shows(int @object, Situations situation, Func<Fact, bool> isTrue)
    {
        foreach (var (pattern, situations) in Properties)
        {
            if (isTrue(BlockSort.Fill(pattern, @object)) != situations.HasFlag(situation))
                return false;
        }
        return true;
    }

    /// <summary>
    /// The facts of an arrangement, given as each block's support and its place, which is 0 if it has none.
    /// </summary>
    public HashSet<Fact> Describe(BlockSort sort, Support[] supports, int[] places)
    {
        var isCovered = new bool[supports.Length];
        foreach (Support support in supports)
            isCovered[support.OrNothing] = true;
        HashSet<Fact> facts = new(capacity: (2 * supports.Length) + 2);
        foreach (var (index, each) in sort.Objects.Index())
        {
            Support support = supports[index + 1];
            foreach (var (pattern, situations) in Properties)
            {
                if (situations.HasFlag(SituationOf(support, isCovered[index + 1])))
                    facts.Add(BlockSort.Fill(pattern, each));
            }
            foreach (var (pattern, situations) in Placings)
            {
                if (places[index + 1] > 0 && situations.HasFlag(SituationOf(support, isCovered[index + 1])))
                    facts.Add(BlockSort.Fill(pattern, each, p: sort.Places[places[index + 1] - 1]));
            }
            if (!support.IsBlock)
                continue;
            foreach (var relation in Relations)
                facts.Add(On(relation, each, sort.Objects[support.Block - 1]));
        }
        foreach (var (pattern, meansTaken) in PlaceFacts)
        {
            var taken = places.Skip(1).ToHashSet();
            var described = sort.Places.Where((_, index) => taken.Contains(index + 1) == meansTaken);
            facts.UnionWith(described.Select(place => BlockSort.Fill(pattern, BlockSort.NoObject, p: place)));
        }
        facts.UnionWith(HandFacts.Keys.Where(fact => HandFacts[fact] == supports.Contains(Support.Hand)));
        return facts;
    }
}
