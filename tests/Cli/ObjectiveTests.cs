using System.Text.Json;

namespace BlocksPlanner.Tests.Cli;

public class ObjectiveTests
{
    private static readonly string Swap = Repository.Example("deadlock.yaml");

    [Fact]
    public void A_picture_moves_the_blocks_of_a_step_together() =>
        Assert.Contains("  2. move D from C to table\n[A] [C] >B< >D<\n",
            Run.Plan(Swap, "--encoding", "exists", "--show").Out);

    [Fact]
    public void Json_has_the_schedule_and_the_same_plan_in_sequence()
    {
        var result = JsonElement.Parse(Run.Plan(Swap, "--objective", "steps", "--format", "json").Out);
        Assert.Equal([2, 2], result.GetProperty("schedule").EnumerateArray().Select(step => step.GetArrayLength()));
        Assert.Equal((4, 2), (result.GetProperty("moves").GetArrayLength(), result.GetProperty("stepBound").GetInt32()));
    }

    [Theory, InlineData("random-300.yaml", 0), InlineData("three-places.yaml", 0), InlineData("two-arms.yaml", 0)]
    [InlineData("pddl/ferry/problem.pddl", 0), InlineData("pddl/weights/problem.pddl", 0), InlineData("impossible.yaml", 1)]
    public void Any_plan_is_a_yes(string name, int exit)
    {
        Assert.Equal(exit, Run.Plan(Repository.Example(name), "--objective", "any").Exit);
        Assert.Equal(0, Run.Plan("batch", Repository.Example(name), "--objective", "any").Exit);
    }

    [Fact]
    public void A_comparison_plots_steps_beside_lengths() =>
        Assert.Contains(">Steps <", Run.Plan("compare", Swap, "--encoding", "direct,forall", "--format", "html").Out);
}
