namespace BlocksPlanner.Recognition.Twists;

/// <summary>Where a block is. If that is the hand, it also says which arm, from 0.</summary>
internal readonly record struct BlockPosition(int Block, Support Support, int Arm = Blocks.Anywhere);

/// <summary>
/// A guess at the few facts that say where blocks are: one relation for "on", and a pattern for each arm. A block that
/// none of them places is on the table. All other facts may mean anything.
/// </summary>
/// <param name="Sort">The blocks.</param>
/// <param name="On">The relation's predicate.</param>
/// <param name="Upper">Its argument that holds the upper block.</param>
/// <param name="Arms">By arm, the pattern that says that it holds X.</param>
internal sealed record Reading(BlockSort Sort, int On, int Upper, Fact[] Arms)
{
    private const int MostArms = 63;

    public PlanningTask Task => Sort.Task.Task;

    /// <summary>
    /// Where no fact says that a block is held, the pattern that says that X is on the table. There is then one arm,
    /// which holds the block that nothing places.
    /// </summary>
    public Fact? Floor { get; private init; }

    public int ArmCount => Floor is null ? Arms.Length : 1;

    private Fact[] Patterns => field ??= Floor is { } floor ? [floor] : Arms;

    private int[] PatternPredicates => field ??= [.. Patterns.Select(pattern => pattern.Predicate).Distinct()];

    /// <summary>The actions that may change where a block is.</summary>
    public Schema[] Movers => field ??= Array.FindAll(Sort.Task.Actions, action => SlotsOfSteps(action).Any());

    /// <summary>The guesses worth trying, likeliest first.</summary>
    public static IEnumerable<Reading> Guesses(ReadPart task, HashSet<(int Predicate, int Position)> blockSlots)
    {
        var relations = blockSlots
            .Where(slot => task.IsFluent(slot.Predicate) && task.Task.Predicates[slot.Predicate].Arity == 2)
            .Where(slot => blockSlots.Contains((slot.Predicate, 1 - slot.Position)))
            .OrderBy(slot => (slot.Position, slot.Predicate))
            .ToList();
        var armless = (
            from relation in relations
            from blocks in BlocksFor(task, relation, blockSlots)
            select new Reading(BlockSort.Of(task, blocks), relation.Predicate, relation.Position, [])
        ).ToList();
        return armless.SelectMany(reading => reading.WithArms().Concat(reading.WithFloor())).Concat(armless);
    }

    /// <summary>What a fact says of a block's position, or null.</summary>
    public BlockPosition? PositionIn(Fact fact)
    {
        if (fact.Predicate != On && !PatternPredicates.Contains(fact.Predicate))
            return null;
        var (pattern, x, y) = Sort.PatternOf(fact);
        return fact.Predicate == On && y > 0 ? (Upper == 0 ? new(x, y) : new(y, x))
            : fact.Predicate == On && pattern.Arguments is [BlockSort.X, BlockSort.X] ? new(x, Vocabulary.Itself)
            : Array.IndexOf(Arms, pattern) is >= 0 and int arm ? new(x, Support.Hand, arm)
            : pattern.Equals(Floor) ? new(x, Support.Table)
            : null;
    }

    /// <summary>The position of a block that no fact places.</summary>
    public BlockPosition Unplaced(int block) => Floor is null ? new(block, Support.Table) : new(block, Support.Hand, 0);

    /// <summary>By block, its position at the start; or null if those are no arrangement.</summary>
    public BlockPosition[]? ReadStart()
    {
        var placed = Sort.Task.Fluents.Select(PositionIn).OfType<BlockPosition>().ToLookup(each => each.Block);
        BlockPosition[] start =
        [
            new(Blocks.Nothing, Support.Table),
            .. Blocks.UpTo(Sort.Objects.Length).Select(block => placed[block].FirstOrDefault(Unplaced(block))),
        ];
        HashSet<(Support, int)> taken = [];
        if (placed.Any(each => each.Count() > 1)
            || start.Any(each => each.Support == Vocabulary.Itself)
            || start.Any(each => !each.Support.IsTable && !taken.Add((each.Support, each.Arm))))
            return null;
        return Array.Exists(start, each => each.Support.IsBlock && start[each.Support.Block].Support.IsHand)
            || Blocks.FindRing([.. start.Select(each => each.Support)]) is not null
            ? null
            : start;
    }

    /// <summary>
    /// The parameters that may be the block that an action moves, and the one that it goes onto or −1.
    /// </summary>
    public IEnumerable<(int Block, int Target)> SlotsOfSteps(Schema action)
    {
        var atoms = action.Effects.Select(effect => effect.Atom).ToList();
        var ofRelation =
            from atom in atoms
            where atom.Predicate == On
            select (SlotOf(atom.Terms[Upper]), atom.IsPositive ? SlotOf(atom.Terms[1 - Upper]) : -1);
        var ofPatterns =
            from atom in atoms
            from pattern in Patterns
            where atom.Predicate == pattern.Predicate
            select (SlotOf(atom.Terms[pattern.Arguments.IndexOf(BlockSort.X)]), -1);
        return ofRelation.Union(ofPatterns);

        int SlotOf(Term term) => term.IsVariable && term.Index < action.Parameters.Length ? term.Index : -1;
    }

    /// <summary>
    /// All that take part in the relation or in facts of its sort. Where tables are objects, only what stands on
    /// something.
    /// </summary>
    private static IEnumerable<int[]> BlocksFor(ReadPart task, (int, int) upper, HashSet<(int, int)> blockSlots)
    {
        var goals = task.Task.Goal.Conjuncts.OfType<Atom>().Select(atom => atom.Ground([]));
        var uses = (
            from fact in task.Fluents.Concat(goals)
            from each in fact.Arguments.Index()
            where each.Item >= task.Task.Domain.NamedObjects.Count && blockSlots.Contains((fact.Predicate, each.Index))
            select (Object: each.Item, IsUpper: (fact.Predicate, each.Index) == upper)
        ).ToList();
        int[] all = [.. uses.Select(use => use.Object).Distinct().Order()];
        int[] standing = [.. uses.Where(use => use.IsUpper).Select(use => use.Object).Distinct().Order()];
        return new[] { all, standing }.DistinctBy(blocks => blocks.Length).Where(blocks => blocks is not []);
    }

    /// <summary>An arm is what becomes true of a block as it leaves a block, and false as it reaches one.</summary>
    private IEnumerable<Reading> WithArms()
    {
        var dropped = Sort.Task.Actions.SelectMany(action => Beside(action, arriving: true)).ToList();
        var byPredicate = (
            from action in Sort.Task.Actions
            from each in Beside(action, arriving: false)
            where dropped.Exists(other => other.Atom.Predicate == each.Atom.Predicate)
            from pattern in PatternsOf(action, each.Atom, each.Block)
            select pattern
        ).Distinct().GroupBy(pattern => pattern.Predicate).Select(patterns => patterns.ToArray()).ToList();
        return byPredicate
            .Concat(byPredicate.Count > 1 ? [[.. byPredicate.SelectMany(arms => arms)]] : [])
            .Where(arms => arms.Length <= MostArms)
            .OrderByDescending(arms => arms.Length)
            .Select(arms => new Reading(Sort, On, Upper, arms));
    }

    /// <summary>Only where some action takes a block off another, and makes nothing true of it.</summary>
    private IEnumerable<Reading> WithFloor()
    {
        bool liftsSilently = Sort.Task.Actions.Any(action =>
            action.Effects.Any(effect => effect.Atom.Predicate == On && !effect.Atom.IsPositive
                && !action.Effects.Any(other =>
                    other.Atom.IsPositive && other.Atom.Terms.Contains(effect.Atom.Terms[Upper]))));
        return from pattern in liftsSilently
            ? Sort.Task.Fluents.Select(each => Sort.PatternOf(each).Pattern).Distinct()
            : []
               where pattern.Arguments.Count(each => each < 0) == 1
               select new Reading(Sort, On, Upper, []) { Floor = pattern };
    }

    /// <summary>
    /// What an action deletes of a block that it puts on one, or adds of a block that it only takes off.
    /// </summary>
    private IEnumerable<(Atom Atom, Term Block)> Beside(Schema action, bool arriving)
    {
        var atoms = action.Effects.Select(effect => effect.Atom).ToList();
        // An action that forgets to delete the relation still needs it.
        var named = arriving || atoms.Exists(IsLink)
            ? atoms
            : action.Conjuncts.OfType<Atom>().Where(each => each.IsPositive);
        var links = named.Where(IsLink).ToList();
        return from link in links
               where atoms.Where(IsLink).All(other => other.IsPositive == arriving)
               from atom in atoms
               where atom.IsPositive != arriving && atom.Terms.Count(link.Terms[Upper]) == 1
               where !atom.Terms.Contains(link.Terms[1 - Upper])
               select (atom, link.Terms[Upper]);

        bool IsLink(Atom atom) => atom.Predicate == On && Array.TrueForAll(atom.Terms, term => term.IsVariable);
    }

    private IEnumerable<Fact> PatternsOf(Schema action, Atom atom, Term block) =>
        atom.Terms.Aggregate<Term, IEnumerable<int[]>>(
                [[]],
                (starts, term) => starts.SelectMany(
                    _ => term == block ? [BlockSort.X]
                        : !term.IsVariable ? [term.Index]
                        : action.Parameters.ElementAtOrDefault(term.Index) is { } variable
                            ? Sort.Props.Where(prop => Sort.Fits(prop, variable))
                        : [],
                    (start, next) => (int[])[.. start, next]
                )
            )
            .Take(MostArms + 1)
            .Select(arguments => new Fact(atom.Predicate, arguments));
}
