using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Search;

namespace BlocksPlanner.Tests.Planning;

/// <summary>
/// In the portfolio, one stage could hide another's fault. So each is held against exhaustive search alone.
/// </summary>
public class TaskStageTests
{
    private sealed record Sample(string Text, ReferencePlanner Reference, decimal? Cheapest);

    private static readonly Lazy<List<Sample>> Samples = new(() =>
        [.. Enumerable.Range(0, 60).Select(seed => Solve(TwistedTask.Draw(1000 + seed))).OfType<Sample>()]);

    private static int Solvable => Samples.Value.Count(sample => sample.Cheapest is not null);

    private static int Unsolvable => Samples.Value.Count - Solvable;

    [Theory, InlineData("GreedyBestFirst"), InlineData("WidthSearch")]
    public void A_search_over_states_finds_a_plan_or_rightly_says_that_there_is_none(string name)
    {
        var ends = Run(new Grounding(), name == "WidthSearch" ? AnyPlanSearch.Width : AnyPlanSearch.Greedy);
        Assert.Equal(Solvable, ends.Count(end => end.BestPlan is not null));
        Assert.Equal(Unsolvable, ends.Count(end => end.Impossibility is not null));
        Assert.InRange(Unsolvable, 3, Solvable);
    }

    [Fact]
    public void Uniform_cost_search_settles_every_task() =>
        Assert.All(Run(new Grounding(), new FewStates()), end => Assert.True(end.IsOver));

    [Fact]
    public void The_ground_encoding_proves_most_plans_without_a_first_one() =>
        Assert.InRange(RunOnSolvable(new Grounding(), new Encoded()).Count(end => end.IsProven), Solvable * 0.7,
            Solvable);

    [Fact]
    public void The_race_of_horizons_finds_a_plan_of_each_task_that_has_one() =>
        Assert.All(RunOnSolvable(new Grounding(), new Race(EncodingCatalog.Exists)), end =>
            Assert.NotNull(end.BestPlan));

    [Fact]
    public void The_mutexes_rule_out_most_tasks_that_have_no_plan() =>
        Assert.InRange(Run(new Grounding(), new Mutexes()).Count(end => end.IsOver), Unsolvable * 0.6, Unsolvable);

    [Fact]
    public void The_twists_prove_many_plans_without_grounding()
    {
        var ends = Run(new Twists());
        Assert.DoesNotContain(ends, end => end.Instance.IsGrounded);
        Assert.InRange(ends.Count(end => end.IsProven), Solvable * 0.5, Solvable);
    }

    [Fact]
    public void The_plan_improver_reaches_the_optimum_of_a_small_task()
    {
        IStage[] first = [new Grounding(), AnyPlanSearch.Width];
        var optima = Samples.Value.Where(sample => sample.Cheapest is not null).Select(sample => sample.Cheapest);
        Assert.NotEqual(optima, RunOnSolvable(first).Select(end => end.BestCost?.Value));
        Assert.Equal(optima, RunOnSolvable([.. first, new CheaperPlans()]).Select(end => end.BestCost?.Value));
    }

    private static Sample? Solve(string text) =>
        new ReferencePlanner(text) is var reference && reference.TrySolve(mostStates: 200, out decimal? cheapest)
            ? new(text, reference, cheapest)
            : null;

    private static List<TaskIncumbent> Run(params IStage[] stages) =>
        Samples.Value.ConvertAll(sample => Check(sample, stages));

    private static List<TaskIncumbent> RunOnSolvable(params IStage[] stages) =>
        [.. from sample in Samples.Value where sample.Cheapest is not null select Check(sample, stages)];

    /// <summary>Whatever a stage claims must be true.</summary>
    private static TaskIncumbent Check(Sample sample, IStage[] stages)
    {
        var end = Alone.Start(ProblemFile.Parse(sample.Text), inMoves: false).Then(stages).Task;
        Assert.False(sample.Cheapest is not null && end.Impossibility is not null, sample.Text);
        Assert.False(end.CostBound.Value > sample.Cheapest, sample.Text);
        if (end.BestPlan is { } plan)
            Assert.Equal(end.BestCost?.Value, sample.Reference.CostOf(plan.Select(end.Instance.Lifted.Spell)));
        return end;
    }
}
