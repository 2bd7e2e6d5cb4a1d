namespace BlocksPlanner.Recognition;

/// <summary>The abstract semantics where a vocabulary says exactly what each changing fact means.</summary>
/// <param name="sort">Which objects are blocks.</param>
/// <param name="vocabulary">What the changing facts mean.</param>
/// <param name="constants">The static patterns, and the initial facts without blocks. All others are false.</param>
/// <param name="work">Pays for each binding.</param>
internal sealed class VocabularySemantics(
    BlockSort sort,
    Vocabulary vocabulary,
    Dictionary<Fact, bool?> constants,
    WorkLimit work
) : AbstractSemantics(sort, work)
{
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
            .. supports.SelectMany(support => vocabulary.On(Sort.StandIn(step.Block), Sort.StandIn(support))),
            .. from block in supports.Append(step.Block)
            from pattern in vocabulary.Properties.Keys
            select BlockSort.Fill(pattern, Sort.StandIn(block)),
            .. from place in new[] { step.FromPlace, step.ToPlace }.Where(place => place > 0)
            from block in supports.Append(step.Block)
            from pattern in vocabulary.Placings.Keys.Concat(vocabulary.PlaceFacts.Keys)
            select BlockSort.Fill(pattern, Sort.StandIn(block), p: Sort.PlaceStandIn(place)),
        ];
        return touched
            .Distinct()
            .Where(fact => ValueOf(fact, state) != ValueOf(fact, next))
            .ToDictionary(fact => fact, fact => ValueOf(fact, next));
    }

    protected override Situations SummariesIn(AbstractState state) => vocabulary.Reachable;

    protected override bool? MeaningOf(Fact fact, AbstractState state)
    {
        var (pattern, x, y) = Sort.PatternOf(fact);
        if (vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
            return isUpright ? IsOn(x, y, state) : IsOn(y, x, state);
        if (vocabulary.Properties.TryGetValue(pattern, out var situations))
            return situations.HasFlag(SituationOf(x, state));
        if (vocabulary.Placings.TryGetValue(pattern, out situations))
            return situations.HasFlag(SituationOf(x, state)) & IsIn(x, Sort.PlaceIn(fact), state);
        if (vocabulary.PlaceFacts.TryGetValue(pattern, out bool meansTaken))
            return Sort.PlaceIn(fact) == Summaries ? null : meansTaken == state.IsTaken(Sort.PlaceIn(fact));
        if (vocabulary.HandFacts.TryGetValue(fact, out bool meansFull))
            return meansFull == state.IsHandFull;
        if (x > 0 && vocabulary.MeansOnItself(pattern))
            return LinksOf(x, state).Support == Vocabulary.Itself;
        return vocabulary.Noise.Contains(fact) ? null : constants.GetValueOrDefault(pattern, false);
    }

    private static bool? IsIn(int block, int place, AbstractState state) =>
        block < Summaries ? state.PlaceOf(block) == place
        : place == Summaries || state.MayHoldAnother(place, SituationOf(block, state)) ? null
        : false;
}
