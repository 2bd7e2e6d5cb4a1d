using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// The words for a plan with arms, weights or parallel steps, which are the same whichever road found it.
/// </summary>
internal static class VariantPlan
{
    /// <summary>From the actions of its <see cref="VariantDomain"/>.</summary>
    public static PlanResult FromActions(PlanResult result, Problem problem) =>
        FromMoves(result, problem, result.Actions is { } actions ? RulesReferee.MovesOf(problem, actions) : null);

    /// <param name="result">Has the status and the bounds.</param>
    /// <param name="problem">As it is stated.</param>
    /// <param name="plan">Null if there is none. One arm's may be in whole moves.</param>
    public static PlanResult FromMoves(PlanResult result, Problem problem, IReadOnlyList<Move>? plan)
    {
        if (plan is null)
            return result with { Story = (problem, []) };
        var (pddl, hasArms) = (new StandardPddl(problem), problem.Arms is not null);
        var moves = hasArms ? [.. plan.SelectMany(RulesReferee.HalvesOf)] : plan;
        return result with
        {
            Story = (problem, moves),
            Moves = hasArms ? null : new MappedList<Move, BlockMove>(moves, move => Name(move, arm: null)),
            Actions = hasArms ? [.. pddl.ActionsFor(moves)] : null,
            Steps = pddl.WithArms(moves).Select(each => $"{Name(each.Move, each.Arm)}"),
            Cost = problem.IsVariant ? Costs.Of(problem, moves) * (problem.Costs?.Unit ?? 1) : null,
        };

        BlockMove Name(Move move, string? arm) =>
            BlockMove.Of(move, end => end.IsHand && arm is not null ? arm : problem.NameOf(end), problem.Places?.Names);
    }
}
