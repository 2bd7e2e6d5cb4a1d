namespace BlocksPlanner.Recognition.Twists;

/// <summary>
/// What is known of every reachable state, as an abstract semantics. The reading gives the facts of position. Of the
/// other predicates that moving blocks changes, it has observed each pattern of one block in each situation of that
/// block, and each fact without blocks while each arm is empty or full. Any other changing fact may have any value.
/// </summary>
internal sealed class InductiveInvariant : AbstractSemantics
{
    private const int Empty = 1, Full = 2, MostFacts = 300;

    private readonly Reading reading;
    private readonly Dictionary<Fact, bool?> statics;
    private readonly HashSet<int> observed, unfolding = [];
    private readonly Observations ofBlocks = new();

    /// <summary>By arm. Without arms there is one entry, which is always empty.</summary>
    private readonly Observations[] ofArms;

    /// <summary>What holds of the initial state alone.</summary>
    /// <exception cref="WorkLimitException">It has too many kinds of fact.</exception>
    public InductiveInvariant(Reading reading, BlockPosition[] start, WorkLimit work)
        : base(reading.Sort, work)
    {
        (this.reading, statics) = (reading, Sort.StaticPatterns());
        observed = [.. reading.Movers.SelectMany(action => action.Effects, (_, effect) => effect.Atom.Predicate)];
        ofArms = [.. Enumerable.Range(0, Math.Max(1, reading.ArmCount)).Select(_ => new Observations())];

        var byBlock = Describe(Sort.Task.Fluents.Select(fact => KeyValuePair.Create(fact, (bool?)true)));
        HashSet<Support> covered = [.. start.Select(each => each.Support)];
        foreach (var (block, support, _) in start.Skip(1))
        {
            var situation = Vocabulary.SituationOf(support, covered.Contains(block));
            Note(ofBlocks, (int)situation, byBlock.GetValueOrDefault(block, []), _ => false);
        }
        foreach (var (arm, each) in ofArms.Index())
            Note(each, start.Any(at => at.Arm == arm) ? Full : Empty, byBlock.GetValueOrDefault(0, []), _ => false);
    }

    /// <summary>The situations that blocks have been seen in.</summary>
    public Situations Reachable => (Situations)ofBlocks.Seen;

    public Situations Standing => Reachable & ~Situations.Held;

    /// <summary>Those that have been seen with a block.</summary>
    public IEnumerable<int> WorkingArms => Enumerable.Range(0, ofArms.Length).Where(arm => MayBe(Full, arm));

    /// <summary>Grows whenever something is learned.</summary>
    public int Version => ofBlocks.Version + ofArms.Sum(each => each.Version);

    public bool IsObserved(int predicate) => observed.Contains(predicate);

    public bool SaysSomethingOf(int predicate) =>
        IsObserved(predicate) || reading.Task.Domain.Derived.Contains(predicate);

    /// <summary>A complete split by what an arm holds.</summary>
    public IEnumerable<AbstractState> FocusArm(AbstractState state, int arm) =>
        new[] { Empty, Full }.Where(status => MayBe(status, arm)).Select(status => state.WithArm(arm, status == Full));

    /// <summary>A block that may be any, in a complete split by where it is and what is next to it.</summary>
    public IEnumerable<(AbstractState State, int Block)> WithAnyBlock(AbstractState state) =>
        state
            .WithAnyBlock(Standing)
            .Concat(
                from arm in WorkingArms
                where state.IsFull(arm) is null
                select (state.WithArm(arm, isFull: true), state.AllBlocks.Count() + 1)
            );

    /// <summary>Widens it to the states that an action leads to.</summary>
    public void Observe(AbstractState before, Dictionary<Fact, bool?> change, AbstractState after)
    {
        var byBlock = Describe(change);
        foreach (int block in before.AllBlocks.Union(byBlock.Keys).Where(block => block != Blocks.Nothing))
        {
            var (situation, values) = (SituationOf(block, after), byBlock.GetValueOrDefault(block, []));
            int old = (int)SituationOf(block, before);
            Note(ofBlocks, (int)situation, values, old == (int)situation ? null : fact => ofBlocks.ValueOf(fact, old));
        }
        var facts = byBlock.GetValueOrDefault(Blocks.Nothing, []);
        foreach (var (arm, each) in ofArms.Index())
        {
            foreach (int status in new[] { Empty, Full }.Where(status => (StatusesOf(arm, after) & status) != 0))
                Note(each, status, facts, before.IsFull(arm) == after.IsFull(arm) ? null : fact =>
                    ValueOf(fact, before));
        }
    }

    protected override Situations SummariesIn(AbstractState state) =>
        WorkingArms.Any(arm => state.IsFull(arm) is null) ? Reachable : Standing;

    protected override bool? MeaningOf(Fact fact, AbstractState state)
    {
        if (reading.PositionIn(fact) is var (block, support, arm))
        {
            return support.IsBlock ? IsOn(block, support.Block, state)
                : LinksOf(block, state).Support != support ? false
                : !support.IsHand ? true
                : block < Summaries ? state.PlaceOf(block) == arm
                : state.IsFull(arm) is null && MayBe(Full, arm) ? null
                : false;
        }
        var (pattern, x, y) = Sort.PatternOf(fact);
        return reading.Task.Domain.Derived.Contains(fact.Predicate) ? Unfold(fact, state)
            : reading.Task.Domain.IsStatic(fact.Predicate) ? statics.GetValueOrDefault(pattern, false)
            : !IsObserved(fact.Predicate) || y > 0 ? null
            : x > 0 ? ofBlocks.ValueOf(pattern, (int)SituationOf(x, state))
            : ValueByArms(fact, state);
    }

    private bool? ValueByArms(Fact fact, AbstractState state)
    {
        bool? value = null;
        for (int arm = 0; value is null && arm < ofArms.Length; arm++)
            value = ofArms[arm].ValueOf(fact, StatusesOf(arm, state));
        return value;
    }

    private static void Note(Observations table, int @case, Dictionary<Fact, bool?> values, Func<Fact, bool?>? others)
    {
        table.Note(@case, values, others);
        if (table.Count > MostFacts)
            throw new WorkLimitException();
    }

    private bool MayBe(int status, int arm) => (ofArms[arm].Seen & status) != 0;

    private int StatusesOf(int arm, AbstractState state) =>
        state.IsFull(arm) is { } isFull ? (isFull ? Full : Empty) : ofArms[arm].Seen;

    /// <summary>The values of observed patterns, by their block; those without one are under "nothing".</summary>
    private Dictionary<int, Dictionary<Fact, bool?>> Describe(IEnumerable<KeyValuePair<Fact, bool?>> values) =>
        (
            from each in values
            where IsObserved(each.Key.Predicate) && reading.PositionIn(each.Key) is null
            let found = Sort.PatternOf(each.Key)
            where found.Y == 0
            group (found.Pattern, each.Value) by found.X
        ).ToDictionary(patterns => patterns.Key, patterns => patterns.ToDictionary());

    /// <summary>Inside its own rule, a recursive predicate may have any value.</summary>
    private bool? Unfold(Fact fact, AbstractState state)
    {
        if (!unfolding.Add(fact.Predicate))
            return null;
        bool? any = false;
        foreach (var axiom in reading.Task.Domain.AxiomsFor[fact.Predicate])
        {
            bool? fits = axiom.Parameters.Aggregate((bool?)true, (all, each) =>
                all & Sort.MayFit(fact.Arguments[each.Slot], each));
            any |= fits & AllHold(axiom.Conjuncts, axiom.Bind([.. fact.Arguments]), state);
        }
        unfolding.Remove(fact.Predicate);
        return any;
    }
}
