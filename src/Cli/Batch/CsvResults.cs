using System.Text.RegularExpressions;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

/// <summary>A row for each problem. It has no plan, which would be too long for a spreadsheet's cell.</summary>
/// <param name="hasOptions">False for a file begun without that last column, as its rows must stay alike.</param>
internal sealed partial class CsvResults(bool hasOptions = true) : IResultFormat
{
    private static readonly (string Key, Func<BatchResult, object?> ValueOf)[] Columns =
    [
        // A path that starts as a marked cell does is spelled another way, so that the two can be told apart.
        ("file", row => row.File.StartsWith(Csv.TextMark) ? $"./{row.File}" : row.File),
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

    public string Name => "csv";

    public string Extension => "csv";

    public string Header { get; } = Row(Columns.Select(column => column.Key), "options", hasOptions);

    public IResultFormat? Under(string header) =>
        Array.Find<CsvResults>([new(), new(hasOptions: false)], format => format.Header == header);

    public string Write(BatchResult result, RecordedOptions options) =>
        Row(Columns.Select(column => column.ValueOf(result)), $"{options}", hasOptions);

    public StoredResult? Read(string line) =>
        Csv.Split(line) is [var file, var status, ..] cells
        && cells.Length - Columns.Length is 0 or 1
        && status is "optimal" or "feasible" or "unsolvable" or "unknown" or BatchRunner.Error
            ? new(PathIn(file), status, cells.ElementAtOrDefault(Columns.Length) ?? "")
            : null;

    /// <summary>Nothing but its line end shows that a row is whole.</summary>
    public bool IsTorn(string line, bool followsOurs) =>
        followsOurs || Header.StartsWith(line, StringComparison.Ordinal);

    private static string Row(IEnumerable<object?> cells, string options, bool hasOptions) =>
        Csv.Row(hasOptions ? cells.Append(options) : cells);

    /// <summary>Undoes what makes a cell safe: its mark, and the spelling out of control codes.</summary>
    private static string PathIn(string cell)
    {
        string path = cell.StartsWith(Csv.TextMark) ? cell[1..] : cell;
        string raw = SpelledOut().Replace(path, code => Restore(code.Value));
        return raw == path || SystemPath.IsFile(path) ? path : raw;

        static string Restore(string code) =>
            Regex.Unescape(code) is var character && Words.Printable(character) == code ? character : code;
    }

    [GeneratedRegex(@"\\u[0-9a-f]{4}")]
    private static partial Regex SpelledOut();
}
