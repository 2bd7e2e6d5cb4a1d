using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

internal sealed record BatchResult(string File, ResultFields Result, IReadOnlyList<string> Warnings)
{
    public SolverCounts Counts { get; init; }
}

/// <summary>What resuming needs of a line. Its options are empty if it does not record them.</summary>
internal sealed record StoredResult(string File, string Status, string Options);

/// <summary>How a batch's results are written, a line each, and read back to resume.</summary>
internal interface IResultFormat
{
    /// <summary>As <c>--format</c> has it.</summary>
    string Name { get; }

    string Extension { get; }

    /// <summary>The line before all results, if there is one.</summary>
    string? Header { get; }

    /// <summary>The format in which to add to a file that has this header; null if the line is none.</summary>
    IResultFormat? Under(string header);

    string Write(BatchResult result, RecordedOptions options);

    /// <summary>Null if the line is no result.</summary>
    StoredResult? Read(string line);

    /// <summary>Whether a last line, which has no line end, may be one that a kill has torn.</summary>
    bool IsTorn(string line, bool followsOurs);
}
