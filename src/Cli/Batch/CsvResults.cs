using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

/// <summary>A row for each problem. It has no plan, which would be too long for a spreadsheet's cell.</summary>
/// <param name="width">
/// How many columns it has: fewer in a file that an older release began, as rows must stay alike.
/// </param>
internal sealed class CsvResults(int width = int.MaxValue) : IResultFormat
{
    private static readonly (string Key, Func<BatchResult, object?> ValueOf)[] Columns =
    [
        ("file", row => Csv.PathCell(row.File)),
        ("status", row => row.Result.Status),
        ("length", row => row.Result.Length),
        ("lowerBound", row => row.Result.LowerBound),
        ("unit", row => $"{row.Result.Unit.Spell()}s"),
        ("cost", row => row.Result.Cost),
        ("costBound", row => row.Result.CostBound),
        ("encoding", row => row.Result.Encoding),
        ("solver", row => row.Result.Solver),
        ("seconds", row => row.Result.Elapsed.TotalSeconds),
        ("reason", row => row.Result.Reason),
        ("warnings", row => string.Join(" | ", row.Warnings)),
        ("caveat", row => row.Result.Caveat),
    ];

    private static readonly string[] Keys =
        [.. Columns.Select(column => column.Key), "options", .. default(SolverCounts).Fields.Select(each => each.Key)];

    /// <summary>The releases wrote no options, or no counts.</summary>
    private static readonly int[] Widths = [Columns.Length, Columns.Length + 1, Keys.Length];

    public string Name => "csv";

    public string Extension => "csv";

    public string Header { get; } = Csv.Row(Keys.Take(width));

    public IResultFormat? Under(string header) =>
        Widths.Select(each => new CsvResults(each)).FirstOrDefault(format => format.Header == header);

    public string Write(BatchResult result, RecordedOptions options) =>
        Csv.Row(Columns.Select(column => column.ValueOf(result)).Append($"{options}")
            .Concat(result.Counts.Fields.Select(each => each.Value)).Take(width));

    public StoredResult? Read(string line) =>
        Csv.Split(line) is [var file, var status, ..] cells
        && Widths.Contains(cells.Length)
        && status is "optimal" or "feasible" or "unsolvable" or "unknown" or BatchRunner.Error
            ? new(Csv.PathIn(file), status, cells.ElementAtOrDefault(Columns.Length) ?? "")
            : null;

    /// <summary>Nothing but its line end shows that a row is whole.</summary>
    public bool IsTorn(string line, bool followsOurs) =>
        followsOurs || Header.StartsWith(line, StringComparison.Ordinal);
}
