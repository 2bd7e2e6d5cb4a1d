using BlocksPlanner.Encodings.ForBlocks.Deadlock;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Stages;

/// <summary>The fewest parallel steps on an unlimited table, which take no search.</summary>
internal sealed class FewestSteps : IStage
{
    public string Name => "each move at its earliest";

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var schedule = new StepSchedule(search.Instance.Destinations);
        var chain = schedule.LongestChain();
        search.Blocks.OfferSteps(schedule.Plan());
        search.Blocks.RaiseLowerBound(chain.Count);
        if (search.Evidence is { } files)
            ChainEvidence.Write(chain, files);
        return [];
    }
}
