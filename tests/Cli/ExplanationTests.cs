using System.Text.Json;

namespace BlocksPlanner.Tests.Cli;

public class ExplanationTests
{
    [Fact]
    public void Each_deadlock_is_real_and_the_reasons_add_up_to_the_length()
    {
        HashSet<string> seen = [];
        for (int seed = 0; seed < 64; seed++)
        {
            var problem = RandomProblems.Draw(
                seed < 60 ? 5 + seed : 200,
                2 + (seed / 4),
                new SeededRandom((ulong)seed)
            );
            var (length, reasons) = Explain(problem);
            Assert.Equal(length, reasons.Sum(reason => reason.Steps));
            int[] apart = [.. reasons.Where(reason => reason.Kind == "deadlock").SelectMany(reason => reason.Blocks)];
            Assert.Distinct(apart);
            foreach (var (kind, steps, blocks) in reasons.Where(reason => reason.Kind != "mover"))
            {
                var pairs = steps == 1
                    ? blocks.Zip([.. blocks[1..], blocks[0]])
                    : blocks.SelectMany(one => blocks.Except([one]), (one, other) => (one, other));
                Assert.All(pairs, pair =>
                    Assert.NotEmpty(
                        Under(pair.Item1, problem.Goal.SupportOf)
                            .Intersect(Under(pair.Item2, problem.Initial.SupportOf))
                    )
                );
                Assert.True(steps == 1 || steps == blocks.Length - 1);
                seen.Add(kind == "overlap" ? kind : steps > 1 ? "clique" : $"cycle of {Math.Min(blocks.Length, 3)}");
            }
        }
        Assert.Equal(["clique", "cycle of 1", "cycle of 2", "cycle of 3", "overlap"], seen.Order());
    }

    [Fact]
    public void On_any_table_the_reasons_add_up_to_what_breadth_first_search_finds()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var problem =
                seed % 2 == 0
                    ? SampleProblems.Small(seed, 5)
                    : SampleProblems.OnPlaces(seed, 4, withLocatedTops: false);
            var (length, reasons) = Explain(problem);
            if (problem.Places is null && problem.Ceilings is null)
                Assert.Equal(BreadthFirst.ShortestLength(problem), length);
            Assert.Equal(length, reasons is [{ Kind: "conflict" }] ? null : reasons.Sum(reason => reason.Steps));
        }
    }

    [Theory]
    [InlineData("pddl/two-arms/problem.pddl --encoding ground", "+4 no reason in words: the solver ruled out")]
    [InlineData("random-300.yaml --time-limit 0", "nothing to explain")]
    [InlineData("random-300.yaml", "rests on the search's refutation alone")]
    [InlineData("pddl/sussman.pddl --format pddl", ";   = 3 moves")]
    public void What_only_the_search_shows_is_put_down_to_it(string call, string words) =>
        Assert.Contains(words, Run.Plan([Repository.Example(call.Split()[0]), "--explain", .. call.Split()[1..]]).Out);

    private static IEnumerable<int> Under(int block, Func<int, BlocksPlanner.World.Support> supportOf) =>
        supportOf(block) is { IsBlock: true } under ? Under(under.Block, supportOf).Append(under.Block) : [];

    private static (int? Length, List<(string Kind, int Steps, int[] Blocks)>) Explain(Problem problem)
    {
        var json = Run.WithInput(problem.ToText(), "-", "--explain", "--format", "json").Json;
        var names = problem.Names.ToList();
        return (
            json.GetProperty("length").Deserialize<int?>(),
            [
                .. json.GetProperty("explanation")
                    .EnumerateArray()
                    .Select(reason =>
                        (
                            $"{reason.GetProperty("kind")}",
                            reason.GetProperty("steps").GetInt32(),
                            reason
                                .GetProperty("blocks")
                                .EnumerateArray()
                                .Select(name => names.IndexOf($"{name}") + 1)
                                .ToArray()
                        )
                    ),
            ]
        );
    }
}
