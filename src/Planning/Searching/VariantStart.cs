using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// A first plan and bound for arms or weights on a limited table, which need no grounding. A plan for one hand is a
/// plan for several, at any prices; and each block that must move pays for that once.
/// </summary>
internal static class VariantStart
{
    /// <summary>Several arms make room, so for them only a conflict in the goal is known to rule a plan out.</summary>
    public static Impossibility? FindImpossibility(Instance instance) =>
        instance.Problem.Arms is null ? instance.FindImpossibility() : GoalConflicts.Find(instance.Problem);

    public static void Offer(ProblemFile file, TaskIncumbent incumbent)
    {
        var (problem, task) = (file.StatedBlocks, file.Task);
        var plain = new Instance(file.Problem.WithKeys(arms: null, weights: null), incumbent.Cancellation);
        if (plain.FindImpossibility() is not null)
            return;
        var oneHand = new BlocksIncumbent(plain, new SearchSettings());
        PlacesRoad.OfferFirstPlans(oneHand);
        oneHand.ImproveBriefly();
        if (oneHand.BestPlan is not { } plan)
            return;

        var steps = problem.Arms is null ? plan : plan.SelectMany(RulesReferee.HalvesOf);
        incumbent.OfferCalls([.. new StandardPddl(problem).ActionsFor(steps).Select(CallOf)]);
        // A proof is left to an encoding, which has evidence for it.
        long firstMoves = plain.Destinations.Movers.Sum(block => problem.PriceOf(block).Once);
        var unit = new CostUnit(problem.Costs?.Unit ?? 1);
        incumbent.RaiseCostBound(unit.CostOf(Int128.Min(firstMoves, unit.CountOf(incumbent.BestCost ?? 0) - 1)));

        ActionCall CallOf(string action)
        {
            string[] words = action.Trim('(', ')').Split(' ');
            int[] objects = Array.ConvertAll(words[1..], name => task.ObjectNumbers[name]);
            return new(task.Domain.ActionsByName[words[0]].Single(), objects);
        }
    }
}
