using System.Text.Encodings.Web;
using System.Text.Json;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Html;

/// <summary>A plan as a page that plays it. This writes the data, and <c>player.js</c> draws it.</summary>
internal static class PlanPage
{
    /// <summary>With more columns than this, blocks would get too narrow for their names.</summary>
    private const int MostColumnsWithoutTray = 16;

    public static void Write(TextWriter writer, ProblemFile problem, PlanResult result, ExplanationFormat? explanation)
    {
        var board = new Storyboard(result);

        Page.Write(writer, problem.Title ?? "Blocks-world plan", () =>
        {
            WriteSummary(writer, Numbered(board), result, explanation);
            writer.Write($"""{Page.Resource("player.html")}<script id="data" type="application/json">""");
            // The default encoder escapes "<", so that no name can end the script element.
            JsonFormat.WriteObject(writer, WriteFields, JavaScriptEncoder.Default);
            writer.WriteLine($"</script>\n<script>\n{Page.Resource("player.js")}</script>");
        });

        void WriteFields(Utf8JsonWriter json)
        {
            WriteData(json, board, result);
            WriteMarks(json, Numbered(board), explanation?.Reasons ?? []);
        }
    }

    public static void WriteWithoutPictures(
        TextWriter writer,
        ProblemFile problem,
        PlanResult result,
        ExplanationFormat? explanation
    ) =>
        Page.Write(writer, problem.Title ?? "Plan", () =>
        {
            WriteSummary(writer, [], result, explanation);
            writer.WriteLine(
                """<p class="aside">There are no pictures for this domain.</p>"""
            );
            writer.Write("""<ol class="panel">""");
            foreach (string step in CaptionsOf(result))
                writer.Write($"<li>{Page.Text(step)}</li>");
            writer.WriteLine("</ol>");
        });

    /// <summary>Each can be copied into a plan file, where a semicolon after an action would start a comment.</summary>
    private static IEnumerable<string> CaptionsOf(PlanResult result) =>
        result.InSteps(result.Steps)?.Select(step => string.Join(step is [['(', ..], ..] ? ", " : "; ", step))
        ?? result.Steps;

    private static void WriteSummary(
        TextWriter writer,
        Dictionary<string, int> numbers,
        PlanResult result,
        ExplanationFormat? why
    )
    {
        string summary = Page.Text(TextFormat.Summary(result));
        writer.WriteLine($"""<p id="summary">{summary}</p>{Section(numbers, why)}""");
    }

    /// <summary>Blocks count from 0 here, as arrays in JavaScript do. Reasons may spell them in lower case.</summary>
    private static Dictionary<string, int> Numbered(Storyboard board)
    {
        var numbers = board.Blocks.Index().ToDictionary(each => each.Item, each => each.Index);
        foreach (var (number, block) in board.Blocks.Index())
            numbers.TryAdd(block.ToLowerInvariant(), number);
        return numbers;
    }

    private static string Section(Dictionary<string, int> numbers, ExplanationFormat? explanation)
    {
        if (explanation is null)
            return "";
        var lines = explanation.Summary.Select(reason =>
            $"<li tabindex=\"0\" class=\"{ClassOf(reason)}\" "
            + $"data-blocks=\"{string.Join(' ', reason.Blocks.Select(block => numbers[block]))}\">"
            + $"<b>{ExplanationFormat.Label(reason)}</b> {Page.Text(ExplanationFormat.TextOf(reason))}</li>"
        );
        string notes = Page.Text(string.Join(' ', explanation.Notes));
        return $"<section id=\"why\" class=\"panel\"><h2>{Page.Text(explanation.Heading)}</h2>"
            + $"<ul>{string.Concat(lines)}</ul><p class=\"aside\">{notes}</p></section>";
    }

    private static string ClassOf(PlanReason reason) =>
        reason.Kind switch
        {
            ReasonKind.Mover => "must-move",
            ReasonKind.Deadlock or ReasonKind.Overlap or ReasonKind.Conflict => "in-conflict",
            _ => "",
        };

    /// <summary>A block has the mark of the last line that speaks of it.</summary>
    private static void WriteMarks(
        Utf8JsonWriter json,
        Dictionary<string, int> numbers,
        IEnumerable<PlanReason> reasons
    )
    {
        json.WriteStartObject("marks");
        var marks = reasons.SelectMany(reason => reason.Blocks, (reason, block) => (block, ClassOf(reason)));
        foreach (var (block, mark) in marks.Reverse().DistinctBy(each => each.block))
            json.WriteString($"{numbers[block]}", mark);
        json.WriteEndObject();
    }

    private static void WriteData(Utf8JsonWriter json, Storyboard board, PlanResult result)
    {
        var (stage, numbers) = (new Stage(board, board.ColumnCount > MostColumnsWithoutTray), Numbered(board));
        var start = board.Blocks.Select(block => stage.Start[block]);
        json.WriteList("names", board.Blocks.Select(Words.Printable), json.WriteStringValue);
        json.WriteList("start", start, spot => WriteNumbers(spot.Column, spot.Height));
        json.WriteList("steps", stage.Steps, step =>
            WriteNumbers(numbers.GetValueOrDefault(step.Block, -1), step.Spot.Column, step.Spot.Height));
        json.WriteNumber("arms", board.ArmCount);
        json.WriteList("sizes", result.InSteps(result.Steps), step => json.WriteNumberValue(step.Count));
        json.WriteList("captions", CaptionsOf(result), json.WriteStringValue);
        json.WriteList("places", board.Places.Select(Words.Printable), json.WriteStringValue);
        json.WriteList(
            "ceilings",
            Enumerable.Range(0, stage.ColumnCount),
            column => json.WriteNumberValue(board.CeilingOf(column) ?? 0)
        );
        json.WriteList("goal", board.Goal, tower =>
        {
            json.WriteStartObject();
            json.WriteList("blocks", tower.Blocks, block => json.WriteNumberValue(numbers[block]));
            json.WriteNumber("place", tower.Column ?? -1);
            json.WriteBoolean("onTable", tower.IsOnTable);
            json.WriteBoolean("clear", tower.IsClear);
            json.WriteEndObject();
        });

        void WriteNumbers(params ReadOnlySpan<int> numbers)
        {
            json.WriteStartArray();
            foreach (int number in numbers)
                json.WriteNumberValue(number);
            json.WriteEndArray();
        }
    }
}
