using System.Collections.Concurrent;
using BlocksPlanner.Planning.Pddl.Rules;
using BlocksPlanner.Planning.Pddl.Syntax;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>
/// Finds the blocks world in a domain by what it does, and remembers the answer for problems of the same shape.
/// </summary>
internal sealed class Recognizer(Domain domain)
{
    private const int MostGuesses = 400;

    private readonly HashSet<(int, int)> blockSlots = BlockSlots.Find(domain);
    private readonly ConcurrentDictionary<string, (Vocabulary? Vocabulary, string Difference)> verdicts = [];

    public Domain Domain => domain;

    public (Cast Cast, Vocabulary Vocabulary) Recognize(Instance instance)
    {
        InputException? firstFailure = null;
        foreach (var cast in Cast.Guesses(instance, blockSlots))
        {
            try
            {
                var (vocabulary, difference) = Judge(cast);
                return (cast, vocabulary ?? throw domain.NotBlocksWorld(cast.Doubt ?? difference));
            }
            catch (InputException failure)
            {
                firstFailure ??= failure;
            }
        }
        throw firstFailure ?? instance.ErrorAt(instance.InitOffset, "the problem has no blocks");
    }

    private (Vocabulary?, string) Judge(Cast cast)
    {
        var stage = cast.Stage;
        var staticPatterns = cast.StaticPatterns();
        HashSet<Fact> seen = [.. cast.Initial.Select(fact => stage.PatternOf(fact).Pattern)];

        // All that the probe depends on.
        var objects = stage
            .Universe.Objects.Take(stage.PropCount + 1)
            .Select((each, index) => $"{(index < stage.PropCount ? each.Name : "")} - {string.Join(' ', each.Types)}");
        var patterns = staticPatterns
            .Concat(seen)
            .Select(fact => $"{fact.Predicate} {fact.First} {fact.Second} {fact.Third}");
        string shape = string.Join(';', objects.Concat(patterns.Order(StringComparer.Ordinal)));
        return verdicts.GetOrAdd(shape, _ => FindVocabulary(new Probe(stage, staticPatterns), seen));
    }

    private (Vocabulary?, string) FindVocabulary(Probe probe, HashSet<Fact> seen)
    {
        (int StatesPassed, string Difference) best = (
            -1,
            "from blocks that stand on the table, no action or pair of actions stacks one on another"
        );
        foreach (var vocabulary in VocabularyGuesser.Guesses(probe, seen, blockSlots).Take(MostGuesses))
        {
            var trial = new Trial(probe, vocabulary, seen.Where(pattern => Stage.BlocksIn(pattern) == 0));
            if (trial.Run() is not { } difference)
                return (vocabulary, "");
            if (trial.StatesPassed > best.StatesPassed)
                best = (trial.StatesPassed, difference);
        }
        return (null, best.Difference);
    }
}
