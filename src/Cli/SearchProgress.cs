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
        + (
            search is { BestPlan: { } plan } running
                ? $"at least {Words.Count(running.LowerBound, "move")}, best plan {plan.Count:N0}"
                : "starting"
        );
}
