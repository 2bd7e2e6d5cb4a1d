using System.Collections.Concurrent;

namespace BlocksPlanner.Planning.Recognition;

/// <summary>The blocks world that a task is proven to be, or else why there is no such proof.</summary>
/// <param name="Blocks">Null without a proof.</param>
/// <param name="Obstacle">Null with one.</param>
/// <param name="Warning">What is wrong with the initial state, if it is meant to be one of blocks.</param>
internal sealed record Recognized(BlocksTask? Blocks, string? Obstacle, string? Warning = null);

/// <summary>
/// Looks for the blocks world in the tasks of one domain: it guesses what the words mean, and then proves the guess. It
/// remembers the verdict for tasks that differ only in their blocks, goals and states.
/// </summary>
internal sealed class Recognizer(Domain domain)
{
    /// <summary>
    /// Without an obstacle the vocabulary is proven. With one, it has passed half of the proof, if it is there.
    /// </summary>
    private sealed record Verdict(Vocabulary? Vocabulary, List<StepAction> StepActions, string? Obstacle);

    /// <summary>Far more than any blocks world needs, and little enough that other domains lose no time here.</summary>
    private const int MostGuesses = 100, MostWork = 1_000_000, MostTypicalProps = 16, MostSchemas = 200;

    private readonly ConcurrentDictionary<string, Verdict> verdicts = [];

    public Domain Domain => domain;

    public Recognized Recognize(PlanningTask whole)
    {
        var task = new ReadPart(whole);
        if (task.Predicates.Overlaps(domain.Derived))
            return new(null, "it reads derived predicates");
        if (task.Actions.Length > MostSchemas || BlockSlots.Find(task) is not { } slots)
            return new(null, "no action is seen to put one thing on another of its kind");

        Recognized? first = null;
        foreach (var sort in BlockSort.Guesses(task, slots))
        {
            if (sort.Objects.Length > InputLimits.MaxBlocks)
                throw whole.Definition.Source.ErrorAt(
                    whole.Objects[sort.Objects[^1]].Offset,
                    InputLimits.TooManyBlocks
                );
            var (vocabulary, stepActions, obstacle) = Judge(sort, slots);
            var found = vocabulary is null
                ? new(null, obstacle)
                : BlocksTask.Read(sort, vocabulary, stepActions, obstacle);
            if (found.Blocks is not null)
                return found;
            first ??= found;
        }
        return first ?? new(null, "no objects are seen to be blocks");
    }

    private Verdict Judge(BlockSort sort, HashSet<(int, int)> slots)
    {
        if (sort.TypicalProps.Length > MostTypicalProps)
            return new(null, [], $"{sort.Props.Length:N0} of its objects are not like the others");
        var statics = sort.StaticPatterns();
        HashSet<Fact> seen = [.. sort.Task.Fluents.Select(fact => sort.PatternOf(fact).Pattern)];
        var constants = statics
            .Concat(
                seen.Where(pattern => BlockSort.BlocksIn(pattern) == 0)
                    .Select(fact => KeyValuePair.Create(fact, (bool?)true))
            )
            .ToDictionary();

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
        return verdicts.GetOrAdd(string.Join(';', shape), _ =>
        {
            var work = new WorkLimit(MostWork + (100L * Math.Min(sort.Props.Length, MostWork)), default);
            return Prove(
                sort,
                VocabularyGuesser.Guesses(new SampleWorld(sort, statics, work), seen, slots),
                constants,
                work
            );
        });
    }

    private static Verdict Prove(
        BlockSort sort,
        IEnumerable<Vocabulary> guesses,
        Dictionary<Fact, bool?> constants,
        WorkLimit work
    )
    {
        Verdict? best = null;
        try
        {
            foreach (var vocabulary in guesses.Take(MostGuesses))
            {
                var proof = new SimulationProof(sort, vocabulary, constants, work);
                var (illegal, missing) = (proof.FindIllegalAction(), proof.FindStepWithoutAction());
                if ((illegal ?? missing) is not { } obstacle)
                    return new(vocabulary, proof.StepActions, null);
                bool isHalfProven = illegal is null || missing is null;
                if (best is null || (isHalfProven && best.Vocabulary is null))
                    best = new(isHalfProven ? vocabulary : null, [], obstacle);
            }
            return best ?? new(null, [], "no action or pair of actions is seen to stack one block on another");
        }
        catch (WorkLimitException)
        {
            return best ?? new(null, [], "its actions have too many cases to go through");
        }
    }
}
