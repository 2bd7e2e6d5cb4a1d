using System.Text.Json;
using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Tests.Cli;

public class ScoreCommandTests
{
    private const string Sussman = "{initial: [[A, C], [B]], goal: [[C, B, A]]}",
        Places = "{places: [left, middle, right], initial: [[A, B], [], []], goal: [[], [], [A, B]]}";

    [Theory, InlineData(false), InlineData(true)]
    public void The_style_of_an_answer_never_changes_its_verdict(bool asPddl)
    {
        int valid = 0;
        foreach (var (problem, plan, seed) in AnswerStyles.Samples(asPddl))
        {
            var random = new SeededRandom((ulong)seed);
            if (seed % 2 == 0)
                plan.RemoveAt(random.Below(plan.Count));
            var clean =
                PlanJudge.Judge(problem, new StreamedText(new SourceText("", string.Join('\n', plan))), default);
            string answer = AnswerStyles.Wrap(plan, seed);
            var wrapped = new AnswerJudge(problem, null, default).Judge(answer);
            Assert.True(
                (clean.Valid, clean.Length, clean.BadStep?.Number)
                    == (wrapped.Valid, wrapped.Length, wrapped.BadStep?.Number),
                $"{answer}\nread as {string.Join("; ", wrapped.Steps)}");
            valid += clean.Valid ? 1 : 0;
        }
        Assert.InRange(valid, 100, 400);
    }

    [Theory, InlineData("juggle b1"), InlineData("stack b1 b9"), InlineData("teleport b2 b1")]
    public void An_answer_with_a_step_that_cannot_be_read_is_never_valid(string junk)
    {
        foreach (var (problem, plan, seed) in AnswerStyles.Samples(asPddl: junk.Length % 2 == 0))
        {
            plan.Insert(new SeededRandom((ulong)seed).Below(plan.Count + 1), junk);
            string answer = AnswerStyles.Wrap(plan, seed);
            Assert.False(new AnswerJudge(problem, null, default).Judge(answer).Valid, answer);
        }
    }

    [Theory]
    [InlineData(Sussman, "Move C to the table. Stack B on C. Stack A on B.", null, 3)]
    [InlineData(
        Sussman,
        "1. Take C off A and place it on the table. 2. Put B on C. 3. Put A on top of B to finish the tower.",
        null,
        6
    )]
    [InlineData(
        Sussman,
        """{"moves": [{"block": "C", "from": "A", "to": "table"}, {"block": "B", "to": "C"}, {"to": "B", "block": "A"}]}""",
        null,
        3
    )]
    [InlineData(Sussman, "move(C, A, table) -> move(B, table, C) -> move(A, table, B)", null, 3)]
    [InlineData(
        Sussman,
        "Step 1: Clear A\n- Move C to the table\nStep 2: Build\n- Move B to C\n- Move A to B",
        null,
        3
    )]
    [InlineData(Sussman, "I cannot solve this.", "no-plan", 0)]
    [InlineData(Sussman, "<think>move C to table\nmove B to C\nmove A to B", "no-plan", 0)]
    [InlineData(Sussman, "move D to table", "unknown-name", 1)]
    [InlineData(Sussman, "move A to B", "illegal-step", 1)]
    [InlineData(Sussman, "move C to table and sing\nmove B to C\nmove A to B", "illegal-step", 4)]
    [InlineData(Sussman, "[PLAN]\nmove C to table\n[PLAN END]", "goal-unmet", 1)]
    [InlineData("{initial: [[A]], goal: [[A]]}", "No moves are needed.", null, 0)]
    [InlineData(
        Places,
        "```python\nmoves = [\n  ('B', 0, 1),  # aside\n  ('A', 0, 2),\n  ('B', 1, 2),\n]\n```",
        null,
        3
    )]
    [InlineData(Places, """[["B", "left", "middle"], ["A", "left", "right"], ["B", "middle", "right"]]""", null, 3)]
    [InlineData(Places, """moves = [["B", 0, 1], ["A", 0, 2], ["B", 0, 2]]""", "illegal-step", 3)]
    [InlineData(Places, """moves = [["B", 0, 1], ["A", 0, 2], ["B", 1, 2], ["A", """, "illegal-step", 1)]
    [InlineData(Places, "Move B from left to middle, move A to the right stack, then move B on A.", null, 3)]
    public void The_final_plan_is_found_and_judged(string problem, string answer, string? failure, int length)
    {
        var score = Run.WithInput(JsonSerializer.Serialize(new { problem, answer }), "score").Json;
        Assert.True(
            (failure, length) == (score.GetProperty("failure").GetString(), score.GetProperty("length").GetInt32()),
            $"{score}");
    }

    [Fact]
    public void Thoughts_are_dropped_and_lines_keep_their_numbers()
    {
        string answer = "move A to B\n</think>\n<think>\nmove B to A\n</think>move C to table\nmove A to A";
        var score = Run.WithInput(JsonSerializer.Serialize(new { problem = Sussman, answer }), "score").Json;
        Assert.Equal((2, 6), (score.GetProperty("step").GetInt32(), score.GetProperty("line").GetInt32()));
    }

    [Theory, InlineData("\n"), InlineData("\r\n"), InlineData("\r")]
    public void Lines_are_counted_however_they_end(string ending) =>
        Assert.Matches("(?s)line 1: .*line 3: ", Run.WithInput($"1{ending}{ending}[{ending}", "score").Out);

    [Fact]
    public void Our_own_output_is_an_answer()
    {
        foreach (
            string problem in (string[])[Sussman, Places, File.ReadAllText(Repository.Example("pddl/in-hand.pddl"))])
        {
            var lines = "text json pddl"
                .Split()
                .Select(format =>
                    JsonSerializer.Serialize(
                        new { problem, answer = Run.WithInput(problem, "-", "--format", format).Out }));
            var run = Run.WithInput(string.Join('\n', lines), "score");
            Assert.True(run.Error.StartsWith("3 answers: 3 (100%) valid, 3 (100%) shortest"), $"{run}");
        }
    }

    [Fact]
    public void A_disguised_domain_is_scored_by_its_own_words()
    {
        string domain = StandardDomain
            .Classic.Text()
            .Replace("pick-up", "attack")
            .Replace("unstack", "feast")
            .Replace("stack", "overcome")
            .Replace("put-down", "succumb");
        string problem = File.ReadAllText(Repository.Example("pddl/sussman.pddl"));
        string answer =
            "feast object c from object a\nsuccumb object c\nattack object b\novercome object b from object c\nattack object a\novercome object a from object b";
        Assert.Contains(
            "1 (100%) valid",
            Run.WithInput(
                JsonSerializer.Serialize(
                    new
                    {
                        problem,
                        domain,
                        answer,
                    }),
                "score"
            ).Error);
    }

    [Theory, InlineData("1"), InlineData("3")]
    public void A_bad_line_is_one_error_line_and_the_order_is_kept(string jobs)
    {
        string[] lines =
        [
            "{not json",
            """{"id": [1], "problem": "initial: [[A]]", "answer": ""}""",
            $$"""{"id": 2, "problem": "{{Sussman}}"}""",
            """{"id": 3, "problemFile": "no such file", "answer": ""}""",
            $$"""{"id": 4, "problem": "{{Sussman}}", "answer": "{{new string('x', AnswerJudge.LongestAnswer + 1)}}"}""",
            "",
            .. Enumerable
                .Range(5, 300)
                .Select(id => $$"""{"id": {{id}}, "problem": "{{Sussman}}", "answer": "move C to table \ud83d"}"""),
        ];
        var run = Run.WithInput(string.Join("\r\n", lines), "score", "-", "--jobs", jobs);
        var scores = run.Lines.Select(line => JsonElement.Parse(line)).ToList();
        Assert.Equal(
            ["null", "[1]", .. Enumerable.Range(2, 303).Select(id => $"{id}")],
            scores.Select(score => score.GetProperty("id").GetRawText()));
        Assert.All(scores.Index(), each =>
            Assert.Equal(
                (each.Index < 5, each.Index >= 5),
                (each.Item.TryGetProperty("error", out _), each.Item.TryGetProperty("valid", out _))));
        Assert.Equal(2, run.Exit);
    }

    [Theory]
    [InlineData("""  "\ud800": 1, "answe\udc00": 2  """)]
    [InlineData("""  "names": {"\uD800 green": "C", "red": "\udc00"}  """)]
    public void Half_a_character_in_any_field_costs_no_answer(string fields)
    {
        const string Plan = "move C to table; move B to C; move A to B";
        var run = Run.WithInput($$"""{"problem": "{{Sussman}}", "answer": "{{Plan}}", {{fields}}}""", "score");
        Assert.Contains("\"valid\":true", run.Out);
    }

    [Theory]
    [InlineData(""" "\\ud83d \ud83d\ude00" """)]
    [InlineData("[12345678901234567890.10,\t\"a\u0085b\u2028c\u009b\"]")]
    public void An_id_comes_back_as_the_same_value_with_no_control_code_or_line_break(string id)
    {
        string line = Run.WithInput($$"""{"id": {{id}}, "problem": "{{Sussman}}", "answer": ""}""", "score").Out;
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(id), JsonElement.Parse(line).GetProperty("id")), line);
        Assert.DoesNotContain(line.TrimEnd(), letter => char.IsControl(letter) || letter == '\u2028');
    }

    [Theory, InlineData("gpt-4o"), InlineData("o1-mini"), InlineData("o1-preview")]
    public void Public_answers_mostly_have_their_published_verdicts(string model)
    {
        string path = Repository.Shared($"answers/{model}.jsonl");
        var pairs = File.ReadLines(path)
            .Zip(Run.Plan("score", path).Lines, (given, ours) =>
                JsonElement.Parse(given).GetProperty("published").GetBoolean()
                == JsonElement.Parse(ours).GetProperty("valid").GetBoolean())
            .ToList();
        Assert.InRange(pairs.Count(agree => agree), 144, 150);
    }

    [Fact]
    public void Validate_stays_strict_and_points_to_score()
    {
        var run = Run.WithInput(
            "Here is my plan:\n1. **Move C to the table**",
            "validate",
            Repository.Example("sussman.yaml"),
            "-");
        Assert.Equal(1, run.Exit);
        Assert.Contains("plan score", run.Error);
    }

    [Theory]
    [
        InlineData(5, 1),
        InlineData(5, 8),
        InlineData(20, 3),
        InlineData(6, 6, "--stacks", "2"),
        InlineData(5, 9, "--places", "3", "--max-height", "3")
    ]
    public void A_test_set_has_the_length_asked_for(int blocks, int length, params string[] shape)
    {
        var lines = Run.Plan([
            "generate",
            "--blocks",
            $"{blocks}",
            "--length",
            $"{length}",
            "--count",
            "3",
            "--distinct",
            "--format",
            "jsonl",
            .. shape,
        ]).Lines;
        Assert.Equal(3, lines.Length);
        Assert.All(lines.Select(line => JsonElement.Parse(line)), line =>
        {
            var problem = ProblemFile.Parse(line.GetProperty("problem").GetString()!).Stated.RequiredBlocks;
            Assert.Equal((length, length), (line.GetProperty("shortest").GetInt32(), problem.Solve("direct").Length));
            Assert.Contains("[PLAN]", line.GetProperty("prompt").GetString());
        });
    }

    /// <summary>
    /// By Burnside's lemma: of the 13 states of three blocks, the identity fixes all, and each other renaming one.
    /// </summary>
    [Fact]
    public void Distinct_problems_run_out_exactly_when_all_are_drawn()
    {
        const int Kinds = ((13 * 13) + 5) / 6;
        Assert.Equal(
            Kinds,
            Run.Plan("generate", "--blocks", "3", "--distinct", "--count", $"{Kinds}", "--format", "jsonl").Lines.Length
        );
        var run = Run.Plan("generate", "--blocks", "3", "--distinct", "--count", $"{Kinds + 1}", "--format", "jsonl");
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains($"found {Kinds}, but no further distinct problem", run.Error);
        Assert.Contains("never need more than 4 moves", Run.Plan("generate", "--blocks", "3", "--length", "5").Error);
    }
}
