using System.Globalization;
using System.Text.Json;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

/// <summary>
/// The options that can change a batch's results, as a JSON object from each flag to its value. Defaults are left out,
/// and each value has one spelling, so that <c>1m</c> and <c>60s</c> do not differ.
/// </summary>
internal sealed class RecordedOptions
{
    private const double Mebibyte = 1 << 20;

    private readonly Dictionary<string, string> values;

    private RecordedOptions(Dictionary<string, string> values) => this.values = values;

    public static RecordedOptions Of(PlannerOptions options)
    {
        var defaults = Spell(new PlannerOptions());
        return new(Spell(options).Except(defaults).ToDictionary());
    }

    /// <summary>Those of one run of a comparison, with what shows that its problem or domain is still the same.</summary>
    public static RecordedOptions Of(PlannerOptions options, ProblemFile problem) =>
        new(new(Of(options).values) { ["problem"] = $"#{problem.Fingerprint}" });

    /// <summary>Null if the text is no such record.</summary>
    public static RecordedOptions? Parse(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            return new(json.RootElement.EnumerateObject().ToDictionary(each => each.Name, each => $"{each.Value}"));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>A phrase for each flag that had another value in an earlier run.</summary>
    public IEnumerable<string> ChangesSince(RecordedOptions earlier) =>
        from flag in earlier.values.Keys.Union(values.Keys)
        where earlier.values.GetValueOrDefault(flag) != values.GetValueOrDefault(flag)
        select Words.Printable($"--{flag} was {earlier.Show(flag)} and is now {Show(flag)}");

    public override string ToString() =>
        JsonFormat.Object(json =>
        {
            foreach (var (flag, value) in values)
                json.WriteString(flag, value);
        });

    private string Show(string flag) => values.TryGetValue(flag, out string? value) ? $"'{value}'" : "the default";

    private static Dictionary<string, string> Spell(PlannerOptions options) =>
        new()
        {
            ["objective"] = (options.Objective ?? PlanObjective.Cost).Spell(),
            ["encoding"] = options.Encoding + (options.UserEncoding?.Text is { } text ? $" #{Checksum.Of(text):x8}" : ""),
            ["solver"] = options.Solver,
            ["solver-command"] = options.SolverCommand ?? "",
            ["solver-seed"] = $"{options.SolverSeed}",
            ["threads"] = $"{options.Threads}",
            ["time-limit"] = Amount(options.TimeLimit?.TotalSeconds, "s"),
            ["memory-limit"] = Amount(options.MemoryLimit / Mebibyte, "M"),
            ["max-moves"] = $"{options.MaxMoves}",
        };

    private static string Amount(double? number, string unit) =>
        number is null ? "" : string.Create(CultureInfo.InvariantCulture, $"{number:0.######}{unit}");
}
