using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Stages;

/// <summary>An encoding, if it can take the problem.</summary>
/// <param name="own">Null for that of the row.</param>
internal sealed class Encoded(PlanEncoding? own = null) : IStage
{
    public string Name => own is null ? "the encoding" : $"`{own.Name}`";

    public PlanEncoding? Encoding => own;

    /// <summary>
    /// An encoding for blocks also runs where a first plan is already proven in its name, as it has yet to log that.
    /// </summary>
    public bool IsDue(SearchContext search)
    {
        var (incumbent, encoding) = (search.Incumbent, own ?? search.Row.Encoding);
        return !incumbent.IsOver
            || (encoding.TakesBlocks && incumbent is { IsProven: true, IsSatisfiedByAnyPlan: false }
                && (incumbent.BoundSource ?? encoding.Name) == encoding.Name);
    }

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var encoding = own ?? search.Row.Encoding;
        search.Obstacle = search.FindObstacleTo(encoding);
        return search.Obstacle is null ? encoding.Work(search.Incumbent, search.Solvers, search.Evidence) : [];
    }
}
