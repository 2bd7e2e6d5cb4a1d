namespace BlocksPlanner.Planning.Stages;

/// <summary>Grounds the task, which all later stages need.</summary>
internal sealed class Grounding : IStage
{
    public string Name => "grounding";

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        search.Task.Ground();
        search.RequireRequested();
        return [];
    }
}
