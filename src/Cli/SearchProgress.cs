using BlocksPlanner.Encodings;

namespace BlocksPlanner.Cli;

/// <summary>Shows the bound and the best plan of the search that is running.</summary>
internal sealed class SearchProgress : IDisposable
{
    private volatile Search? search;

    public SearchProgress(Terminal terminal) => Line = new StatusLine(terminal, Describe);

    public StatusLine Line { get; }

    /// <summary>What comes first on the line.</summary>
    public string Label { get; set; } = "";

    public void Watch(Search started) => search = started;

    public void Dispose() => Line.Dispose();

    private string Describe() =>
        Label
        + search switch
        {
            null => "starting",
            TaskSearch { Task: { Lifted.HasMetric: true } task } running =>
                $"cost at least {Amounts.OfCost(task.InUserUnits(running.CostBound))}, "
                    + Best(running.BestCost is { } cost ? Amounts.OfCost(task.InUserUnits(cost)) : null),
            var running => $"at least {Words.Count(running.LowerBound, running is TaskSearch ? "action" : "move")}, "
                + Best(running.BestLength?.ToString("N0")),
        };

    private static string Best(string? plan) => plan is null ? "no plan yet" : $"best plan {plan}";
}
