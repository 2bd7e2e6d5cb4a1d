using System.Text.Json.Nodes;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Tests.Planning;

/// <summary>Steps, weights on places and landmarks, each against an exhaustive search.</summary>
public class ReachTests
{
    private static readonly PlannerOptions Steps = new() { Objective = PlanObjective.Steps };

    private static int Rounds => LongerRound.IsOn ? 10 : 1;

    [Fact]
    public void The_theory_has_the_fewest_steps_of_a_search_over_sets_of_moves()
    {
        foreach (int seed in Enumerable.Range(0, 15 * Rounds))
        {
            using var scratch = new Scratch();
            var sample = WithoutBlock('F', VariantSample.Draw(42 * seed) with { Weights = null });
            var problem = ProblemFile.Parse(sample.Yaml);
            var result = Planner.Certify(problem, scratch["proof"], Steps).Result;
            Assert.Equal(("deadlock", sample.FindFewestSteps()), (result.Encoding, result.StepCount));
            Assert.True(Planner.Verify(problem, scratch["proof"]).Accepted, sample.Yaml);
            Assert.Equal(result.StepCount, Planner.Explain(result).Sum(reason => reason.Steps));
        }
    }

    [Fact]
    public void The_theory_has_as_few_steps_as_forall_for_a_mutated_goal_of_more_blocks()
    {
        foreach (var (seed, drawn) in Planner.Generate(new(7) { Count = 4 * Rounds }).Index())
        {
            var (whole, random) = (drawn.Problem.Stated.RequiredBlocks, new Random(seed));
            var clear = whole.AllBlocks.Where(block => whole.Goal.CoverOf(block) == 0 && random.Next(2) == 0);
            var goal = new Goal(7, whole.Goal.Placements.Where(_ => random.Next(3) > 0), clear);
            var problem = new ProblemFile(whole with { Goal = goal });
            Assert.Equal(
                Planner.Solve(problem, new() { Encoding = "forall" }).StepCount,
                Planner.Solve(problem, Steps).StepCount);
        }
    }

    [Theory]
    [InlineData("deadlock.proof", "chain 2 0", "shows only that 1 step")]
    [InlineData("deadlock.proof", "chain 2 2 0", "does not wait")]
    [InlineData("deadlock.proof", "chain 2 1 0", "not one that must move")]
    [InlineData("certificate.json", "[3, 1]", "share")]
    public void A_false_certificate_of_steps_is_rejected(string file, string text, string reason)
    {
        using var scratch = new Scratch();
        var problem = ProblemFile.Load(Repository.Example("deadlock.yaml"));
        Planner.Certify(problem, scratch["proof"], Steps);
        var manifest = JsonNode.Parse(File.ReadAllText(scratch["proof/certificate.json"]))!;
        manifest["steps"] = file == "certificate.json" ? JsonNode.Parse(text) : null;
        File.WriteAllText(scratch[$"proof/{file}"], file == "certificate.json" ? $"{manifest}" : text);
        Assert.Contains(reason, Planner.Verify(problem, scratch["proof"]).Reason);
    }

    [Fact]
    public void Mutated_weights_and_arms_on_places_have_the_optimum_of_a_plain_search()
    {
        HashSet<string> encodings = [];
        foreach (int seed in Enumerable.Range(0, 18 * Rounds))
        {
            using var scratch = new Scratch();
            var random = new Random(seed);
            var sample = VariantSample.Draw((42 * seed) + (7 * (1 + (seed % 5))));
            sample = sample with
            {
                Arms = seed % 3 == 0 ? 2 : null,
                Weights = "ABCD".ToDictionary(
                    block => block, _ => new[] { 1, 2, 3.5m, seed % 4 == 0 ? 1e6m : 7 }[random.Next(4)]),
            };
            var problem = ProblemFile.Parse(sample.Yaml);
            var result = Planner.Certify(problem, scratch["proof"]).Result;
            Assert.True(result.IsSettled && result.Cost == sample.FindOptimum(), sample.Yaml);
            Assert.True(Planner.Verify(problem, scratch["proof"]).Accepted, sample.Yaml);
            encodings.Add(result.Encoding);
        }
        Assert.Superset(new HashSet<string> { "order", "deadlock" }, encodings);
    }

    [Fact]
    public void Two_arms_on_many_places_do_better_than_one_without_grounding()
    {
        var problem = Planner.Generate(new(36) { Places = 9 }).Single().Problem;
        var (one, two) = (Planner.Solve(problem.WithArms(1)), Planner.Solve(problem.WithArms(2)));
        Assert.Equal("arms", two.Encoding);
        Assert.InRange(two.Length ?? 0, two.LowerBound ?? 0, one.Length - 2 ?? 0);
    }

    [Fact]
    public void The_bound_of_arms_is_evidence_on_places_and_its_empty_log_does_not_outlast_it()
    {
        using var scratch = new Scratch();
        var problem = ProblemFile.Parse(
            "{initial: [[A, B, C], [D, E, F], [G, H, I]], goal: {C: F}, places: 3, arms: 2, weights: {C: 2}}");
        Assert.Equal("arms", Planner.Certify(problem, scratch["proof"]).Result.Encoding);
        Assert.True(Planner.Verify(problem, scratch["proof"]).Accepted);
        var unproven = Planner.Generate(new(36) { Places = 9 }).Single().Problem.WithArms(2);
        Assert.NotNull(Planner.Certify(unproven, scratch["proof"]).Reason);
        Assert.Empty(Directory.GetFiles(scratch["proof"]));
    }

    [Fact]
    public void Landmarks_of_a_mutated_task_never_pass_the_optimum_and_often_reach_it()
    {
        int reached = 0;
        foreach (int seed in Enumerable.Range(0, 60 * Rounds))
        {
            string text = new RandomTask(seed, hasConditions: seed % 2 == 0).Text;
            var task = Grounder.Ground(ProblemFile.Parse(text).Stated.Task!, default);
            Assert.True(new ReferencePlanner(text).TrySolve(1000, out decimal? optimum));
            int bound = new LandmarkCut(task).Find().Sum(landmark => (int)landmark.Cost);
            Assert.False(bound > optimum, text);
            reached += bound > 1 && bound == optimum ? 1 : 0;
        }
        Assert.InRange(reached, 5 * Rounds, int.MaxValue);
    }

    [Theory]
    [InlineData("1 2 0", "may do without")]
    [InlineData("1 1 2 3 4 5 6 7 8 9 10 0", "show only a cost of 1")]
    [InlineData("5 1 2 3 4 5 6 7 8 9 10 0", "pays more than it costs")]
    [InlineData("1 99 0", "unknown")]
    public void False_landmarks_are_rejected(string line, string reason)
    {
        using var scratch = new Scratch();
        var problem = ProblemFile.Load(Repository.Example("pddl/ferry/problem.pddl"));
        Planner.Certify(problem, scratch["proof"]);
        Assert.True(File.Exists(scratch["proof/landmarks.proof"]) && Planner.Verify(problem, scratch["proof"]).Accepted);
        File.WriteAllText(scratch["proof/landmarks.proof"], line);
        Assert.Contains(reason, Planner.Verify(problem, scratch["proof"]).Reason);
    }

    /// <summary>The search over sets of moves takes a second for six blocks.</summary>
    private static VariantSample WithoutBlock(char block, VariantSample sample) =>
        sample with
        {
            Initial = [.. sample.Initial.Select(stack => stack.Replace($"{block}", "")).Where(stack => stack != "")],
            Goal = sample.Goal.Where(each => each.Key != block && each.Value != block).ToDictionary(),
        };
}
