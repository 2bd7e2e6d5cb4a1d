using BlocksPlanner.Answers.Steps;
using static BlocksPlanner.Planning.Judging.Parallel.IStepRule;

namespace BlocksPlanner.Planning.Judging.Parallel;

/// <summary>
/// A step of a problem without a domain: moves, or picks and puts, that are legal at its start and share no block,
/// place or arm. They then work in every order, so both semantics are the same.
/// </summary>
internal sealed class MoveStepRule(RulesReferee referee) : IStepRule
{
    private readonly Problem problem = referee.Problem;
    private readonly Replay now = referee.Replay;

    public IEnumerable<PlanStep> Arrange(PlanStep[] actions)
    {
        var moves = new (Move Move, int? Arm)[actions.Length];
        for (int at = 0; at < actions.Length; at++)
        {
            if (referee.Resolve(actions[at], out moves[at].Move, out moves[at].Arm) is not null)
                return Blame(actions, at);
            if (problem.Arms is not null && moves[at].Move.Halves() is [_, _])
                return Blame(actions, at, "with arms, this is a pick and a put, and each needs a step of its own");
        }
        if (actions is [_])
            return actions;

        Dictionary<(int Block, int Place, int? Arm), int> users = [];
        foreach (var (at, (move, arm)) in moves.Index())
        {
            foreach (var (resource, name) in ResourcesOf(move, arm))
            {
                if (!users.TryAdd(resource, at) && users[resource] != at)
                    return Blame(actions, at, $"it shares {name} with {Mention(actions[users[resource]])}");
            }
        }
        foreach (var (at, (move, arm)) in moves.Index())
        {
            if (referee.FindFault(move, arm) is { } fault)
                return Blame(actions, at, $"at the start of the step, {fault.Reason}");
        }
        return Overdraw(move => move.To.IsHand, (problem.Arms?.Count ?? 1) - now.HeldCount, "free arm")
            ?? Overdraw(move => move.To.IsTable, problem.MaxStacks - now.StackCount, "free space on the table")
            ?? actions;

        // Each is legal alone, so there is room for at least one.
        IEnumerable<PlanStep>? Overdraw(Predicate<Move> takesOne, int? room, string what) =>
            Enumerable.Range(0, moves.Length).Where(at => takesOne(moves[at].Move)).ToList() is var takers
            && room is { } most && most > 0 && takers.Count > most
                ? Blame(actions, takers[most], $"{Mention(actions[takers[most - 1]])} takes the last {what}")
                : null;
    }

    private IEnumerable<((int Block, int Place, int? Arm) Resource, string Name)> ResourcesOf(Move move, int? arm)
    {
        (Support Support, int Place)[] ends =
            [(move.Block, Blocks.Anywhere), (move.From, now.PlaceOf(move.Block)), (move.To, move.ToPlace)];
        foreach (var (support, place) in ends)
        {
            if (support.IsBlock)
                yield return ((support.Block, Blocks.Anywhere, null), $"block {problem.Mention(support)}");
            else if (support.IsTable && place != Blocks.Anywhere && problem.Places is { } named)
                yield return ((Blocks.Nothing, place, null), named.Mention(place));
        }
        if (arm is not null)
            yield return ((Blocks.Nothing, Blocks.Anywhere, arm), $"arm {arm + 1}");
    }
}
