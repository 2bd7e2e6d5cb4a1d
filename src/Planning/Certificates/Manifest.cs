using System.Globalization;
using System.Text;
using System.Text.Json;
using BlocksPlanner.Encodings;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>What a certificate claims. Without a length, the claim is that there is no plan.</summary>
/// <param name="Encoding">The encoding that the evidence is in.</param>
/// <param name="Length">In moves; or in actions, if that is what the encoding counts.</param>
/// <param name="Blocks">The names of blocks 1…n, which the evidence gives by number.</param>
internal sealed record Manifest(string Encoding, int? Length, IReadOnlyList<string> Blocks)
{
    public const string FileName = "certificate.json", PlanFile = "plan.txt";

    private const string Format = "plan-certificate";
    private const int Version = 1;

    /// <summary>
    /// The manifest is last: it is written last and removed first, so it never stands beside other evidence.
    /// </summary>
    public static IReadOnlyList<string> AllFiles { get; } =
    [
        PlanFile, .. EncodingCatalog.All.SelectMany(encoding => encoding.EvidenceFiles).Distinct(),
        CaseEvidence.FileName, FileName,
    ];

    /// <summary>The plan's cost, if it is in actions and the problem has a metric.</summary>
    public decimal? Cost { get; init; }

    /// <summary>
    /// Whether the evidence is about the blocks problem that relaxes a task, whose plan is in actions.
    /// </summary>
    public bool IsRelaxed { get; init; }

    /// <summary>Whether the evidence is about each case of the goal.</summary>
    public bool IsByCases { get; init; }

    /// <summary>If the claim is that no plan has fewer steps: how many lines of the plan each step has.</summary>
    public int[]? StepSizes { get; init; }

    public static Manifest Read(string path)
    {
        var source = SourceText.Load(path);
        if (NodeParser.Parse(source, InputLimits.MaxNodes) is not MapNode root || Text("format") != Format)
            throw source.ErrorAt(0, "this is not a certificate of plan");
        if (Text("version") != $"{Version}")
            throw source.ErrorAt(
                0,
                $"this certificate has format version {Words.Quote(Text("version") ?? "")}, "
                    + $"and this plan reads version {Version}"
            );

        int? length = (Text("status"), Text("length")) switch
        {
            ("unsolvable", _) => null,
            ("optimal", var text)
                when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int moves) => moves,
            _ => throw source.ErrorAt(0, "expected the status optimal with a length, or the status unsolvable"),
        };
        var blocks = (root["blocks"] as ListNode)?.Items.OfType<TextNode>().Select(name => name.Text) ?? [];
        return new Manifest(Text("encoding") ?? "", length, [.. blocks])
        {
            Cost = Input.Cost.Parse(Text("cost"))?.Value,
            IsRelaxed = Text("relaxation") == "true",
            IsByCases = Text("cases") == "true",
            StepSizes = (root["steps"] as ListNode)?.Items.Select(SizeOf).ToArray(),
        };

        int SizeOf(Node step) =>
            int.TryParse((step as TextNode)?.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int size)
                ? size
                : throw source.ErrorAt(step.Offset, "expected the number of actions in a step");

        string? Text(string key) => (root[key] as TextNode)?.Text;
    }

    public void Write(TextWriter writer)
    {
        var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteString("status", Length is null ? "unsolvable" : "optimal");
            if (Length is { } length)
                json.WriteNumber("length", length);
            if (Cost is { } cost)
                json.WriteNumber("cost", cost);
            json.WriteString("encoding", Encoding);
            if (IsRelaxed)
                json.WriteBoolean("relaxation", true);
            if (IsByCases)
                json.WriteBoolean("cases", true);
            if (StepSizes is not null)
            {
                json.WriteStartArray("steps");
                Array.ForEach(StepSizes, json.WriteNumberValue);
                json.WriteEndArray();
            }
            json.WriteStartArray("blocks");
            foreach (string name in Blocks)
                json.WriteStringValue(name);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        writer.WriteLine(new UTF8Encoding().GetString(bytes.ToArray()));
    }
}
