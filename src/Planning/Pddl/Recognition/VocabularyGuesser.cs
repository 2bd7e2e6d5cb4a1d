using BlocksPlanner.Planning.Pddl.Rules;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>
/// Guesses what facts mean by watching one move. It guesses the facts of "all blocks on the table", lets the domain put
/// one block on another, and notes which facts were true of which block along the way.
/// </summary>
internal static class VocabularyGuesser
{
    private const int MostPatterns = 16, MostChanges = 4;

    /// <param name="probe">Where to watch.</param>
    /// <param name="seen">
    /// The patterns in the problem's initial state: the first guess is that all of them hold.
    /// </param>
    /// <param name="blockSlots">The arguments that can hold a block.</param>
    public static IEnumerable<Vocabulary> Guesses(Probe probe, IReadOnlySet<Fact> seen, HashSet<(int, int)> blockSlots)
    {
        var stage = probe.Stage;
        var domain = stage.Universe.Domain;
        var unseen = domain
            .Fluents.SelectMany(predicate =>
                domain.Predicates[predicate].Arity switch
                {
                    0 => [new Fact(predicate)],
                    1 => Enumerable
                        .Range(0, stage.PropCount)
                        .Prepend(Stage.X)
                        .Select(argument => new Fact(predicate, argument)),
                    _ => Enumerable
                        .Range(0, stage.PropCount)
                        .SelectMany(prop =>
                            new Fact[] { new(predicate, Stage.X, prop), new(predicate, prop, Stage.X) }
                        ),
                }
            )
            .Where(pattern =>
                pattern
                    .Arguments.Select(
                        (argument, at) => argument != Stage.X || blockSlots.Contains((pattern.Predicate, at))
                    )
                    .All(fits => fits)
            );
        Fact[] patterns = [.. seen.Where(pattern => Stage.BlocksIn(pattern) < 2).Union(unseen).Take(MostPatterns)];

        return from changes in Enumerable.Range(0, MostChanges + 1)
               from changed in Enumerable.Range(0, 1 << patterns.Length)
               where int.PopCount(changed) == changes
               let holding = patterns.Where((pattern, index) => seen.Contains(pattern) == (((changed >> index) & 1) == 0))
               from vocabulary in Watch(probe, [.. holding.SelectMany(stage.Instances)])
               select vocabulary;
    }

    private static IEnumerable<Vocabulary> Watch(Probe probe, HashSet<Fact> flat)
    {
        var stage = probe.Stage;
        var first = probe
            .Successors(flat)
            .Select(step => step.Next)
            .FirstOrDefault(next => Changed(flat, next).Any(block => block > 0));
        if (first is null)
            return [];
        if (FindPair(first) is var (p, q))
            return [Read(stage, flat, lifted: null, first, p, q), Read(stage, flat, lifted: null, first, q, p)];

        int held = Changed(flat, first).Max();
        return
            probe.Successors(first).Select(step => step.Next).FirstOrDefault(next => FindPair(next) is not null)
                is { } stacked
            && FindPair(stacked) is var (x, y)
            ? [Read(stage, flat, first, stacked, held, held == x ? y : x)]
            : [];

        IEnumerable<int> Changed(HashSet<Fact> before, HashSet<Fact> after) =>
            before.Except(after).Concat(after.Except(before)).Select(fact => stage.PatternOf(fact).X);

        (int, int)? FindPair(HashSet<Fact> state) =>
            state
                .Select(stage.PatternOf)
                .Where(found => found.Y > 0)
                .Select(found => ((int, int)?)(found.X, found.Y))
                .FirstOrDefault();
    }

    private static Vocabulary Read(
        Stage stage,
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
            var (pattern, x, y) = stage.PatternOf(fact);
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
            bool alone = flat.Contains(stage.Fill(pattern, upper));
            bool above = stacked.Contains(stage.Fill(pattern, upper)),
                below = stacked.Contains(stage.Fill(pattern, lower));
            // The middle of a tower was not seen: a fact that depends on one side only is as at the end that differs.
            return If(alone, Situations.ClearOnTable)
                | If(above, Situations.ClearOnBlock)
                | If(below, Situations.CoveredOnTable)
                | If(above != alone ? above : below, Situations.CoveredOnBlock)
                | If(lifted?.Contains(stage.Fill(pattern, upper)) == true, Situations.Held);
        }

        static Situations If(bool condition, Situations situation) => condition ? situation : Situations.None;
    }
}
