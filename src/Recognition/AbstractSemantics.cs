namespace BlocksPlanner.Recognition;

/// <summary>
/// PDDL's semantics on an abstract state, in Kleene's three-valued logic: true or false only if it is so in every
/// arrangement that the state stands for, and otherwise null. Quantifiers range over the props, the state's blocks, and
/// for each situation a summary: all other blocks in that situation, of which there may be none. Likewise there are the
/// state's places, and a summary of all others.
/// </summary>
/// <param name="sort">Which objects are blocks.</param>
/// <param name="vocabulary">What the changing facts mean.</param>
/// <param name="constants">The static patterns, and the initial facts without blocks. All others are false.</param>
/// <param name="work">Pays for each binding.</param>
internal sealed class AbstractSemantics(
    BlockSort sort,
    Vocabulary vocabulary,
    Dictionary<Fact, bool?> constants,
    WorkLimit work
)
{
    /// <summary>
    /// A summary's number is this plus its situation; that of the places is just this. No state has as many.
    /// </summary>
    private const int Summaries = 1000;

    public bool? ValueOf(Fact fact, AbstractState state)
    {
        var (pattern, x, y) = sort.PatternOf(fact);
        if (Array.Exists(fact.Arguments, each => IsSummary(each) && fact.Arguments.Count(each) > 1))
            return null;
        if (vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
            return isUpright ? IsOn(x, y, state) : IsOn(y, x, state);
        if (vocabulary.Properties.TryGetValue(pattern, out var situations))
            return situations.HasFlag(SituationOf(x, state));
        if (vocabulary.Placings.TryGetValue(pattern, out situations))
            return situations.HasFlag(SituationOf(x, state)) & IsIn(x, sort.PlaceIn(fact), state);
        if (vocabulary.PlaceFacts.TryGetValue(pattern, out bool meansTaken))
            return sort.PlaceIn(fact) == Summaries ? null : meansTaken == state.IsTaken(sort.PlaceIn(fact));
        if (vocabulary.HandFacts.TryGetValue(fact, out bool meansFull))
            return meansFull == state.IsHandFull;
        if (x > 0 && vocabulary.MeansOnItself(pattern))
            return LinksOf(x, state).Support == Vocabulary.Itself;
        return vocabulary.Noise.Contains(fact) ? null : constants.GetValueOrDefault(pattern, false);
    }

    public bool? AllHold(IEnumerable<Condition> conditions, int[] binding, AbstractState state)
    {
        bool? all = true;
        foreach (var condition in conditions)
        {
            if ((all &= Holds(condition, binding, state)) == false)
                break;
        }
        return all;
    }

    /// <summary>The facts that an action may change, each with its value afterwards.</summary>
    public Dictionary<Fact, bool?> ChangeOf(Schema action, int[] binding, AbstractState state)
    {
        Dictionary<Fact, (bool? Added, bool? Deleted)> touched = [];
        foreach (var (when, atom) in action.Effects)
        {
            foreach (bool? fires in Answers(when, binding, state))
            {
                var fact = atom.Ground(binding);
                var (added, deleted) = touched.GetValueOrDefault(fact, (false, false));
                touched[fact] = atom.IsPositive ? (added | fires, deleted) : (added, deleted | fires);
            }
        }
        return (
            from each in touched
            let before = ValueOf(each.Key, state)
            where ((each.Value.Added & !before) | (each.Value.Deleted & !each.Value.Added & before)) != false
            select (each.Key, each.Value.Added | (before & !each.Value.Deleted))
        ).ToDictionary();
    }

    /// <summary>The facts that a step changes, if they mean what the vocabulary says.</summary>
    public Dictionary<Fact, bool?> ChangeOf(Move step, AbstractState state)
    {
        var next = state.After(step);
        int[] supports =
        [
            .. new[] { step.From, step.To }
                .Select(each => each == Vocabulary.Itself ? step.Block : each)
                .Where(each => each.IsBlock)
                .Select(each => each.Block),
        ];
        IEnumerable<Fact> touched =
        [
            .. vocabulary.HandFacts.Keys,
            .. supports.SelectMany(support => vocabulary.On(sort.StandIn(step.Block), sort.StandIn(support))),
            .. from block in supports.Append(step.Block)
            from pattern in vocabulary.Properties.Keys
            select BlockSort.Fill(pattern, sort.StandIn(block)),
            .. from place in new[] { step.FromPlace, step.ToPlace }.Where(place => place > 0)
            from block in supports.Append(step.Block)
            from pattern in vocabulary.Placings.Keys.Concat(vocabulary.PlaceFacts.Keys)
            select BlockSort.Fill(pattern, sort.StandIn(block), p: sort.PlaceStandIn(place)),
        ];
        return touched
            .Distinct()
            .Where(fact => ValueOf(fact, state) != ValueOf(fact, next))
            .ToDictionary(fact => fact, fact => ValueOf(fact, next));
    }

    private static (Support Support, int Cover) LinksOf(int block, AbstractState state) =>
        block > Summaries
            ? AbstractState.LinksOf((Situations)(block - Summaries))
            : (state.SupportOf(block), state.CoverOf(block));

    private static Situations SituationOf(int block, AbstractState state) =>
        Vocabulary.SituationOf(LinksOf(block, state).Support, isCovered: LinksOf(block, state).Cover != Blocks.Nothing);

    private static bool? IsOn(int upper, int lower, AbstractState state) =>
        LinksOf(upper, state).Support == AbstractState.SomeBlock && LinksOf(lower, state).Cover == AbstractState.SomeBlock
            ? null
            : LinksOf(upper, state).Support == lower;

    private static bool? IsIn(int block, int place, AbstractState state) =>
        block < Summaries ? state.PlaceOf(block) == place
        : place == Summaries || state.MayHoldAnother(place, SituationOf(block, state)) ? null
        : false;

    private bool IsSummary(int @object) =>
        @object > sort.StandIn(Summaries) && (sort.BlockOf(@object) > Summaries || sort.PlaceOf(@object) == Summaries);

    private bool? Holds(Condition condition, int[] binding, AbstractState state) =>
        condition switch
        {
            Atom atom => ValueOf(atom.Ground(binding), state) ^ !atom.IsPositive,
            Equality(var left, var right, _)
                when IsSummary(left.ValueIn(binding)) && left.ValueIn(binding) == right.ValueIn(binding) => null,
            Equality equality => equality.HoldsFor(binding),
            Junction { IsConjunction: true } all => AllHold(all.Operands, binding, state),
            Junction any => AnyOf(any.Operands.Select(operand => Holds(operand, binding, state))),
            Exists exists => AnyOf(Answers(exists.Query, binding, state)) ^ !exists.IsPositive,
            _ => null,
        };

    private static bool? AnyOf(IEnumerable<bool?> values) =>
        values.Aggregate((bool?)false, (any, value) => any | value);

    /// <summary>Writes each binding that may be an answer in turn, and yields whether it is sure to be one.</summary>
    private IEnumerable<bool?> Answers(Query query, int[] binding, AbstractState state, int bound = 0)
    {
        work.Spend(1 + query.Conjuncts.Length);
        if (bound == query.Variables.Length)
        {
            if (AllHold(query.Conjuncts, binding, state) is var holds && holds != false)
                yield return holds;
            yield break;
        }
        var summaries = AbstractState.Each(vocabulary.Reachable).Select(situation => Summaries + (int)situation);
        var variable = query.Variables[bound];
        var places = sort.Places is [] ? [] : state.AllPlaces.Append(Summaries).Select(sort.PlaceStandIn);
        foreach (int each in sort.Props.Concat(state.AllBlocks.Concat(summaries).Select(sort.StandIn)).Concat(places))
        {
            if (!sort.Fits(binding[variable.Slot] = each, variable))
                continue;
            foreach (bool? holds in Answers(query, binding, state, bound + 1))
                yield return IsSummary(each) ? null : holds;
        }
    }
}
