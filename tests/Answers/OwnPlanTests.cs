using System.Text.Json;

namespace BlocksPlanner.Tests.Answers;

/// <summary>Whatever we write, we read.</summary>
public class OwnPlanTests
{
    private static readonly string[] Formats = ["text", "json", "pddl"];

    /// <summary>Names are made of a few of these, so that they collide with our syntax and with one another.</summary>
    private static readonly string[][] Vocabularies =
    [
        ["a", "b", "from", "to", "onto"],
        ["a", "0", "at place", "at", "place"],
        ["the", "hand", "the hand", "the table", "move"],
        ["a", "a-1", "a-1-1", "block-1", "block-2", "place-0", "place-1", "0", "1", "n1"],
        ["a", "\"", "\"a", "to\"", "\\", "\\\"", "to"],
        ["a\na", @"a\u000aa", @"a\U000Aa", "a\u00a0a", @"a\u00a0a", "a", "a\ta"],
        [";", "#", "(", ")", ".", "1:", "//", "```", "null", "initial:", "(define", "{", "[", "'", ",", "then", "and"],
        ["é", "É́", "😀", "ß", "\u202e", "\ufeff", "\u007f", "\e[1m", "\u001a", "a\u0085a", "a\u2003a", "\0", "\uffff"],
    ];

    [Fact]
    public void Whatever_the_names_our_plan_is_valid_in_every_format_and_in_a_certificate()
    {
        using var scratch = new Scratch();
        var random = new Random(20);
        int rounds = int.Parse(Environment.GetEnvironmentVariable("PLAN_NAMES_SAMPLES") ?? "160", null);
        for (int round = 0; round < rounds; round++)
        {
            string text = Draw(random, Vocabularies[round % Vocabularies.Length]), path = scratch.Write("p.json", text);
            var problem = ProblemFile.Parse(text);
            foreach (string format in Formats)
            {
                string plan = Run.Plan(path, "--format", format, "--time-limit", "0").Out;
                var verdict = Planner.Validate(problem, plan, new() { TimeLimit = TimeSpan.Zero });
                Assert.True(verdict is { Valid: true, Warnings: [] }, $"{text}\n{plan}\n{verdict.Reason}");
                OneReaderTests.AssertSameVerdict(problem, plan);
            }
            if (round % 5 != 0)
                continue;
            Planner.Certify(problem, scratch["c"]);
            Assert.True(Planner.Verify(problem, scratch["c"]).Accepted, text);
        }
    }

    [Theory]
    [InlineData("red block", "red block"), InlineData("the hand", "the hand"), InlineData("5\" nail", "5\" nail")]
    [InlineData("a to b", "\"a to b\""), InlineData("\"x\"", "\"\\\"x\\\"\""), InlineData("a\u00a0b", @"a\u00a0b")]
    public void A_name_is_quoted_only_where_it_could_be_misread(string name, string spelling) =>
        Assert.Equal($"move {spelling} from A to table", $"{new BlockMove(name, "A", "table")}");

    [Fact]
    public void A_name_that_we_would_quote_is_also_read_without_quotes()
    {
        var problem = ProblemFile.FromStacks([["from", "a to b"]], [["a to b", "from"]]);
        const string Plan = "move a to b from from to table\nmove from from table to a to b";
        Assert.True(Planner.Validate(problem, Plan).Valid);
        OneReaderTests.AssertSameVerdict(problem, Plan);
    }

    private static string Draw(Random random, string[] words)
    {
        string[] blocks = Names(5);
        var problem = new Dictionary<string, object> { ["initial"] = Stacks(), ["goal"] = Stacks() };
        if (random.Next(3) > 0)
            problem["places"] = Names(3);
        return JsonSerializer.Serialize(problem);

        string[] Names(int count) =>
        [
            .. Enumerable.Range(0, 1000)
                .Select(_ => string.Join(' ', random.GetItems(words, Math.Max(1, random.Next(4)))))
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Take(count),
        ];

        string[][] Stacks()
        {
            var byPlace = blocks.OrderBy(_ => random.Next()).ToLookup(_ => random.Next(3));
            return [.. Enumerable.Range(0, 3).Select(place => byPlace[place].ToArray())];
        }
    }
}
