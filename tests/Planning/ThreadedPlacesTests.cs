namespace BlocksPlanner.Tests.Planning;

public class ThreadedPlacesTests
{
    [Theory, InlineData(2), InlineData(3)]
    public void More_threads_leave_the_optimum_under_ceilings_and_weights_as_it_is(int threads)
    {
        foreach (var drawn in Planner.Generate(new(9) { Count = 3, Places = 4, MaxHeight = [4], MaxWeight = 5 }))
        {
            var several = Planner.Solve(drawn.Problem, new() { Threads = threads });
            Assert.Equal((PlanStatus.Optimal, Planner.Solve(drawn.Problem).Cost), (several.Status, several.Cost));
        }
    }
}
