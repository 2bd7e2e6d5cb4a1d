namespace BlocksPlanner.Recognition;

/// <summary>
/// Guesses what facts mean on a table with named places. It reads the stacks off the initial state, and gives each
/// pattern in turn every meaning that fits them.
/// </summary>
internal sealed class PlacesGuesser
{
    private const int MostPatterns = 16;

    private static readonly Situations[] OfBlocksInPlaces = [Situations.OnTable, Situations.Standing, Situations.Clear];

    private readonly Fact relation;
    private readonly bool isUpright;
    private readonly HashSet<(int, int)> blockSlots;
    private readonly Support[] supports;
    private readonly int[] places;

    private PlacesGuesser(BlockSort sort, int predicate, bool isUpright, HashSet<(int, int)> blockSlots)
    {
        (Sort, relation, this.isUpright, this.blockSlots) = (
            sort,
            new Fact(predicate, BlockSort.X, BlockSort.Y),
            isUpright,
            blockSlots
        );
        (supports, places) = (new Support[sort.Objects.Length + 1], new int[sort.Objects.Length + 1]);
        foreach (var fact in sort.Task.Fluents)
        {
            var (pattern, x, y) = sort.PatternOf(fact);
            if (pattern.Equals(relation))
                supports[isUpright ? x : y] = isUpright ? y : x;
            places[x] = Math.Max(places[x], sort.PlaceIn(fact));
        }
    }

    public BlockSort Sort { get; }

    /// <summary>If so, the places are likely just the blocks at the bottom.</summary>
    public bool GoalMovesAPlace =>
        Sort.Task.Task.Goal.Conjuncts.OfType<Atom>()
            .Any(atom => atom.Predicate == relation.Predicate && Sort.PlaceOf(atom.Terms[isUpright ? 0 : 1].Index) > 0);

    /// <summary>One for each predicate that may say "on", read in either direction.</summary>
    public static IEnumerable<PlacesGuesser> AllFor(ReadPart task, HashSet<(int Predicate, int Position)> blockSlots)
    {
        var pairs = task.Fluents.Where(fact => fact.Arguments.Length == 2).ToList();
        var relations = blockSlots
            .GroupBy(slot => slot.Predicate)
            .Where(slots => task.Task.Predicates[slots.Key].Arity == 2 && slots.Count() == 2);
        foreach (var (predicate, upper) in relations.SelectMany(slots => slots.Order()))
        {
            // Whatever stands on or in something is a block, and what else it stands on or in is a place.
            var standings = (
                from fact in pairs
                let at = fact.Predicate == predicate ? upper : blockSlots.Contains((fact.Predicate, 0)) ? 0 : 1
                where blockSlots.Contains((fact.Predicate, at))
                select (Block: fact.Arguments[at], Under: fact.Arguments[1 - at])
            ).ToList();
            int[] blocks = [.. standings.Select(each => each.Block).Distinct().Order()];
            if (
                BlockSort.WithPlaces(task, blocks, [.. standings.Select(each => each.Under).Except(blocks)]) is { } sort
            )
                yield return new PlacesGuesser(sort, predicate, isUpright: upper == 0, blockSlots);
        }
    }

    /// <param name="allowsOmissions">Whether a meaning fits if the initial state has only some of its facts.</param>
    public IEnumerable<Vocabulary> Guesses(bool allowsOmissions)
    {
        var facts = Sort.Task.Fluents.ToLookup(fact => Sort.PatternOf(fact).Pattern);
        Fact[] patterns =
        [
            .. facts.Select(each => each.Key).Union(PatternsThatActionsAdd()).Except([relation]).Take(MostPatterns + 1),
        ];
        if (patterns.Length > MostPatterns || Blocks.FindRing(supports) is not null)
            return [];
        Arrangement.SpreadPlaces(supports, places);
        IEnumerable<Action<Vocabulary>> guesses = [vocabulary => vocabulary.Relations[relation] = isUpright];
        foreach (var pattern in patterns)
        {
            var fitting = MeaningsOf(pattern)
                .Select(meaning => (Meaning: meaning, Facts: With(meaning).Describe(Sort, supports, places)))
                .Where(each => each.Facts.IsSupersetOf(facts[pattern]))
                .Where(each => allowsOmissions || each.Facts.Count == facts[pattern].Count())
                .OrderBy(each => each.Facts.Count)
                .Select(each => each.Meaning)
                .ToList();
            if (BlockSort.IsAboutProps(pattern) || !facts.Contains(pattern))
                fitting.Add(_ => { });
            if (fitting is [])
                return [];
            guesses = guesses.SelectMany(_ => fitting, (others, meaning) => others + meaning);
        }
        return guesses.Select(With);
    }

    private static Vocabulary With(Action<Vocabulary> meanings)
    {
        var vocabulary = new Vocabulary();
        meanings(vocabulary);
        return vocabulary;
    }

    private static IEnumerable<Action<Vocabulary>> MeaningsOf(Fact pattern) =>
        (BlockSort.BlocksIn(pattern), BlockSort.PlacesIn(pattern)) switch
        {
            (1, 0) => Each(Vocabulary.UsualProperties, (vocabulary, situations) =>
            {
                vocabulary.Properties[pattern] = situations;
                vocabulary.HasArm |= situations.HasFlag(Situations.Held);
            }
            ),
            (1, 1) => Each(OfBlocksInPlaces, (vocabulary, situations) => vocabulary.Placings[pattern] = situations),
            (0, 1) => Each([false, true], (vocabulary, meansTaken) => vocabulary.PlaceFacts[pattern] = meansTaken),
            (0, 0) => Each(
                [false, true],
                (vocabulary, meansFull) => (vocabulary.HandFacts[pattern], vocabulary.HasArm) = (meansFull, true)
            ),
            _ => [],
        };

    private static IEnumerable<Action<Vocabulary>> Each<T>(T[] choices, Action<Vocabulary, T> choose) =>
        choices.Select<T, Action<Vocabulary>>(choice => vocabulary => choose(vocabulary, choice));

    private IEnumerable<Fact> PatternsThatActionsAdd() =>
        from predicate in Sort.Task.Task.Domain.Fluents.Where(Sort.Task.IsFluent)
        from arguments in Sort.Task.Task.Predicates[predicate].Arity switch
        {
            0 =>
            [
                [],
            ],
            1 => ArgumentsFor(predicate, 0).Select(only => new[] { only }),
            2 => ArgumentsFor(predicate, 0)
                .SelectMany(_ => ArgumentsFor(predicate, 1), (first, second) => new[] { first, second })
                .Where(pair => pair.Count(BlockSort.X) == 1),
            _ => [],
        }
        select new Fact(predicate, arguments);

    private IEnumerable<int> ArgumentsFor(int predicate, int position) =>
        blockSlots.Contains((predicate, position))
            ? [BlockSort.X, BlockSort.P]
            : Sort.TypicalProps.Prepend(BlockSort.P);
}
