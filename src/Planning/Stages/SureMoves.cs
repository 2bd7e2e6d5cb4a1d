using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Stages;

/// <summary>For arms or weights on a limited table: what the theory of blocks still knows, without grounding.</summary>
internal sealed class SureMoves : IStage
{
    public string Name => "sure moves";

    /// <summary>It takes no time, so even "any plan" gets its bound.</summary>
    public bool IsDue(SearchContext search) => true;

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var (incumbent, instance) = (search.Incumbent, search.Instance);
        // Several arms make room, so for them only a conflict in the goal is known to rule a plan out.
        var impossibility =
            instance.Problem.Arms is null ? instance.FindImpossibility() : GoalConflicts.Find(instance.Problem);
        if (impossibility is not null)
        {
            // A certificate needs evidence, and that is left to an encoding.
            if (search.Evidence is not null)
                yield break;
            incumbent.Source = EncodingCatalog.UniformCost.Name;
            incumbent.ProveImpossible(impossibility);
        }
        else if (search.Stated.Blocks is { } stated && incumbent.BestCost is { } best)
        {
            // Each block that must move pays for that once. The last unit of a proof is left to an encoding too.
            var unit = new CostUnit(stated.Costs?.Unit ?? 1);
            long firstMoves = instance.Destinations.Movers.Sum(block => stated.PriceOf(block).Once);
            incumbent.RaiseCostBound(unit.CostOf(Int128.Min(firstMoves, unit.CountOf(best) - 1)));
        }
    }
}
