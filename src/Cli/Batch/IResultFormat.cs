using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

internal sealed record BatchResult(string File, ResultFields Result, IReadOnlyList<string> Warnings);

/// <summary>How a batch's results are written, a line each, and read back to resume.</summary>
internal interface IResultFormat
{
    /// <summary>As <c>--format</c> has it.</summary>
    string Name { get; }

    string Extension { get; }

    /// <summary>The line before all results, if there is one.</summary>
    string? Header { get; }

    string Write(BatchResult result);

    /// <summary>Null if the line is no result.</summary>
    (string File, string Status)? Read(string line);

    /// <summary>Whether a last line, which has no line end, may be one that a kill has torn.</summary>
    bool IsTorn(string line, bool followsOurs);
}
