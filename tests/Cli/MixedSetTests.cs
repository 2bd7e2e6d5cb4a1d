using System.Text.Json;
using System.Text.RegularExpressions;
using BlocksPlanner.Planning.Generating;

namespace BlocksPlanner.Tests.Cli;

/// <summary><c>plan generate --unsolvable</c>.</summary>
public class MixedSetTests
{
    [
        Theory,
        InlineData("--blocks 2"),
        InlineData("--blocks 4"),
        InlineData("--blocks 4 --stacks 4"),
        InlineData("--blocks 4 --length 3 --distinct"),
        InlineData("--blocks 4 --weights 5"),
        InlineData("--blocks 3 --max-stacks 2"),
        InlineData("--blocks 4 --places 3"),
        InlineData("--blocks 4 --places 3 --max-height 3,2,1"),
        InlineData("--blocks 3 --places 2 --arms 1"),
    ]
    public void Each_label_agrees_with_a_plain_search_and_the_scorer(string shape)
    {
        var lines = Lines($"{shape} --count 6 --unsolvable 0.5");
        Assert.Equal(3, lines.Count(line => line.GetProperty("solvable").GetBoolean()));
        foreach (var line in lines)
        {
            var problem = ProblemFile.Parse(line.GetProperty("problem").GetString()!);
            int? shortest =
                BreadthFirstOnPlaces.ShortestLength(problem.Stated.RequiredBlocks) * (shape.Contains("arms") ? 2 : 1);
            Assert.Equal(shortest is not null, line.GetProperty("solvable").GetBoolean());
            Assert.Equal(shortest, line.GetProperty("shortest").Deserialize<int?>());
            var verdict = new Scorer { Strict = true }.Score(problem, "[PLAN]\nno plan\n[PLAN END]");
            Assert.Equal(shortest is null, verdict.Correct);
        }
    }

    [Theory, InlineData(null, null, null), InlineData(2, null, null), InlineData(2, 2, 3), InlineData(null, 2, null)]
    public void Every_format_states_the_same_problem(int? places, int? arms, int? weight)
    {
        var options = new GeneratorOptions(3) { Places = places, Arms = arms, MaxWeight = weight, Count = 4 };
        var solved = Planner.Generate(options with { Unsolvable = 0.5, Solved = true });
        foreach (var (each, twin) in Planner.Generate(options with { Unsolvable = 0.5 }).Zip(solved))
        {
            Assert.Equal(twin.ToYaml(), each.ToYaml());
            Assert.True(new ReferencePlanner(each.ToPddlDomain() + each.ToPddl()).TrySolve(10_000, out decimal? cost));
            Assert.Equal(cost is not null, each.Solvable);
            Assert.Equal(each.Solvable, Planner.Solve(ProblemFile.Parse(each.ToJson())).HasPlan);
        }
    }

    [Theory, InlineData(0, 7, 0), InlineData(1, 7, 7), InlineData(0.25, 10, 3), InlineData(0.145, 100, 15)]
    public void The_share_is_exact(double share, int count, int expected) =>
        Assert.Equal(
            expected,
            Planner.Generate(new(5) { Count = count, Unsolvable = share }).Count(each => each.Solvable == false));

    [Fact]
    public void Each_position_is_as_likely()
    {
        var positions = Enumerable.Range(0, 400).CountBy(seed =>
            Planner.Generate(new(3) { Count = 4, Unsolvable = 0.25, Seed = (ulong)seed })
                .TakeWhile(each => each.Solvable == true).Count());
        Assert.All(positions, each => Assert.InRange(each.Value, 70, 130));
    }

    [Theory, InlineData("--blocks 6 --stacks 2 --weights 3"), InlineData("--blocks 5 --stacks 2 --length 4")]
    public void Only_the_content_tells_the_two_kinds_apart(string shape)
    {
        var lines = Lines($"{shape} --count 12 --unsolvable 0.5 --distinct");
        Assert.Equal(
            Enumerable.Range(1, 12).Select(position => $"seed-0001-mixed-{position:0000}"),
            lines.Select(line => line.GetProperty("id").GetString()![^20..]));
        Assert.Single(lines.DistinctBy(line => string.Join(' ', line.EnumerateObject().Select(each => each.Name))));
        foreach (string field in (string[])["problem", "prompt"])
        {
            var texts = lines.Select(line => Regex.Replace(line.GetProperty(field).GetString()!, @"[\d,]", ""));
            Assert.Single(texts.DistinctBy(text => string.Concat(text.Order())));
        }
        Assert.Contains("write only the line \"no plan\"", lines[0].GetProperty("prompt").GetString());
    }

    [Fact]
    public void A_tight_table_gets_sound_goals_that_are_out_of_reach() =>
        Assert.All(
            Planner.Generate(new(6) { Places = 2, Count = 5, Unsolvable = 1 }),
            each => Assert.Null(GoalConflicts.Find(each.Problem.Stated.RequiredBlocks)));

    [Fact]
    public void Problems_have_one_form_exactly_if_renaming_turns_one_into_the_other()
    {
        int[][] renamings =
            [.. Enumerable.Range(0, 200).Select(seed => new SeededRandom((ulong)seed).Shuffled([1, 2, 3, 4]))
                .DistinctBy(order => string.Concat(order))];
        Assert.Equal(24, renamings.Length);
        var pairs = Planner.Generate(new(4) { Count = 400, Unsolvable = 1 })
            .Select(each => each.Problem.Stated.RequiredBlocks)
            .Select(problem => (CanonicalForm.Of(problem), renamings.Min(order => Renamed(problem, order))))
            .ToHashSet();
        Assert.InRange(pairs.Count, 50, 350);
        Assert.Equal(pairs.Count, pairs.DistinctBy(pair => pair.Item1).Count());
        Assert.Equal(pairs.Count, pairs.DistinctBy(pair => pair.Item2).Count());

        static string Renamed(Problem problem, int[] order) =>
            string.Concat(order.Select(block =>
                $"{Array.IndexOf(order, problem.Initial.SupportOf(block).Number) + 1}"
                + $"{Array.IndexOf(order, problem.Goal.SupportOf(block).Number) + 1}"));
    }

    [Theory, InlineData("3", "1.5"), InlineData("3", "NaN"), InlineData("3", "25%"), InlineData("1", "1")]
    public void A_share_that_cannot_be_met_is_refused(string blocks, string share) =>
        Assert.Equal(2, Run.Plan("generate", "--blocks", blocks, "--unsolvable", share).Exit);

    private static JsonElement[] Lines(string options) =>
        Array.ConvertAll(
            Run.Plan($"generate --format jsonl {options}".Split(' ')).Lines,
            line => JsonSerializer.Deserialize<JsonElement>(line));
}
