using System.Text.Json;

namespace BlocksPlanner.Tests.Planning;

public class InspectionTests
{
    private static readonly Scorer Inspecting = new()
    {
        Strict = true,
        Inspect = true,
        Options = new() { TimeLimit = TimeSpan.FromMinutes(1) },
    };

    private static readonly ProblemFile Sussman = ProblemFile.Load(Repository.Example("sussman.yaml"));

    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("PLAN_INSPECT_ROUNDS") ?? "1", null);

    [Fact]
    public void With_any_table_arms_and_weights_an_inspection_agrees_with_breadth_first_search()
    {
        for (int seed = 0; seed < 42 * Rounds; seed++)
        {
            var sample = VariantSample.Draw(seed);
            sample = seed % 7 == 1 ? sample with { Arms = null, Weights = null } : sample;
            Walk(sample.Yaml, sample.Explore(), seed, sample.Weights is null ? null : sample.PriceOf);
        }
    }

    [Fact]
    public void In_recognised_pddl_an_inspection_agrees_with_breadth_first_search()
    {
        var random = new SeededRandom(1);
        for (int round = 0; round < 3 * Rounds; round++)
        {
            foreach (string dialect in Dialects.Names)
                WalkPddl(Dialects.Draw(dialect, random).ToPddl(), round);
            string onPlaces = PlaceDialects.Names[round % PlaceDialects.Names.Length];
            WalkPddl(PlaceDialects.Draw(onPlaces, random).ToPddl(), round);
        }
    }

    [Fact]
    public void In_other_pddl_an_inspection_agrees_with_breadth_first_search()
    {
        int walked = Enumerable.Range(0, 3 * Rounds).Sum(seed =>
            (WalkPddl(Mutant.Draw(seed), seed) ? 1 : 0) + (WalkPddl(TwistedTask.Draw(seed), seed) ? 1 : 0));
        Assert.InRange(walked, 4 * Rounds, 6 * Rounds);
    }

    [Theory, InlineData("move c to the table"), InlineData("(unstack c a)\n(put-down c)")]
    public void Where_each_action_costs_3_so_does_each_that_is_left(string plan)
    {
        string domain = File.ReadAllText(Repository.Example("pddl/domain.pddl"))
            .Replace(":effect (and", ":effect (and (increase (total-cost) 3)");
        string problem = File.ReadAllText(Repository.Example("pddl/sussman.pddl")).TrimEnd()[..^1];
        var seen = Inspect(ProblemFile.Parse($"{domain}\n{problem} (:metric minimize (total-cost)))"), plan);
        Assert.Equal((4, 12), (seen.Remaining, seen.RemainingCost));
    }

    /// <summary>At these sizes there are many minimum sets to park, and many stacks to park them on.</summary>
    [Fact]
    public void The_theory_finds_the_same_best_steps_as_a_search_after_each()
    {
        int parkedOnBlocks = 0;
        for (int seed = 0; seed < 12 * Rounds; seed++)
        {
            var problem = RandomProblems.Draw(14 + (seed % 12), stacks: 6, new SeededRandom((ulong)seed));
            var placements = problem.Goal.Placements.Where(each => seed % 3 > 0 || each.Block % 7 > 0);
            problem = problem with { Goal = new Goal(problem.Count, placements, []) };
            var (file, shortest) = (new ProblemFile(problem), problem.Solve().Length);
            var seen = Inspect(file);
            var best = seen.LegalSteps.Where(step => LengthAfter(step) < shortest).ToList();
            Assert.Equal(shortest, seen.Remaining);
            Assert.Equal(best, seen.BestSteps);
            parkedOnBlocks += best.Count(step => Parse(step) is (var block, { IsBlock: true } target)
                && problem.Goal.SupportOf(block) != target);

            var withArm = file.WithArms(1);
            foreach (string block in Inspect(withArm).BestSteps!.Select(pick => pick["pick up ".Length..]))
                Assert.Equal(
                    best.Where(step => step.StartsWith($"move {block} ")).Select(step => step.Split(" to ")[1]),
                    Inspect(withArm, $"pick up {block}").BestSteps!.Select(step => step.Split(" on ")[1])
                );

            (int, BlocksPlanner.World.Support) Parse(string step) =>
                step.Split(' ') is var words ? (NumberOf(words[1]), NumberOf(words[3])) : default;

            int NumberOf(string name) => problem.AllBlocks.FirstOrDefault(block => problem.NameOf(block) == name);

            int? LengthAfter(string step)
            {
                var (supports, (block, target)) = (problem.Initial.CopySupports(), Parse(step));
                supports[block] = target;
                return (problem with { Initial = State.FromSupports(supports) }).Solve().Length;
            }
        }
        Assert.True(parkedOnBlocks >= 24 * Rounds, $"{parkedOnBlocks}");
    }

    [Theory]
    [InlineData("sussman.yaml", "(unstack c a)", 5, "(put-down c)")]
    [InlineData("sussman.yaml", "(unstack c a)\n(put-down c)", 4, "(pick-up b)")]
    [InlineData("pddl/sussman.pddl", "move c to table", 4, "move b from table to the hand")]
    [InlineData("pddl/sussman.pddl", "move c to the hand", 5, "move c from the hand to table")]
    public void The_next_steps_have_the_form_and_the_unit_of_the_answer(string file, string plan, int left, string best)
    {
        var problem = ProblemFile.Load(Repository.Example(file));
        var seen = Inspect(problem, plan);
        Assert.Equal((left, best), (seen.Remaining, seen.BestSteps!.Single()));
        Assert.All(seen.LegalSteps, step => AssertLegal(problem, [plan, step]));
    }

    [Theory]
    [InlineData("weights.yaml"), InlineData("two-arms.yaml"), InlineData("three-places.yaml")]
    public void An_answer_in_actions_goes_on_in_actions_to_the_goal(string file)
    {
        var problem = ProblemFile.Load(Repository.Example(file));
        string[] lines = Run.Plan(Repository.Example(file), "--format", "pddl").Lines;
        List<string> plan = [lines.First(line => line[0] == '(')];
        for (int left = Inspect(problem, plan).Remaining ?? 0; left > 0; left--)
        {
            var seen = Inspect(problem, plan);
            Assert.Equal(left, seen.Remaining);
            Assert.All(seen.LegalSteps, step => AssertLegal(problem, [.. plan, step]));
            plan.Add(seen.BestSteps![^1]);
        }
        Assert.True(Inspecting.Score(problem, Answer(plan)).Valid);
    }

    [Theory]
    [InlineData("a", "on", "up"), InlineData("the", "to", "block"), InlineData("red block", "a to b", "place 0")]
    [InlineData("the table", "hand", "\"x\""), InlineData("0", "1", "it"), InlineData("the hand", "é", "(;")]
    public void Whatever_the_names_both_readers_take_each_legal_step(string first, string second, string third)
    {
        string[][] stacks = [[first, second], [third]];
        foreach (var table in (TableLimits?[])[null, new() { Places = ["0", "left"] }])
        {
            var plain = ProblemFile.FromPartialGoal(stacks, new Dictionary<string, string>(), [first], table);
            foreach (var problem in (ProblemFile[])[plain, plain.WithArms(2)])
            {
                foreach (string step in Inspect(problem).LegalSteps)
                    Assert.All(Inspect(problem, step).LegalSteps, next => AssertLegal(problem, [step, next]));
            }
        }
    }

    [Fact]
    public void A_move_that_fails_half_way_leaves_its_block_where_it_was()
    {
        var seen = Inspect(Sussman.WithArms(2), "pick up B", "move C to B");
        Assert.Equal(["B"], seen.Held);
        Assert.Equal([["A", "C"]], seen.Stacks!);
        Assert.EndsWith("'move C to B', was not taken: nothing can go on 'B', which is in the hand.", seen.Description);
    }

    [Fact]
    public void Another_domain_shows_all_its_facts_and_takes_only_actions_that_have_a_cost()
    {
        var problem = ProblemFile.Parse("""
            (define (domain d) (:predicates (at ?x) (road ?x ?y) (seen ?x)) (:functions (total-cost) (toll ?x ?y))
              (:action go :parameters (?x ?y) :precondition (and (at ?x) (road ?x ?y))
                :effect (and (not (at ?x)) (at ?y) (seen ?y) (increase (total-cost) (toll ?x ?y)))))
            (define (problem p) (:domain d) (:objects a b c d e)
              (:init (at a) (road a b) (road b c) (road b d) (road c d) (road b e)
                (= (toll a b) 1) (= (toll b c) 5) (= (toll c d) 5) (= (toll b e) 1))
              (:goal (at d)) (:metric minimize (total-cost)))
            """);
        var seen = Inspect(problem, "(go a b)");
        Assert.Equal(["(at b)", "(seen b)"], seen.Facts!.Where(fact => !fact.StartsWith("(road")));
        Assert.Equal(["(go b c)", "(go b e)"], seen.LegalSteps);
        Assert.Equal((2, "(go b c)", 0, 1), (seen.Remaining, seen.BestSteps!.Single(), seen.GoalsMet, seen.Goals));
        Assert.Equal((10, "(go b c)"), (seen.RemainingCost, seen.CheapestSteps!.Single()));

        var episode = new Episode(problem, RewardKind.Distance);
        Assert.Equal([1, -1], [episode.Step("(go a b)").Reward, episode.Step("(go b e)").Reward]);
        Assert.True(episode is { IsOver: true, Inspection.IsDeadEnd: true });
    }

    [Fact]
    public void What_is_not_proven_in_time_is_null()
    {
        var hurried = Inspecting with { Options = new() { TimeLimit = TimeSpan.Zero } };
        var seen = hurried.Score(ProblemFile.Load(Repository.Example("random-300.yaml")), "").Inspection;
        Assert.True(seen is { Remaining: null, BestSteps: null, IsDeadEnd: false, LegalSteps.Count: > 0 });
    }

    [Fact]
    public void A_line_or_the_flag_asks_for_an_inspection()
    {
        string line = """{"problem": "{initial: [[A, C], [B]], goal: [[C, B, A]]}", "answer": "move C to table" """;
        Assert.False(Run.WithInput(line + "}", "score").Json.TryGetProperty("state", out _));
        var json = Run.WithInput(line + "}", "score", "--inspect").Json;
        Assert.Equal($"{json}", $"{Run.WithInput(line + """, "inspect": true}""", "score").Json}");
        string[] fields = ["state", "goalsMet", "goals", "remaining", "bestSteps"];
        Assert.Equal(
            """[["A"],["C"],["B"]] 1 3 2 ["move B to C"]""",
            string.Join(' ', fields.Select(field => JsonSerializer.Serialize(json.GetProperty(field))))
        );
    }

    [Theory]
    [InlineData(RewardKind.Goal, "0 0 0 0 1"), InlineData(RewardKind.Distance, "-1 1 1 1 1")]
    public void An_episode_pays_for_legal_steps_alone(RewardKind kind, string rewards)
    {
        var episode = new Episode(Sussman, kind);
        string[] wrong = ["move A to B", "", "move C to B\nmove C to A", "(unstack c a)", "Let me think."];
        Assert.All(wrong, action => Assert.Equal(new Transition(IsLegal: false, 0), episode.Step(action)));
        Assert.Contains("That step was not taken", episode.Observation);
        string[] plan = ["move B to C", "move B to table", "move C to table", "move B to C", "move A to B"];
        Assert.Equal(rewards, string.Join(' ', plan.Select(step => episode.Step(step).Reward)));
        Assert.Equal(plan, episode.Steps);
        Assert.Throws<InvalidOperationException>(() => episode.Step("move A to table"));
    }

    [Theory]
    [InlineData("impossible.yaml", 1), InlineData("sussman.yaml", 0)]
    public void Saying_that_there_is_no_plan_ends_an_episode(string file, int reward)
    {
        var episode = new Episode(ProblemFile.Load(Repository.Example(file)));
        episode.Step(episode.Inspection.LegalSteps[0]);
        Assert.Equal((reward, true), (episode.Step("No plan").Reward, episode.IsOver));
    }

    private static string Answer(IEnumerable<string> plan) => $"[PLAN]\n{string.Join('\n', plan)}\n[PLAN END]";

    private static Inspection Inspect(ProblemFile problem, params IEnumerable<string> plan) =>
        Inspecting.Score(problem, Answer(plan)).Inspection!;

    private static void AssertLegal(ProblemFile problem, string[] plan)
    {
        var strict = Inspecting with { Inspect = false };
        foreach (var scorer in (Scorer[])[strict, strict with { Strict = false }])
        {
            var verdict = scorer.Score(problem, Answer(plan));
            Assert.True(
                verdict is { Failure: null or FailureKind.GoalUnmet, Ambiguous: false }
                    && verdict.Steps.Count >= plan.Length,
                $"{Answer(plan)}\nstrict: {scorer.Strict}, {verdict.Reason}"
            );
        }
    }

    private static bool WalkPddl(string text, int seed)
    {
        var graph = new ReferencePlanner(text).Explore(mostStates: 400);
        if (graph is not null)
            Walk(text, graph, seed);
        return graph is not null;
    }

    /// <summary>Takes a few random steps, and compares all that is said on the way.</summary>
    private static void Walk(string text, StateGraph graph, int seed, Func<string, decimal>? priceOf = null)
    {
        var costs = priceOf is null ? null : graph.Costs(priceOf);
        var (problem, random) = (ProblemFile.Parse(text), new Random(seed));
        List<string> plan = [];
        for (int state = 0; plan.Count < (Rounds == 1 ? 3 : 8);)
        {
            var (edges, distance) = (graph.Edges[state], graph.Distances[state]);
            var best = edges.Where(edge => graph.Distances[edge.Next] < distance);
            var seen = Inspect(problem, plan);
            string expected = Show(distance, edges.Select(edge => edge.Step), best.Select(edge => edge.Step));
            string actual = Show(seen.Remaining, seen.LegalSteps, seen.BestSteps ?? ["unknown"]);
            Assert.True(expected == actual, $"{text}\n{Answer(plan)}\n{expected}\n{actual}");
            if (costs is not null)
            {
                var cheapest = edges.Where(
                    edge => distance > 0 && costs[edge.Next] + priceOf!(edge.Step) == costs[state]);
                Assert.Equal(costs[state], seen.RemainingCost);
                Assert.Equal(cheapest.Select(edge => edge.Step).Order(), seen.CheapestSteps!.Order());
            }
            Assert.True(seen.Held is not [] || seen.GoalsMet == seen.Goals == (distance == 0), text);
            if (edges is [])
                return;
            (string step, state) = edges[random.Next(edges.Length)];
            plan.Add(step);
            AssertLegal(problem, [.. plan]);
        }

        static string Show(int? distance, IEnumerable<string> legal, IEnumerable<string> best) =>
            $"{distance} left; legal {string.Join(", ", legal.Order())}; best {string.Join(", ", best.Order())}";
    }
}
