namespace BlocksPlanner.Cli.Terminals;

/// <summary>Shows the bound and the best plan of the search that is running.</summary>
internal sealed class ProgressLine : IProgress<SearchProgress>, IDisposable
{
    private volatile SearchProgress? latest;

    public ProgressLine(Terminal terminal) => Line = new StatusLine(terminal, Describe);

    public StatusLine Line { get; }

    /// <summary>What comes first on the line.</summary>
    public string Label { get; set; } = "";

    public void Report(SearchProgress value) => latest = value;

    public void Dispose() => Line.Dispose();

    private string Describe() =>
        Label
        + latest switch
        {
            null => "starting",
            { CostBound: { } bound } now =>
                $"cost at least {Amounts.OfCost(bound)}, {Best(now.Cost is { } cost ? Amounts.OfCost(cost) : null)}",
            var now => $"at least {Words.Count(now.LowerBound, now.Unit == PlanUnit.Actions ? "action" : "move")}, "
                + Best(now.Length?.ToString("N0")),
        };

    private static string Best(string? plan) => plan is null ? "no plan yet" : $"best plan {plan}";
}
