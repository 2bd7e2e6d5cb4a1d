using System.Numerics;
using System.Text.Json;

namespace BlocksPlanner.Tests.Planning;

public class BestPlansTests
{
    private const int MostListed = 12;

    private static readonly int Rounds = LongerRound.IsOn ? 4 : 1;

    [Fact, Trait("Round", "Longer")]
    public void With_any_table_arms_and_weights_the_count_is_that_of_a_search_of_all_states()
    {
        int withSeveral = 0;
        for (int seed = 0; seed < 42 * Rounds; seed++)
        {
            var sample = VariantSample.Draw(seed);
            var weights = sample.Weights?.ToDictionary(each => each.Key, each => each.Value == 0 ? 3 : each.Value);
            sample = seed % 7 == 1 ? sample with { Arms = null, Weights = null } : sample with { Weights = weights };
            withSeveral += Check(sample.Yaml, sample.Explore(), sample.PriceOf) > 1 ? 1 : 0;
        }
        Assert.True(withSeveral > 10 * Rounds, $"{withSeveral}");
    }

    [Fact, Trait("Round", "Longer")]
    public void In_pddl_of_any_kind_the_count_is_that_of_a_search_of_all_states()
    {
        var random = new SeededRandom(1);
        var texts = Enumerable.Range(0, 2 * Rounds).SelectMany(round => (string[])
        [
            .. Dialects.Names.Select(dialect => Dialects.Draw(dialect, random).ToPddl()),
            PlaceDialects.Draw(PlaceDialects.Names[round % PlaceDialects.Names.Length], random).ToPddl(),
            Mutant.Draw(round),
            TwistedTask.Draw(round),
        ]);
        var counts =
            from text in texts
            let reference = new ReferencePlanner(text)
            let graph = reference.Explore(mostStates: 400)
            where graph is not null && !text.Contains(":metric")
            select Check(text, graph, _ => 1);
        Assert.True(counts.Count(count => count > 0) > 8 * Rounds);
    }

    [Fact]
    public void Many_weightless_blocks_end_the_count_at_once_and_give_no_random_walk()
    {
        var weights = Enumerable.Range(1, 6).ToDictionary(block => $"b{block}", _ => 0m);
        var found = Planner.FindPlans(Planner.Generate(new(Blocks: 12)).Single().Problem.WithWeights(weights), 1, true);
        Assert.Equal((null, found.Result.Length), (found.Count, found.Plans.Single().Length));
    }

    [Fact]
    public void Without_a_plan_no_pddl_file_is_left()
    {
        using var scratch = new Scratch();
        var run = Run.Plan(Repository.Example("impossible.yaml"), "--plans=all", "--format=pddl", "-o", scratch["x"]);
        Assert.Equal((1, false), (run.Exit, File.Exists(scratch["x"])));
    }

    [Fact]
    public void With_a_metric_the_cheapest_plans_may_differ_in_length()
    {
        var found = Planner.FindPlans(Roads(lastCost: 1), most: 5);
        Assert.Equal([1, 2], found.Plans.Select(plan => plan.Length).Order());
        Assert.Equal((2, true), (found.Count, found.IsCountComplete));
    }

    [Fact]
    public void Steps_that_cost_nothing_leave_no_count_and_say_why()
    {
        var free = ProblemFile.Parse("{initial: [[A, B], [C]], goal: {A: B}, weights: {C: 0}}");
        foreach (var found in new[] { free, Roads(lastCost: 0) }.Select(each => Planner.FindPlans(each, 2, countsAll: true)))
        {
            Assert.Equal((null, false), (found.Count, found.IsCountComplete));
            Assert.Contains("cost nothing", found.Reason);
            Assert.NotEmpty(found.Plans);
        }
    }

    /// <summary>
    /// Each of 25 blocks goes on its own partner, in any order. So many sets of them are too many to see.
    /// </summary>
    [Fact]
    public void A_limit_gives_a_count_that_is_a_lower_bound()
    {
        Assert.Equal(40_320, Planner.FindPlans(Pairs(8), 0, countsAll: true).Count);
        var found = Planner.FindPlans(Pairs(25), 3, countsAll: true, new() { TimeLimit = TimeSpan.FromSeconds(1) });
        Assert.False(found.IsCountComplete);
        Assert.Contains("time limit", found.Reason);
        Assert.InRange(found.Count ?? -1, found.Plans.Count, Enumerable.Range(1, 25).Aggregate(BigInteger.One, (all, each) => all * each));

        static ProblemFile Pairs(int count) =>
            ProblemFile.FromStacks(
                [.. Enumerable.Range(0, 2 * count).Select(block => (string[])[$"b{block}"])],
                [.. Enumerable.Range(0, count).Select(pair => (string[])[$"b{pair}", $"b{pair + count}"])]);
    }

    [Theory]
    [InlineData("deadlock.yaml", "--plans 1", 0, 1, 1, false), InlineData("deadlock.yaml", "--plans 2", 0, 2, 2, true)]
    [InlineData("deadlock.yaml", "--plans all", 0, 2, 2, true), InlineData("deadlock.yaml", "--count-plans", 0, 0, 2, true)]
    [InlineData("impossible.yaml", "--count-plans", 1, 0, 0, true)]
    [InlineData("random-300.yaml", "--plans 2 --max-moves 3", 3, 0, 0, false)]
    public void Json_has_the_plans_and_says_whether_their_count_is_complete(
        string file, string options, int exit, int listed, int count, bool isComplete)
    {
        var run = Run.Plan([Repository.Example(file), "--format", "json", .. options.Split(' ')]);
        var json = JsonElement.Parse(run.Out);
        Assert.Equal(
            (exit, listed, count, isComplete),
            (run.Exit, json.GetProperty("plans").GetArrayLength(), json.GetProperty("planCount").GetInt32(),
                json.GetProperty("planCountComplete").GetBoolean()));
    }

    [Theory, InlineData("--show"), InlineData("--objective=steps"), InlineData("--format=html"), InlineData("--plans=0")]
    public void What_does_not_go_with_a_count_is_refused(string option) =>
        Assert.Equal(2, Run.Plan(Repository.Example("sussman.yaml"), "--count-plans", option).Exit);

    private static ProblemFile Roads(int lastCost) =>
        ProblemFile.Parse($"""
            (define (domain d) (:predicates (at ?p) (road ?p ?q)) (:functions (total-cost) (toll ?p ?q))
              (:action go :parameters (?p ?q) :precondition (and (at ?p) (road ?p ?q))
                :effect (and (not (at ?p)) (at ?q) (increase (total-cost) (toll ?p ?q)))))
            (define (problem p) (:domain d) (:objects a b c)
              (:init (at a) (road a b) (road b c) (road a c) (= (toll a b) 2) (= (toll b c) {lastCost}) (= (toll a c) 3))
              (:goal (at c)) (:metric minimize (total-cost)))
            """);

    /// <summary>Counts the paths of the graph whose every step lowers the cost that is left by its price.</summary>
    private static BigInteger Check(string text, StateGraph graph, Func<string, decimal> priceOf)
    {
        var (costs, paths) = (graph.Costs(priceOf), new BigInteger[graph.Edges.Count]);
        foreach (var (state, cost) in costs.Index().Where(each => each.Item is not null).OrderBy(each => each.Item))
        {
            paths[state] = cost == 0 ? 1 : 0;
            foreach (var (_, next) in graph.Edges[state].Where(edge => costs[edge.Next] + priceOf(edge.Step) == cost))
                paths[state] += paths[next];
        }

        var problem = ProblemFile.Parse(text);
        var found = Planner.FindPlans(problem, MostListed, countsAll: true);
        Assert.True(
            found.IsCountComplete && found.Count == paths[0], $"{text}\n{found.Count} for {paths[0]}: {found.Reason}");
        var plans = found.Plans.Select(plan => string.Join('\n', plan.Actions ?? plan.Steps)).ToHashSet();
        Assert.Equal(BigInteger.Min(MostListed, paths[0]), plans.Count);
        Assert.All(plans.Select(plan => Planner.Validate(problem, plan)), verdict =>
            Assert.True(verdict.Valid && (verdict.Cost ?? verdict.Length) == costs[0], $"{text}\n{verdict.Reason}"));
        return paths[0];
    }
}
