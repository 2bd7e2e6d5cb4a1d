using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;
using static BlocksPlanner.World.GoalKind;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>The positions, steps and goal of a blocks problem in English, in the words of the prompt.</summary>
/// <param name="problem">Has the names.</param>
/// <param name="armFor">Where there are arms, one that can make a pick or a put.</param>
internal sealed class Wording(Problem problem, Func<Move, int>? armFor = null)
{
    private StandardPddl Pddl => field ??= new(problem);

    /// <summary>Whether English can hold each name as it is. If not, steps are as plan files have them.</summary>
    private bool HasPlainNames { get; } = problem.Names.Concat(problem.Places?.Names ?? []).All(IsPlain);

    public string Describe(Position position)
    {
        var stacks = position.Stacks.Select((stack, place) =>
            $"\n- {(problem.Places is null ? "" : $"{Place(place)}{Ceiling(place)}: ")}"
            + (stack is [] ? "empty" : Names(stack)));
        return $"The stacks, each from the bottom up:{string.Concat(stacks)}"
            + (position.Held is not [] ? $"\nYou hold {Names(position.Held)}."
            : position.InHalves ? "\nYou hold nothing."
            : "")
            + (problem is { Places: null, MaxStacks: { } most } ? $"\nThe table has room for {Words.Count(most, "stack")}." : "")
            + (problem.Weights is { } weights ? $"\nA step costs the weight of its block: {Weights(weights)}." : "");

        string Weights(decimal[] weights) =>
            string.Join(
                ", ", problem.AllBlocks.Select(block => $"{Name(block)} weighs {Amounts.OfCost(weights[block])}"));
    }

    public string AsAction(Move move) => Pddl.ActionFor(move, arm: null);

    public string AsMove(Move move)
    {
        if (!HasPlainNames || (problem.Arms is null && (move.To.IsHand || move.From.IsHand)))
            return $"{BlockMove.Of(move, end => NameIn(move, end), problem.Places?.Names)}";
        string block = Name(move.Block);
        return (move.From.IsHand, problem.Places) switch
        {
            _ when move.To.IsHand => $"pick up {block}",
            (true, null) => $"put {block} on {Name(move.To)}",
            (true, _) => $"put {block} in {Place(move.ToPlace)}",
            (false, null) => $"move {block} to {Name(move.To)}",
            (false, _) => $"move {block} from {Place(move.FromPlace)} to {Place(move.ToPlace)}",
        };
    }

    /// <summary>The parts of the goal. A block's support and its place are one.</summary>
    public IEnumerable<(string Text, bool Holds)> GoalParts(Replay now)
    {
        var (goal, unmet) = (problem.Goal, now.GoalTest.UnmetOrHeld(problem).ToHashSet());
        foreach (var (block, support) in goal.Placements)
        {
            int place = goal.PlaceOf(block);
            yield return (
                $"{Name(block)} on {Name(support)}{(place == Blocks.Anywhere ? "" : $" in {Place(place)}")}",
                Holds(OnSupport, block, support.Number) && Holds(InPlace, block, place)
            );
        }
        foreach (var (block, place) in goal.Locations.Where(each => goal.SupportOf(each.Block).IsAnywhere))
            yield return ($"{Name(block)} in {Place(place)}", Holds(InPlace, block, place));
        foreach (int block in goal.Clear)
            yield return ($"nothing on {Name(block)}", Holds(Uncovered, block) && Holds(NotHeld, block));

        bool Holds(GoalKind kind, int block, int target = 0) => !unmet.Contains(new(kind, block, target));
    }

    private static bool IsPlain(string name) => name.All(char.IsAsciiLetterOrDigit) && MoveText.Spell(name) == name;

    /// <summary>A block may have the name of the hand, but not that of an arm.</summary>
    private string NameIn(Move move, Support end) =>
        end.IsHand && problem.Arms is not null && armFor is not null ? Pddl.Arms[armFor(move)] : problem.NameOf(end);

    private string Name(Support support) =>
        support.IsBlock ? Words.Printable(problem.SpellingOf(support)) : problem.Mention(support);

    private string Names(int[] blocks) => string.Join(", ", blocks.Select(block => Name(block)));

    private string Place(int place) => $"place {Words.Printable(problem.Places?.Spellings[place] ?? "")}";

    private string Ceiling(int place) =>
        problem.Ceilings is null ? "" : $" (holds at most {problem.CeilingOf(place)})";
}
