using System.Text.Json;
using BlocksPlanner.Cli.Batch;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>
/// The rows of a comparison's CSV or JSON file, to resume from. A run is known by its problem and its options, so one
/// with other options is made anew, and the older row stays.
/// </summary>
internal sealed class SavedRuns
{
    private readonly OrderedDictionary<(FileKey, string), RunRow> rows = [];

    public IReadOnlyList<RunRow> Rows => rows.Values;

    /// <summary>A file that is not there has no rows. A last row that was cut off is passed over.</summary>
    public static SavedRuns Read(string path, bool isCsv)
    {
        var saved = new SavedRuns();
        string text = SystemPath.IsFile(path) ? File.ReadAllText(SystemPath.Of(path)).ReplaceLineEndings("\n") : "";
        string[] lines = isCsv ? text.Split('\n') : ItemsOf(text);
        string[] header = isCsv ? Csv.Split(lines[0]) : [];
        foreach (var (index, line) in lines.Index().Where(each => each.Item.Trim() is not ("" or "[" or "]")))
        {
            try
            {
                if (index > 0 || !header.Contains("options"))
                    saved.Add(RunRow.Parse(isCsv ? CellsOf(line, header) : FieldsOf(line)));
            }
            catch (Exception error)
                when (error is FormatException or JsonException or InvalidOperationException or ArgumentException)
            {
                if (index > 0 && index == lines.Length - 1 && (error is JsonException || Csv.Split(line).Length < header.Length))
                    break;
                string cause = isCsv && index == 0 ? "it has no column 'options'" : error is FormatException
                    ? error.Message : "";
                throw new InputException(
                    $"this is no row as compare -o writes it{(cause == "" ? "" : $": {cause}")}. The file is left as it is",
                    path, index + 1, 1);
            }
        }
        return saved;
    }

    public RunRow? Find(ProblemFile problem, PlannerOptions options) =>
        rows.GetValueOrDefault((FileKey.Of(problem.SourceName), $"{RecordedOptions.Of(options, problem)}"));

    public void Add(RunRow row) => rows[KeyOf(row)] = row;

    /// <summary>The saved rows that are none of some runs.</summary>
    public List<RunRow> Except(IEnumerable<RunRow> runs) =>
        [.. rows.ExceptBy(runs.Select(KeyOf), each => each.Key).Select(each => each.Value)];

    private static (FileKey, string) KeyOf(RunRow row) => (FileKey.Of(row.File), row.Options);

    /// <summary>A JSON list in any layout, as the lines that we would write. One that is cut off is in ours.</summary>
    private static string[] ItemsOf(string text)
    {
        try
        {
            return ["[", .. JsonElement.Parse(text).EnumerateArray().Select(item => item.GetRawText()), "]"];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return text.Split('\n');
        }
    }

    private static Dictionary<string, string> CellsOf(string line, string[] header) =>
        header.Zip(Csv.Split(line)).Where(cell => cell.Second != "")
            .ToDictionary(cell => cell.First, cell => cell.First == "file" ? Csv.PathIn(cell.Second) : cell.Second);

    private static Dictionary<string, string> FieldsOf(string line) =>
        JsonElement.Parse(line.TrimEnd(',', ' ')).EnumerateObject()
            .Where(field => field.Value.ValueKind != JsonValueKind.Null)
            .ToDictionary(field => field.Name, field => $"{field.Value}");
}
