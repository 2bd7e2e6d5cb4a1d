namespace BlocksPlanner.Recognition;

/// <summary>
/// PDDL's semantics on an abstract state, in Kleene's three-valued logic: true or false only if it is so in every
/// arrangement that the state stands for, and otherwise null. Quantifiers range over the props, the state's blocks, and
/// for each situation a summary: all other blocks in that situation, of which there may be none. Likewise there are the
/// state's places, and a summary of all others.
/// </summary>
/// <param name="sort">Which objects are blocks.</param>
/// <param name="work">Pays for each binding.</param>
internal abstract class AbstractSemantics(BlockSort sort, WorkLimit work)
{
    /// <summary>
    /// A summary's number is this plus its situation; that of the places is just this. No state has as many.
    /// </summary>
    protected const int Summaries = 1000;

    protected BlockSort Sort => sort;

    public static Situations SituationOf(int block, AbstractState state) =>
        Vocabulary.SituationOf(LinksOf(block, state).Support, isCovered: LinksOf(block, state).Cover != Blocks.Nothing);

    public bool? ValueOf(Fact fact, AbstractState state)
    {
        for (int at = 1; at < fact.Arguments.Length; at++)
        {
            if (IsSummary(fact.Arguments[at]) && fact.Arguments.IndexOf(fact.Arguments[at]) < at)
                return null;
        }
        return MeaningOf(fact, state);
    }

    public bool? AllHold(Condition[] conditions, int[] binding, AbstractState state)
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
        Dictionary<Fact, (bool? Added, bool? Deleted)> touched = new(action.Effects.Length);
        foreach (var effect in action.Effects)
        {
            if (effect.IsUnconditional)
            {
                work.Spend();
                Touch(effect.Atom, fires: true);
                continue;
            }
            foreach (bool? fires in Answers(effect.When, binding, state))
                Touch(effect.Atom, fires);
        }
        Dictionary<Fact, bool?> change = new(touched.Count);
        foreach (var (fact, (added, deleted)) in touched)
        {
            bool? before = ValueOf(fact, state);
            if (((added & !before) | (deleted & !added & before)) != false)
                change[fact] = added | (before & !deleted);
        }
        return change;

        void Touch(Atom atom, bool? fires)
        {
            var fact = atom.Ground(binding);
            var (added, deleted) = touched.GetValueOrDefault(fact, (false, false));
            touched[fact] = atom.IsPositive ? (added | fires, deleted) : (added, deleted | fires);
        }
    }

    /// <summary>The value of a fact that names no summary twice.</summary>
    protected abstract bool? MeaningOf(Fact fact, AbstractState state);

    /// <summary>The situations that blocks other than the state's may be in.</summary>
    protected abstract Situations SummariesIn(AbstractState state);

    protected static (Support Support, int Cover) LinksOf(int block, AbstractState state) =>
        block > Summaries
            ? AbstractState.LinksOf((Situations)(block - Summaries))
            : (state.SupportOf(block), state.CoverOf(block));

    protected static bool? IsOn(int upper, int lower, AbstractState state) =>
        LinksOf(upper, state).Support == AbstractState.SomeBlock
            && LinksOf(lower, state).Cover == AbstractState.SomeBlock
            ? null
            : LinksOf(upper, state).Support == lower;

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
            Junction any => AnyHolds(any.Operands, binding, state),
            Exists exists => AnyOf(Answers(exists.Query, binding, state)) ^ !exists.IsPositive,
            _ => null,
        };

    private bool? AnyHolds(Condition[] conditions, int[] binding, AbstractState state) =>
        AnyOf(conditions.Select(each => Holds(each, binding, state)));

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
        var summaries = AbstractState.Each(SummariesIn(state)).Select(situation => Summaries + (int)situation);
        var variable = query.Variables[bound];
        var places = sort.Places is [] ? [] : state.AllPlaces.Append(Summaries).Select(sort.PlaceStandIn);
        foreach (int each in sort.Props.Concat(state.AllBlocks.Concat(summaries).Select(sort.StandIn)).Concat(places))
        {
            if (sort.MayFit(binding[variable.Slot] = each, variable) is var fits && fits == false)
                continue;
            foreach (bool? holds in Answers(query, binding, state, bound + 1))
                yield return IsSummary(each) ? null : holds & fits;
        }
    }
}
