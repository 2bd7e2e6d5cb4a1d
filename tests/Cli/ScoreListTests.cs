using System.Text.Json;
using System.Text.Json.Nodes;

namespace BlocksPlanner.Tests.Cli;

/// <summary>A JSON list in place of lines.</summary>
public class ScoreListTests
{
    private const string Item = """{"id": 7, "problem": "{initial: [[A], [B]], goal: [[B, A]]}", "answer": "A to B"}""";

    [Theory, InlineData(null), InlineData("\n"), InlineData("\r\n"), InlineData("\r")]
    public void A_list_is_scored_as_its_lines_are(string? lineBreak)
    {
        string[] pieces = ["move A to B", "\n", "\"", "\\", "]", "[", "}", "{", ",", " ", "é", new('.', 3000)];
        var (random, list) = (new SeededRandom(1), new JsonArray());
        for (int id = 0; id < 200; id++)
        {
            list.Add(new JsonObject
            {
                ["id"] = new JsonArray(id, new JsonObject()),
                ["problem"] = JsonNode.Parse("""{"initial": [["A"], ["B"]], "goal": [["B", "A"]]}"""),
                ["answer"] = string.Concat(new int[id % 6].Select(_ => pieces[random.Below(pieces.Length)])),
            });
        }
        var layout = new JsonSerializerOptions
        {
            WriteIndented = lineBreak is not null,
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        var asLines = Run.WithInput(string.Join('\n', list.Select(item => item?.ToJsonString())), "score");
        string text = list.ToJsonString(layout).ReplaceLineEndings(lineBreak ?? "");
        var asList = Run.WithInput(text, "score", "--jobs", "2");
        Assert.Equal((0, 200, asLines.Out), (asList.Exit, asList.Lines.Length, asList.Out));
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("\ufeff\n [\n]\n")]
    [InlineData("[@,]\n[@]", "ok", "ok")]
    [InlineData("[INFO] start\n@", "line 1: this is not JSON, from byte 2 on", "ok")]
    [InlineData("@\n[@]", "ok", "line 2: a JSON list is read only if nothing comes before it")]
    [InlineData("[@, 3, @]", "ok", "line 1, item 2: expected an object with the fields problem and answer", "ok")]
    [InlineData("[{x}, @]", "line 1, item 1: this is not JSON, from byte 3 on", "ok")]
    [InlineData("[\r\n{\r\n \"id\": \"a\"b\"\r\n},\r\n@]", "line 3, item 1: this is not JSON, from byte 11 on", "ok")]
    [InlineData("[\n@,\n{}]", "ok", "line 3, item 2: the field problem, or problemFile, is missing")]
    [InlineData("[@,\n{\"id", "ok", "line 2, item 2: the input ends inside this item: it is cut off, or lacks a }")]
    [InlineData("[\n@,\n", "ok", "line 1: this [ is never closed, so the list may be cut off")]
    public void A_fault_has_its_place_and_spares_the_other_items(string text, params string[] outcomes)
    {
        var run = Run.WithInput(text.Replace("@", Item), "score");
        Assert.Equal(outcomes, run.Lines.Select(line => (string?)JsonNode.Parse(line)?["error"] ?? "ok"));
        Assert.Equal(outcomes.All(outcome => outcome == "ok") ? 0 : 2, run.Exit);
    }
}
