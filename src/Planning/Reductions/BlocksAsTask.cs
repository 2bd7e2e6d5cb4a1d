using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Reductions;

/// <summary>
/// A problem without a domain, as a task of the standard domain for its kind. Both have the same plans.
/// </summary>
/// <param name="problem">As it is stated.</param>
/// <param name="hasSteps">Whether it is for parallel steps, which the one hand of the classic domain forbids.</param>
internal sealed class BlocksAsTask(Problem problem, bool hasSteps) : IReduction<PlanningTask, ActionCall, Move>
{
    private readonly StandardPddl standard = new(problem, hasSteps);

    public PlanningTask Inner => field ??= standard.ToTask();

    /// <summary>Replays the moves, which tells the place of each, and holds the domain against our own rules.</summary>
    public IReadOnlyList<Move> Lift(IReadOnlyList<ActionCall> plan)
    {
        var replay = new Replay(problem);
        List<Move> moves = [];
        foreach (var move in plan.Select(standard.MoveOf))
        {
            int from = replay.PlaceOf(move.Block);
            if (replay.Try(move) is { } fault)
                throw new WrongResultException($"a plan is invalid: {fault}");
            moves.Add(move with { FromPlace = from, ToPlace = replay.PlaceOf(move.Block) });
        }
        return replay.GoalTest.Unmet(problem).Select(replay.Explain).FirstOrDefault() is { } unmet
            ? throw new WrongResultException($"a plan is invalid: at the end, {unmet}")
            : moves;
    }

    public Bound? Lift(Bound bound) => bound;
}
