namespace BlocksPlanner.Planning.Stages;

/// <summary>Runs the phases of a row. It alone decides whose turn it is, and by ticks alone.</summary>
internal sealed class Scheduler(SearchContext search)
{
    /// <summary>The work of each stage that has started; null once that has ended.</summary>
    private readonly Dictionary<IStage, IEnumerator<Ticks>?> started = [];

    /// <summary>It can be paused like a stage, so that a stage can run a row of its own.</summary>
    public IEnumerable<Ticks> Work()
    {
        var phases = search.Row.Phases;
        foreach (var (index, phase) in phases.Index())
        {
            foreach (var ticks in phase.If?.Holds(search) == false ? [] : Run(phase))
                yield return ticks;

            // A paused search may hold much memory.
            var toCome = phases.Skip(index + 1).SelectMany(later => later.Turns, (_, turn) => turn.Stage);
            foreach (var stage in started.Keys.Except(toCome).ToList())
                started.Remove(stage);
        }
    }

    private IEnumerable<Ticks> Run(Phase phase)
    {
        // By turn, its ticks over its weight. The least goes next.
        var served = new double[phase.Turns.Length];
        for (Ticks spent = default, budget = phase.Budget.Under(search.TimeLimit); spent < budget;)
        {
            int turn = Array.IndexOf(served, served.Min());
            var (stage, weight) = phase.Turns[turn];
            if (Advance(stage) is { } ticks)
            {
                (spent, served[turn]) = (spent + ticks, served[turn] + ((double)ticks.Count / weight));
                yield return ticks;
            }
            else if (turn == 0)
                yield break;
            else if (started.ContainsKey(stage))
                served[turn] = double.PositiveInfinity;
            else
                served[turn] = served[0] + 1; // It is not due yet, and is asked again after the first stage's turn.
        }
    }

    /// <summary>Lets a stage do its next piece of work. Null if it has none.</summary>
    private Ticks? Advance(IStage stage)
    {
        search.Incumbent.Source = (stage.Encoding ?? search.Row.Encoding).Name;
        if (!started.TryGetValue(stage, out var work))
        {
            if (!stage.IsDue(search))
                return null;
            work = started[stage] = stage.Work(search).GetEnumerator();
        }
        if (work?.MoveNext() == true)
            return work.Current;
        started[stage] = null;
        return null;
    }
}
