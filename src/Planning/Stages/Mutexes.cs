namespace BlocksPlanner.Planning.Stages;

/// <summary>
/// Asks the encoding's mutexes whether the goal is impossible. They say why in plainer words than a search that has run
/// out of states, so they are asked after that too.
/// </summary>
/// <param name="onlyIfCheap">Those of a large task take seconds, which a limit may not leave.</param>
internal sealed class Mutexes(bool onlyIfCheap = false) : IStage
{
    private const int ManyActions = 10_000;

    public string Name => onlyIfCheap ? "mutexes of a small task" : "mutexes";

    public bool IsDue(SearchContext search) =>
        search.Incumbent is { BestLength: null, IsPastMaxLength: false, Instance.IsGrounded: true } incumbent
        && (!onlyIfCheap || incumbent.Impossibility is not null || search.Task.Task.Actions.Length < ManyActions);

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        if (search.Row.Encoding.FindImpossibility(search.Instance) is { } impossibility)
            search.Incumbent.ProveImpossible(impossibility);
        return [];
    }
}
