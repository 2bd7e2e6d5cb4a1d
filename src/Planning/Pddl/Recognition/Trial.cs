using BlocksPlanner.Planning.Pddl.Rules;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>
/// Tests a guessed vocabulary on every state of a probe. In each, the domain's actions must lead to exactly the states
/// that the rules of the blocks world allow.
/// </summary>
internal sealed class Trial(Probe probe, Vocabulary vocabulary, IEnumerable<Fact> initialPropFacts)
{
    private const int MostStates = 50_000;

    private readonly Stage stage = probe.Stage;
    private readonly HashSet<Fact> startingPropFacts =
    [
        .. initialPropFacts.Where(fact => !vocabulary.HandFacts.ContainsKey(fact)),
    ];
    private readonly Queue<(int[] Supports, HashSet<Fact> PropFacts)> queue = [];
    private readonly HashSet<string> seen = [];
    private readonly Dictionary<HashSet<Fact>, Scene> scenes = new(HashSet<Fact>.CreateSetComparer());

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
            var scene = scenes.GetValueOrDefault(next) ?? Discover(next);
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
        }
        return missing
            .Select(move =>
                $"no action takes {stage.Mention(move.Block)} from "
                + $"{stage.Mention(move.From)} to {stage.Mention(move.To)}"
            )
            .FirstOrDefault();
    }

    /// <summary>Reads a state that is reached for the first time, and queues it.</summary>
    private Scene Discover(HashSet<Fact> state)
    {
        var scene = scenes[state] = new Scene(vocabulary, stage, state);
        HashSet<Fact> propFacts =
        [
            .. state.Where(fact => stage.PatternOf(fact).X == 0 && !vocabulary.HandFacts.ContainsKey(fact)),
        ];
        if (!propFacts.SetEquals(startingPropFacts))
        {
            vocabulary.Noise.UnionWith(propFacts.Except(startingPropFacts).Concat(startingPropFacts.Except(propFacts)));
            Visit(scene.Supports, propFacts);
        }
        Visit(scene.Supports, startingPropFacts);
        return scene;
    }

    private void Visit(int[] supports, HashSet<Fact> propFacts)
    {
        string key =
            string.Concat(supports.Select(support => (char)('c' + support)))
            + string.Concat(propFacts.Select(stage.Universe.Spell).Order(StringComparer.Ordinal));
        if (seen.Add(key))
            queue.Enqueue((supports, propFacts));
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
