using BlocksPlanner.Planning.Inspecting;
using BlocksPlanner.Planning.Plans;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Counting;

/// <summary>For a problem without a domain. Its arms are alike, so a step does not say which it uses.</summary>
internal sealed class PositionSpace(Problem rules, CancellationToken cancellation) : IPlanSpace<Position, Move>
{
    private readonly BlocksDistances distances = new(goal: null, cancellation);

    public Position Start { get; } =
        Position.Of(rules, inHalves: rules.Arms is not null, rules.Initial.SupportOf, rules.InitialPlaceOf);

    public string KeyOf(Position state) => state.Key();

    public IEnumerable<Move> LegalSteps(Position state) => state.LegalMoves();

    public Position After(Position state, Move step) => state.After(step);

    public decimal PriceOf(Move step) => Start.PriceOf(step);

    public bool MeetsGoal(Position state) => state.MeetsGoal();

    public Distance<Move> Measure(Position state) => distances.Measure(state);

    public PlanResult WithPlan(PlanResult best, IReadOnlyList<Move> steps) =>
        best with
        {
            Unit = Start.InHalves ? PlanUnit.Actions : PlanUnit.Moves,
            Plan = new MovePlan(rules, steps) { Cost = rules.IsVariant ? best.Plan?.Cost : null },
            Pictures = new(_ => new(rules, steps)),
        };
}
