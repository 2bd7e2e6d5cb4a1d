using System.Diagnostics;
using System.Text.Json;
using BlocksPlanner.Cli.Batch;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>
/// The rows of a comparison's CSV or JSON file, to resume from. A run is known by its problem's file and its options, so
/// one with other options is made anew, and the older row stays.
/// </summary>
internal sealed class SavedRuns
{
    /// <summary>Saving takes at most one part of the time in so many, however short the runs are.</summary>
    private const int WorkPerSaving = 20;

    private readonly OrderedDictionary<(FileKey, string), RunRow> rows = [];
    private readonly Stopwatch sinceSaving = Stopwatch.StartNew();
    private TimeSpan lastSaving;

    /// <summary>A file that is not there has no rows. A last row that was cut off is passed over.</summary>
    public static SavedRuns Read(string path, bool isCsv)
    {
        var saved = new SavedRuns();
        string[] lines = SystemPath.IsFile(path)
            ? File.ReadAllText(SystemPath.Of(path)).ReplaceLineEndings("\n").Split('\n')
            : [];
        foreach (var (index, line) in lines.Index().Where(each => each.Item.Trim() is not ("" or "[" or "]")))
        {
            try
            {
                if (!(isCsv && index == 0 && line.StartsWith("file,encoding,solver,status,", StringComparison.Ordinal)))
                    saved.Add(RunRow.Parse(isCsv ? CellsOf(line, lines[0]) : FieldsOf(line)));
            }
            catch (Exception error)
                when (error is FormatException or JsonException or InvalidOperationException or ArgumentException)
            {
                if (index == 0 || index < lines.Length - 1)
                {
                    string cause = error is FormatException ? $" ({error.Message})" : "";
                    throw new InputException(
                        $"this is no row as compare -o writes it{cause}, so the file is left as it is", path, index
                            + 1, 1);
                }
            }
        }
        return saved;
    }

    public RunRow? Find(ProblemFile problem, PlannerOptions options) =>
        rows.GetValueOrDefault((FileKey.Of(problem.SourceName), $"{RecordedOptions.Of(options)}"));

    public void Add(RunRow row) => rows[KeyOf(row)] = row;

    /// <summary>The saved rows that are none of some runs.</summary>
    public List<RunRow> Except(IEnumerable<RunRow> runs) =>
        [.. rows.ExceptBy(runs.Select(KeyOf), each => each.Key).Select(each => each.Value)];

    public void SaveIfDue(Action<IReadOnlyList<RunRow>> save)
    {
        if (sinceSaving.Elapsed < WorkPerSaving * lastSaving)
            return;
        sinceSaving.Restart();
        save(rows.Values);
        lastSaving = sinceSaving.Elapsed;
    }

    private static (FileKey, string) KeyOf(RunRow row) => (FileKey.Of(row.File), row.Options);

    private static Dictionary<string, string> CellsOf(string line, string header) =>
        Csv.Split(header).Zip(Csv.Split(line)).Where(cell => cell.Second != "")
            .ToDictionary(cell => cell.First, cell => cell.First == "file" ? Csv.PathIn(cell.Second) : cell.Second);

    private static Dictionary<string, string> FieldsOf(string line) =>
        JsonElement.Parse(line.TrimEnd(',', ' ')).EnumerateObject()
            .Where(field => field.Value.ValueKind != JsonValueKind.Null)
            .ToDictionary(field => field.Name, field => $"{field.Value}");
}
