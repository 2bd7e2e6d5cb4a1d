using BlocksPlanner.Planning.Pddl.Rules;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>
/// A universe whose objects are first some props (a table, an arm) and then the blocks 1…n. The real problem and its
/// probe have the same props, so a pattern, a fact with X, Y and Z for its blocks, means the same in both.
/// </summary>
internal sealed record Stage(Universe Universe, int PropCount, int BlockCount)
{
    public const int X = -2, Y = -3, Z = -4;

    public IEnumerable<int> AllBlocks => Blocks.UpTo(BlockCount);

    public static int BlocksIn(Fact pattern) =>
        Math.Max(0, -1 - Math.Min(pattern.First, Math.Min(pattern.Second, pattern.Third)));

    public int ObjectOf(int block) => PropCount + block - 1;

    public string Mention(int place) =>
        place switch
        {
            Blocks.Table => "the table",
            Blocks.Hand => Problem.HandName,
            _ => Words.Quote(Universe.Objects[ObjectOf(place)].Name),
        };

    /// <summary>A fact's pattern, and the blocks that X and Y stand for (0 where there is none).</summary>
    public (Fact Pattern, int X, int Y) PatternOf(Fact fact)
    {
        int x = 0, y = 0;
        var pattern = new Fact(fact.Predicate, Abstract(fact.First), Abstract(fact.Second), Abstract(fact.Third));
        return (pattern, x, y);

        int Abstract(int argument)
        {
            int block = argument - PropCount + 1;
            if (block < 1 || block > BlockCount)
                return argument;
            if (x == 0)
                x = block;
            if (x == block)
                return X;
            if (y == 0)
                y = block;
            return y == block ? Y : Z;
        }
    }

    public Fact Fill(Fact pattern, int x, int y = 0, int z = 0)
    {
        return new Fact(pattern.Predicate, Concrete(pattern.First), Concrete(pattern.Second), Concrete(pattern.Third));

        int Concrete(int argument) =>
            argument switch
            {
                X => ObjectOf(x),
                Y => ObjectOf(y),
                Z => ObjectOf(z),
                _ => argument,
            };
    }

    /// <summary>Every fact that has a pattern.</summary>
    public IEnumerable<Fact> Instances(Fact pattern) =>
        (
            from x in AllBlocks
            from y in AllBlocks
            from z in AllBlocks
            where x != y && y != z && z != x
            select Fill(pattern, x, y, z)
        ).Distinct();
}
