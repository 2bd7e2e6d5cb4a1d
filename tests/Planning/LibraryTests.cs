namespace BlocksPlanner.Tests.Planning;

/// <summary>Through public members alone.</summary>
public class LibraryTests
{
    private static ProblemFile Sussman => ProblemFile.FromStacks([["A", "C"], ["B"]], [["C", "B", "A"]]);

    [Fact]
    public void A_problem_built_in_code_is_the_problem_of_its_file()
    {
        var table = new TableLimits { Places = ["left", "middle", "right"], MaxHeight = [3, 2, 1] };
        const string Limits = "places: [left, middle, right], max-height: [3, 2, 1], initial: [[A, B, C], [], []]";
        (ProblemFile, string)[] pairs =
        [
            (Sussman, "initial: [[A, C], [B]], goal: [[C, B, A]]"),
            (
                ProblemFile.FromStacks(
                    [
                        ["A", "B", "C"],
                        [],
                        [],
                    ],
                    [
                        ["C"],
                        ["B"],
                        ["A"],
                    ],
                    table
                ),
                $"{Limits}, goal: [[C], [B], [A]]"
            ),
            (
                ProblemFile.FromPartialGoal(
                    [
                        ["A", "B", "C"],
                        [],
                        [],
                    ],
                    new Dictionary<string, string> { ["C"] = "right" },
                    ["A"],
                    table
                ),
                $"{Limits}, goal: {{C: right}}, clear: [A]"
            ),
            (
                ProblemFile.FromStacks(
                    [
                        ["a, b", "on"],
                    ],
                    [
                        ["on", "a, b"],
                    ],
                    new() { MaxStacks = 2 }
                ),
                "initial: [['a, b', 'on']], goal: [['on', 'a, b']], max-stacks: 2"
            ),
        ];
        foreach (var (built, text) in pairs)
            Assert.Equal(Planner.Solve(ProblemFile.Parse($"{{{text}}}")).Moves!, Planner.Solve(built).Moves!);
    }

    [Fact]
    public void Bad_values_are_named_without_a_place_in_a_file()
    {
        var error = Assert.Throws<InputException>(() => ProblemFile.FromStacks([["A"], ["A"]], []));
        Assert.Equal(("initial names block 'A' twice", null), (error.Message, error.Line));
        Assert.Throws<ArgumentNullException>("goal", () => ProblemFile.FromStacks([["A"]], [[null!]]));
        Assert.Throws<InputException>(() => ProblemFile.FromStacks([["A"]], [], new() { MaxHeight = [] }));
        Assert.Throws<ArgumentOutOfRangeException>(() => Planner.Generate(new GeneratorOptions(0)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Planner.Generate(new(3) { Places = 3, MaxHeight = [] }));
        Assert.Throws<InputException>(() => Planner.Compare(Sussman, ["nope"]));
    }

    [Theory, InlineData("random-100.yaml"), InlineData("pddl/in-hand.pddl"), InlineData("pddl/two-arms/problem.pddl")]
    public void Progress_only_improves_and_ends_at_the_result(string example)
    {
        var heard = new Recorder();
        var result = Planner.Solve(ProblemFile.Load(Repository.Example(example)), new() { Progress = heard });
        Assert.All(heard.Zip(heard.Skip(1)), pair =>
            Assert.False(pair.Second.LowerBound < pair.First.LowerBound || pair.Second.Length > pair.First.Length)
        );
        Assert.Equal(
            (result.Unit, result.LowerBound, result.Length),
            (heard[^1].Unit, heard[^1].LowerBound, heard[^1].Length)
        );
    }

    [Fact]
    public void Many_threads_score_against_one_problem_which_is_solved_once()
    {
        var (problem, once, often) = (Sussman, new Recorder(), new Recorder());
        Planner.Validate(Sussman, "", new() { Progress = once });
        Parallel.For(0, 50, detours =>
        {
            string plan = string.Concat(Enumerable.Repeat("move B to C\nmove B to table\n", detours));
            var verdict = Planner.Score(
                problem,
                plan + "move C to table\nmove B to C\nmove A to B",
                null,
                new() { Progress = often }
            );
            Assert.Equal((true, 3 + (2 * detours), 3), (verdict.Valid, verdict.Length, verdict.Shortest));
        });
        Assert.Equal(once, often);
    }

    private sealed class Recorder : List<SearchProgress>, IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => Add(value);
    }
}
