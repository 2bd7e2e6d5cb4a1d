namespace BlocksPlanner.Recognition;

/// <summary>
/// Guesses what facts mean by watching one move. It guesses the facts of "all blocks on the table", lets the domain put
/// one block on another, and notes which facts were true of which block along the way.
/// </summary>
internal static class VocabularyGuesser
{
    private const int MostPatterns = 16, MostChanges = 4;

    /// <param name="world">Where to watch.</param>
    /// <param name="seen">
    /// The patterns in the problem's initial state: the first guess is that all of them hold.
    /// </param>
    /// <param name="blockSlots">The arguments that can hold a block.</param>
    public static IEnumerable<Vocabulary> Guesses(SampleWorld world, HashSet<Fact> seen, HashSet<(int, int)> blockSlots)
    {
        var (task, props) = (world.Sort.Task, world.Sort.TypicalProps);
        var unseen = task
            .Task.Domain.Fluents.Where(task.IsFluent)
            .SelectMany(predicate =>
                task.Task.Predicates[predicate].Arity switch
                {
                    0 => [new Fact(predicate)],
                    1 => props.Prepend(BlockSort.X).Select(argument => new Fact(predicate, argument)),
                    2 => props.SelectMany(prop =>
                        new Fact[] { new(predicate, BlockSort.X, prop), new(predicate, prop, BlockSort.X) }
                    ),
                    _ => [],
                }
            )
            .Where(pattern =>
                pattern
                    .Arguments.Index()
                    .All(each => each.Item != BlockSort.X || blockSlots.Contains((pattern.Predicate, each.Index)))
            );
        Fact[] patterns = [.. seen.Where(pattern => BlockSort.BlocksIn(pattern) < 2).Union(unseen).Take(MostPatterns)];

        var fewestChangesFirst = Enumerable
            .Range(0, 1 << patterns.Length)
            .Where(changed => int.PopCount(changed) <= MostChanges)
            .OrderBy(int.PopCount);
        return fewestChangesFirst.SelectMany(changed =>
        {
            var holding = patterns.Where((pattern, index) => seen.Contains(pattern) == (((changed >> index) & 1) == 0));
            return Watch(world, [.. holding.SelectMany(world.Instances)]);
        });
    }

    /// <summary>
    /// A guess, and those that differ from it in one meaning, the plainest first. An action with a slip, when watched,
    /// teaches a wrong meaning.
    /// </summary>
    public static IEnumerable<Vocabulary> WithAmendments(Vocabulary guess)
    {
        var ofBlocks =
            from each in guess.Properties
            from situations in Vocabulary.UsualProperties
            where situations != (each.Value & ~Situations.OnItself)
            select Amended(copy => copy.Properties[each.Key] = situations);
        var ofHand =
            from fact in guess.HasArm ? guess.Noise : []
            from meansFull in (bool[])[false, true]
            select Amended(copy => copy.HandFacts[fact] = meansFull);
        return ofHand.Concat(ofBlocks).Prepend(guess.Copy()).OrderBy(each => each.Properties.Values.Count(IsRare));

        static bool IsRare(Situations meaning) =>
            meaning is not (Situations.Clear or Situations.OnTable or Situations.Held);

        Vocabulary Amended(Action<Vocabulary> change)
        {
            var copy = guess.Copy();
            change(copy);
            return copy;
        }
    }

    private static IEnumerable<Vocabulary> Watch(SampleWorld world, HashSet<Fact> flat)
    {
        var sort = world.Sort;
        var first = world
            .Successors(flat)
            .FirstOrDefault(next => Changed(flat, next).Any(block => block > 0));
        if (first is null)
            return [];
        if (FindPair(first) is var (p, q))
            return [Read(sort, flat, lifted: null, first, p, q), Read(sort, flat, lifted: null, first, q, p)];

        int held = Changed(flat, first).Max();
        return
            world.Successors(first).FirstOrDefault(next => FindPair(next) is not null)
                is { } stacked
            && FindPair(stacked) is var (x, y)
            ? [Read(sort, flat, first, stacked, held, held == x ? y : x)]
            : [];

        IEnumerable<int> Changed(HashSet<Fact> before, HashSet<Fact> after) =>
            before.Except(after).Concat(after.Except(before)).Select(fact => sort.PatternOf(fact).X);

        (int, int)? FindPair(HashSet<Fact> state) =>
            state
                .Select(sort.PatternOf)
                .Where(found => found.Y > 0)
                .Select(found => ((int, int)?)(found.X, found.Y))
                .FirstOrDefault();
    }

    private static Vocabulary Read(
        BlockSort sort,
        HashSet<Fact> flat,
        HashSet<Fact>? lifted,
        HashSet<Fact> stacked,
        int upper,
        int lower
    )
    {
        var vocabulary = new Vocabulary { HasArm = lifted is not null };
        foreach (var fact in flat.Union(lifted ?? []).Union(stacked))
        {
            var (pattern, x, y) = sort.PatternOf(fact);
            if (BlockSort.BlocksIn(pattern) > 2)
                continue;
            if (y > 0)
                vocabulary.Relations[pattern] = x == upper;
            else if (x > 0)
                vocabulary.Properties[pattern] = SituationsOf(pattern);
            else if (
                lifted?.Contains(fact) is { } whenFull
                && flat.Contains(fact) != whenFull
                && stacked.Contains(fact) != whenFull
            )
                vocabulary.HandFacts[fact] = whenFull;
        }
        return vocabulary;

        Situations SituationsOf(Fact pattern)
        {
            bool alone = flat.Contains(BlockSort.Fill(pattern, sort.StandIn(upper)));
            bool above = stacked.Contains(BlockSort.Fill(pattern, sort.StandIn(upper))),
                below = stacked.Contains(BlockSort.Fill(pattern, sort.StandIn(lower)));
            // The middle of a tower was not seen: a fact that depends on one side only is as at the end that differs.
            return If(alone, Situations.ClearOnTable)
                | If(above, Situations.ClearOnBlock)
                | If(below, Situations.CoveredOnTable)
                | If(above != alone ? above : below, Situations.CoveredOnBlock)
                | If(lifted?.Contains(BlockSort.Fill(pattern, sort.StandIn(upper))) == true, Situations.Held);
        }

        static Situations If(bool condition, Situations situation) => condition ? situation : Situations.None;
    }
}
