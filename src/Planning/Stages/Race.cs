using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks.Parallel;

namespace BlocksPlanner.Planning.Stages;

/// <summary>Asks a parallel encoding for any plan, at several horizons side by side.</summary>
/// <param name="own">Null for that of the row.</param>
internal sealed class Race(ParallelEncoding? own = null) : IStage
{
    public string Name => own is null ? "horizons of the encoding" : $"horizons of `{own.Name}`";

    public PlanEncoding? Encoding => own;

    /// <summary>The horizons share what one solver learns.</summary>
    public bool IsDue(SearchContext search) =>
        search is { Solvers.Learn: true, Incumbent.NeedsFirstPlan: true }
        && search.FindObstacleTo(own ?? search.Row.Encoding) is null;

    public IEnumerable<Ticks> Work(SearchContext search) =>
        (own ?? (ParallelEncoding)search.Row.Encoding).Race(search.Task, search.Solvers);
}
