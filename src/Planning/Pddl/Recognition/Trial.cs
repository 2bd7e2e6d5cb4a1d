using BlocksPlanner.Planning.Pddl.Rules;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>
/// Tests a guessed vocabulary on every kind of state of a probe. In each, the domain's actions must lead to exactly the
/// states that the rules of the blocks world allow.
/// </summary>
internal sealed class Trial(Probe probe, Vocabulary vocabulary, IEnumerable<Fact> initialPropFacts)
{
    private const int MostStates = 2_000;

    private readonly Stage stage = probe.Stage;
    private readonly HashSet<Fact> startingPropFacts =
    [
        .. initialPropFacts.Where(fact => !vocabulary.HandFacts.ContainsKey(fact)),
    ];
    private readonly Queue<(int[] Supports, HashSet<Fact> PropFacts)> queue = [];
    private readonly HashSet<string> seen = [];

    /// <summary>
    /// How far the guess got. Of several that fail, the one that got furthest explains the failure best.
    /// </summary>
    public int StatesPassed { get; private set; }

    /// <summary>How the domain differs from the blocks world, or null if it does not.</summary>
    public string? Run()
    {
        Visit(new int[stage.BlockCount + 1], startingPropFacts);
        for (; queue.TryDequeue(out var state); StatesPassed++)
        {
            if (StatesPassed > MostStates)
                return "it keeps track of more than where the blocks are";
            if (Check(state.Supports, state.PropFacts) is { } difference)
                return $"with {Picture(state.Supports)}, {difference}";
        }
        return null;
    }

    private string? Check(int[] supports, HashSet<Fact> propFacts)
    {
        var state = vocabulary.Describe(stage, supports);
        state.UnionWith(propFacts);
        List<Move> legal = [.. LegalSteps(supports)], missing = [.. legal];
        foreach (var (action, next) in probe.Successors(state))
        {
            var scene = new Scene(vocabulary, stage, next);
            if (scene.Flaw is { } flaw)
                return $"after {stage.Universe.Spell(action)}, {flaw.Cause}";

            Move[] moves =
            [
                .. stage
                    .AllBlocks.Select(block => new Move(block, supports[block], scene.Supports[block]))
                    .Where(move => move.From != move.To),
            ];
            if (moves.Length > 1 || !moves.All(legal.Contains))
                return $"{stage.Universe.Spell(action)} is allowed, and is not one legal step";
            if (
                moves is [var move]
                && action
                    .Binding.Take(action.Action.Parameters.Length)
                    .All(Execution.ObjectsAround(stage, move, block => supports[block]).Contains)
            )
                missing.Remove(move);
            Reach(scene.Supports, next);
        }
        return missing
            .Select(move =>
                $"no action takes {stage.Mention(move.Block)} from "
                + $"{stage.Mention(move.From)} to {stage.Mention(move.To)}"
            )
            .FirstOrDefault();
    }

    /// <summary>Queues a state, and the same one with the other facts as they were at the start.</summary>
    private void Reach(int[] supports, HashSet<Fact> state)
    {
        HashSet<Fact> propFacts =
        [
            .. state.Where(fact => stage.PatternOf(fact).X == 0 && !vocabulary.HandFacts.ContainsKey(fact)),
        ];
        vocabulary.Noise.UnionWith(propFacts.Except(startingPropFacts).Concat(startingPropFacts.Except(propFacts)));
        Visit(supports, propFacts);
        Visit(supports, startingPropFacts);
    }

    /// <summary>
    /// No action can name a block of the probe, so states that differ only in which block is where behave alike. The
    /// blocks' heights tell all the others apart, and leave 8 of the 125 states of four blocks and an arm.
    /// </summary>
    private void Visit(int[] supports, HashSet<Fact> propFacts)
    {
        var heights = stage.AllBlocks.Select(HeightOf).Order();
        var facts = propFacts.Select(stage.Universe.Spell).Order(StringComparer.Ordinal);
        if (seen.Add(string.Join(' ', heights) + string.Concat(facts)))
            queue.Enqueue((supports, propFacts));

        int HeightOf(int place) => place <= Blocks.Table ? place : 1 + HeightOf(supports[place]);
    }

    private IEnumerable<Move> LegalSteps(int[] supports)
    {
        int held = Array.IndexOf(supports, Blocks.Hand);
        int[] clear = [.. stage.AllBlocks.Where(block => block != held && !supports.Contains(block))];
        return from block in held > 0 ? [held] : clear
               from to in vocabulary.HasArm && held < 0 ? [Blocks.Hand] : clear.Append(Blocks.Table)
               where to != block && to != supports[block]
               select new Move(block, supports[block], to);
    }

    private string Picture(int[] supports) =>
        Words.List(
            stage
                .AllBlocks.Where(block => supports[block] != Blocks.Table)
                .Select(block =>
                    $"{stage.Mention(block)} {(supports[block] == Blocks.Hand ? "in" : "on")} "
                    + stage.Mention(supports[block])
                )
                .Append(
                    supports.Any(support => support != Blocks.Table)
                        ? "the other blocks on the table"
                        : "all blocks on the table"
                )
        );
}
