using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Search;

namespace BlocksPlanner.Tests.Planning;

public class PortfolioTests
{
    private static ProblemFile Sussman => ProblemFile.Load(Repository.Example("sussman.yaml"));

    [Fact]
    public void Any_plan_with_arms_or_weights_on_few_places_is_as_short_as_without_them()
    {
        var any = new PlannerOptions { Objective = PlanObjective.Any };
        string plain = Run.Plan("generate", "--blocks", "30", "--places", "4", "--seed", "1").Out;
        int? moves = Planner.Solve(ProblemFile.Parse(plain), any).Length;
        Assert.True(Planner.Solve(ProblemFile.Parse(plain + "weights: {b1: 3}"), any).Length <= moves);
        Assert.True(Planner.Solve(ProblemFile.Parse(plain + "arms: 2"), any).Length <= 2 * moves);
    }

    [Fact]
    public void Stages_take_turns_by_their_weights_and_go_on_from_where_they_were()
    {
        List<string> turns = [];
        Counting first = new("a", pieces: 6, turns), second = new("b", pieces: 9, turns);
        Phase[] phases =
        [
            new(first) { Budget = new("", _ => new(20)) },
            new(second) { If = new("", _ => false) },
            new((first, 2), (second, 1)),
        ];
        var spent = Ticks.SpendOn(new Scheduler(Alone.Start(Sussman, inMoves: true, phases)).Work());
        Assert.Equal("a1 a2 a3 b1 a4 a5 b2 a6", string.Join(' ', turns));
        Assert.Equal(80, spent.Count);
    }

    [Theory]
    [InlineData("pddl/two-arms/problem.pddl", PlanObjective.Any, "arms")]
    [InlineData("pddl/ferry/problem.pddl", PlanObjective.Any, "search")]
    [InlineData("pddl/ferry/problem.pddl", PlanObjective.Cost, "search")]
    [InlineData("pddl/ferry/problem.pddl", PlanObjective.Steps, "forall")]
    [InlineData("three-places.yaml", PlanObjective.Cost, "order")]
    public void The_result_names_the_encoding_whose_stage_gave_it(string name, PlanObjective objective, string encoding)
    {
        var result = Planner.Solve(ProblemFile.Load(Repository.Example(name)), new() { Objective = objective });
        Assert.Equal(encoding, result.Encoding);
    }

    [Theory, InlineData("forall"), InlineData("exists")]
    public void A_parallel_encoding_that_is_named_finds_any_plan_of_a_small_problem_itself(string encoding) =>
        Assert.Equal(encoding,
            Planner.Solve(Sussman, new() { Encoding = encoding, Objective = PlanObjective.Any }).Encoding);

    [Fact]
    public void A_first_plan_on_places_comes_with_the_bounds_that_take_no_search()
    {
        var places = ProblemFile.Load(Repository.Example("three-places.yaml"));
        Assert.Equal(6, Planner.Solve(places, new() { TimeLimit = TimeSpan.Zero }).LowerBound);
        Assert.Equal(6, Planner.Solve(places.WithArms(2), new() { Objective = PlanObjective.Any }).LowerBound);
    }

    [Fact]
    [Trait("Round", "Longer")]
    public void A_problem_that_is_too_large_to_ground_is_refused_with_no_place_in_a_domain_of_ours()
    {
        LongerRound.SkipUnlessOn();
        var problem = Planner.Generate(new(110)).Single().Problem;
        var refusal = Assert.Throws<InputException>(() => Planner.Solve(problem, new() { Encoding = "forall" }));
        Assert.StartsWith("too large to ground", refusal.Message);
    }

    [Fact]
    public void The_manual_prints_the_portfolio()
    {
        var rows = Portfolio.Auto.Select(each => each.Row).Append(Portfolio.Steps);
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "portfolio.md"));
        Assert.All(rows, row => Assert.Contains($"| `{row.Encoding.Name}` | {Spell(row.Phases)} |", page));
        Assert.All([Portfolio.Cheapest, Portfolio.NamedForTask], phases =>
            Assert.Contains(string.Concat(phases.Select((phase, at) => $"{at + 1}. {Spell(phase)}\n")), page));
    }

    private static string Spell(Phase[] phases) =>
        phases.AsSpan().EndsWith(Portfolio.Cheapest)
            ? $"{Spell(phases[..^Portfolio.Cheapest.Length])} → [the cheapest plan](#the-cheapest-plan-of-a-task)"
            : string.Join(" → ", phases.Select(Spell));

    private static string Spell(Phase phase)
    {
        var turns =
            phase.Turns.Select(turn => turn.Weight == 1 ? turn.Stage.Name : $"{turn.Weight} × {turn.Stage.Name}");
        string[] notes =
            Array.FindAll([phase.Budget.Text, phase.If is { } only ? $"if {only.Text}" : ""], each => each != "");
        return string.Join(" + ", turns) + (notes is [] ? "" : $" ({string.Join(", ", notes)})");
    }

    private sealed class Counting(string name, int pieces, List<string> turns) : IStage
    {
        public string Name => name;

        public IEnumerable<Ticks> Work(SearchContext search)
        {
            for (int piece = 1; piece <= pieces; piece++)
            {
                turns.Add($"{name}{piece}");
                yield return new(10);
            }
        }
    }
}
