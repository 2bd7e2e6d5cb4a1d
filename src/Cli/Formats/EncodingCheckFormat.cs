using BlocksPlanner.Cli.Pictures;

namespace BlocksPlanner.Cli.Formats;

/// <summary>The check of one encoding. It has none if a limit or an error came first.</summary>
internal sealed record EncodingCheckRow(string Encoding, ExitCode ExitCode, string Reason, EncodingCheck? Check = null)
{
    public string Verdict =>
        Check?.Verdict.ToString().ToLowerInvariant() ?? (ExitCode == ExitCode.BadInput ? "error" : "unknown");
}

/// <summary>What <c>plan check-encoding</c> prints.</summary>
internal static class EncodingCheckFormat
{
    private const int MostClauses = 8;

    public static void Write(TextWriter writer, IReadOnlyList<EncodingCheckRow> rows, string format, bool areSeveral)
    {
        if (format == "json")
            writer.WriteLine(areSeveral ? $"[\n{string.Join(",\n", rows.Select(ToJson))}\n]" : ToJson(rows[0]));
        else if (format == "csv")
            WriteCsv(writer, rows);
        else if (areSeveral)
            WriteTable(writer, rows);
        else
            WriteCase(writer, rows[0]);
    }

    private static void WriteCase(TextWriter writer, EncodingCheckRow row)
    {
        writer.WriteLine($"{row.Verdict}: {row.Reason}");
        if (row.Check is not { } check)
            return;
        if (check.Problem is not null)
            writer.WriteLine($"\nThe smallest case found, with k = {check.Steps}:\n\n{check.Problem}");
        foreach (var scene in check.Scenes)
        {
            writer.WriteLine(scene.Caption);
            if (scene.Stacks is not null)
                StackDrawing.WritePlain(writer, scene.Stacks);
            else if (scene.Facts is not [])
                writer.WriteLine($"no stacks can show it: {string.Join(", ", scene.Facts)}");
            writer.WriteLine();
        }
        if (check.Clauses is not [])
        {
            writer.WriteLine("The clauses that forbid it:");
            foreach (string clause in check.Clauses.Take(MostClauses))
                writer.WriteLine($"  {clause}");
            writer.WriteLine(check.Clauses.Count > MostClauses
                ? $"  and {check.Clauses.Count - MostClauses} more\n"
                : "");
        }
        writer.WriteLine($"Tried: {check.Tried}.");
    }

    private static void WriteTable(TextWriter writer, IReadOnlyList<EncodingCheckRow> rows)
    {
        var lines = rows.Select(row => (Name: Words.Printable(row.Encoding), row.Verdict, row.Reason))
            .Prepend((Name: "encoding", Verdict: "verdict", Reason: "reason"))
            .ToList();
        int width = lines.Max(line => Cells.WidthOf(line.Name));
        foreach (var (name, verdict, reason) in lines)
            writer.WriteLine($"{name}{new string(' ', width - Cells.WidthOf(name))}  {verdict,-7}  {reason}");
        writer.WriteLine("\nRight and pruned hold for the small problems tried, and are no proof.");
        writer.WriteLine("Check one encoding alone to see its smallest case.");
    }

    private static void WriteCsv(TextWriter writer, IReadOnlyList<EncodingCheckRow> rows)
    {
        writer.WriteLine("encoding,verdict,reason,problem,steps,axioms,tried");
        foreach (var row in rows)
        {
            string? problem = row.Check?.Problem is { } text ? $"{{{text.TrimEnd().ReplaceLineEndings(", ")}}}" : null;
            string axioms = string.Join("; ", row.Check?.Axioms ?? []);
            writer.WriteLine(Csv.Row([row.Encoding, row.Verdict, row.Reason, problem, row.Check?.Steps, axioms,
                row.Check?.Tried]));
        }
    }

    private static string ToJson(EncodingCheckRow row) =>
        JsonFormat.Object(json =>
        {
            json.WriteString("encoding", row.Encoding);
            json.WriteString("verdict", row.Verdict);
            json.WriteString("reason", row.Reason);
            json.WriteString("problem", row.Check?.Problem);
            json.WriteCount("steps", row.Check?.Steps);
            json.WriteList("axioms", row.Check?.Axioms ?? [], json.WriteStringValue);
            json.WriteList("clauses", row.Check?.Clauses ?? [], json.WriteStringValue);
            json.WriteString("tried", row.Check?.Tried);
        });
}
