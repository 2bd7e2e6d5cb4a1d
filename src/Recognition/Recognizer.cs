using System.Collections.Concurrent;

namespace BlocksPlanner.Recognition;

/// <summary>The blocks world that a task is proven to be, or else why there is no such proof.</summary>
/// <param name="Blocks">Null without a proof.</param>
/// <param name="Obstacle">Null with one.</param>
/// <param name="Warning">What is wrong with the initial state, if it is meant to be one of blocks.</param>
internal sealed record Recognized(BlocksTask? Blocks, Obstacle? Obstacle, string? Warning = null)
{
    /// <summary>Whether its words were seen to stack things as those of the blocks world do.</summary>
    public bool HasVocabulary { get; init; }

    /// <summary>Whether one slip in its actions would account for the obstacle.</summary>
    public bool IsOneSlipAway { get; init; }

    /// <summary>Set where only the goal or the costs keep it from being the blocks world.</summary>
    public Lazy<OpenBlocks?>? Open { get; init; }

    public static Recognized Not(string reason, string? warning = null) => new(null, new Obstacle(reason), warning);
}

/// <summary>
/// Looks for the blocks world in the tasks of one domain: it guesses what the words mean, and then proves the guess. It
/// remembers the result for tasks that differ only in their blocks, goals and states.
/// </summary>
internal sealed class Recognizer(Domain domain)
{
    /// <summary>
    /// Without an obstacle the vocabulary is proven. With one, it has passed half of the proof, if it is there.
    /// </summary>
    private sealed record ProofResult(Vocabulary? Vocabulary, List<StepAction> StepActions, Obstacle? Obstacle)
    {
        /// <summary>The guess that the obstacle is from.</summary>
        public Vocabulary? Guess { get; init; }

        public bool IsOneSlipAway { get; init; }
    }

    /// <summary>Far more than any blocks world needs, and little enough that other domains lose no time here.</summary>
    private const int MostGuesses = 100, MostWork = 1_000_000, MostTypicalProps = 16;

    /// <summary>One slip can make an action do too much, and leave a step without an action.</summary>
    private const int FaultsOfOneSlip = 2;

    private readonly ConcurrentDictionary<string, ProofResult> results = [];

    public Domain Domain => domain;

    /// <summary>For the tasks whose goals read nothing that the actions do not.</summary>
    private ReadDomain Usual => field ??= new(domain, domain.PredicatesRead);

    public Recognized Recognize(PlanningTask whole)
    {
        var task = whole.PredicatesRead == Usual.Predicates ? new ReadPart(whole, Usual) : new ReadPart(whole);
        if (task.Predicates.Overlaps(domain.Derived))
            return Recognized.Not("it reads derived predicates");
        if (task.Domain.Slots is not { } slots)
            return Recognized.Not("no action is seen to put one thing on another of its kind");

        Recognized? first = null;
        foreach (var sort in BlockSort.Guesses(task, slots))
        {
            RefuseTooManyBlocks(sort);
            var result = Judge(sort, slots);
            var (vocabulary, stepActions, obstacle) = result;
            var found = vocabulary is null
                ? new(null, obstacle)
                : BlocksTask.Read(sort, vocabulary, stepActions, obstacle);
            if (found.Blocks is not null)
                return found;
            if (first is not null && (first.Open is not null || found.Open is null))
                continue;
            first = found with
            {
                HasVocabulary = (vocabulary ?? result.Guess) is not null,
                IsOneSlipAway = result.IsOneSlipAway,
            };
        }
        return RecognizePlaces(task, slots, allowsOmissions: false)
            ?? RecognizePlaces(task, slots, allowsOmissions: true)
            ?? first
            ?? Recognized.Not("no objects are seen to be blocks");
    }

    /// <summary>
    /// Null unless the domain is proven to be blocks in places. These guesses depend on the initial state.
    /// </summary>
    private static Recognized? RecognizePlaces(ReadPart task, HashSet<(int, int)> slots, bool allowsOmissions)
    {
        foreach (
            var guesser in PlacesGuesser.AllFor(task, slots).Where(each => each.Sort.Props.Length <= MostTypicalProps)
        )
        {
            var sort = guesser.Sort;
            if (allowsOmissions && guesser.GoalMovesAPlace)
                continue;
            if (
                Prove(
                    sort,
                    guesser.Guesses(allowsOmissions),
                    ConstantsOf(sort, sort.StaticPatterns()),
                    WorkLimit.OfReading(allowsOmissions ? MostWork / 4 : MostWork)
                )
                is not
                ({ } vocabulary, var stepActions, null)
            )
                continue;
            RefuseTooManyBlocks(sort);
            return BlocksTask.Read(sort, vocabulary, stepActions, unproven: null) with { HasVocabulary = true };
        }
        return null;
    }

    private static void RefuseTooManyBlocks(BlockSort sort)
    {
        var task = sort.Task.Task;
        if (sort.Objects.Length > InputLimits.MaxBlocks)
            throw task.Definition.Source.ErrorAt(task.Objects[sort.Objects[^1]].Offset, InputLimits.TooManyBlocks);
    }

    private static Dictionary<Fact, bool?> ConstantsOf(BlockSort sort, Dictionary<Fact, bool?> statics) =>
        statics
            .Concat(
                from fact in sort.Task.Fluents
                where BlockSort.IsAboutProps(sort.PatternOf(fact).Pattern)
                select KeyValuePair.Create(fact, (bool?)true)
            )
            .ToDictionary();

    private ProofResult Judge(BlockSort sort, HashSet<(int, int)> slots)
    {
        if (sort.TypicalProps.Length > MostTypicalProps)
            return new(null, [], new($"{sort.Props.Length:N0} of its objects are not like the others"));
        var statics = sort.StaticPatterns();
        HashSet<Fact> seen = [.. sort.Task.Fluents.Select(fact => sort.PatternOf(fact).Pattern)];
        if (Screening.TellsBlocksApart(sort, seen))
            return new(null, [], new(BlocksTask.TooManyFacts));

        // All that the guess and the proof depend on.
        var objects = sort.Task.Task.Objects;
        string[] shape =
        [
            string.Join(' ', sort.Task.Predicates.Order()),
            string.Join(' ', objects[sort.Objects[0]].Types),
            .. sort.Props.Select(prop => $"{prop} - {string.Join(' ', objects[prop].Types)}"),
            .. seen.Union(statics.Keys)
                .Order()
                .Select(fact =>
                    $"{fact.Predicate} {string.Join(' ', fact.Arguments)} {statics.GetValueOrDefault(fact)}"
                ),
        ];
        return results.GetOrAdd(string.Join(';', shape), _ =>
        {
            var work = WorkLimit.OfReading(MostWork + (100 * Math.Min(sort.Props.Length, MostWork)));
            var guesses = Screening.MayStack(sort, statics)
                ? VocabularyGuesser.Guesses(new SampleWorld(sort, statics, work), seen, slots)
                : [];
            var result = Prove(sort, guesses, ConstantsOf(sort, statics), work);
            return result.Guess is { } guess && Diagnose(sort, guess, ConstantsOf(sort, statics)) is { } faults
                ? result with { Obstacle = faults[0], IsOneSlipAway = faults.Count <= FaultsOfOneSlip }
                : result;
        });
    }

    /// <summary>The faults under the reading that has the fewest, which is likely the author's.</summary>
    private static List<Obstacle>? Diagnose(BlockSort sort, Vocabulary guess, Dictionary<Fact, bool?> constants)
    {
        var work = WorkLimit.OfReading(MostWork / 4);
        List<Obstacle>? fewest = null;
        try
        {
            foreach (var vocabulary in VocabularyGuesser.WithAmendments(guess)
                .TakeWhile(_ => fewest is not { Count: <= FaultsOfOneSlip }))
            {
                var faults = new SimulationProof(sort, vocabulary, constants, work).FindAllFaults();
                if (faults.Count > 0 && faults.Count < (fewest?.Count ?? int.MaxValue))
                    fewest = faults;
            }
        }
        catch (WorkLimitException) { }
        return fewest;
    }

    private static ProofResult Prove(
        BlockSort sort,
        IEnumerable<Vocabulary> guesses,
        Dictionary<Fact, bool?> constants,
        WorkLimit work
    )
    {
        ProofResult? best = null;
        try
        {
            foreach (var vocabulary in guesses.Take(MostGuesses))
            {
                var proof = new SimulationProof(sort, vocabulary, constants, work);
                var illegal = proof.FindIllegalAction();
                // With named places, half of a proof is of no use.
                var missing = sort.Places is [] || illegal is null
                    ? proof.FindStepsWithoutAction().FirstOrDefault()
                    : illegal;
                if ((illegal ?? missing) is not { } obstacle)
                    return new(vocabulary, proof.StepActions, null);
                bool isHalfProven = illegal is null || missing is null;
                if (best is null || (isHalfProven && best.Vocabulary is null))
                    best = new(isHalfProven ? vocabulary : null, [], obstacle) { Guess = vocabulary };
            }
            return best ?? new(null, [], new("no action or pair of actions is seen to stack one block on another"));
        }
        catch (WorkLimitException)
        {
            return best ?? new(null, [], new("its actions have too many cases to go through"));
        }
    }
}
