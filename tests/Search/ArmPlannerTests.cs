using BlocksPlanner.Search.Theory;
using static BlocksPlanner.World.Support;

namespace BlocksPlanner.Tests.Search;

public class ArmPlannerTests
{
    [Fact]
    public void The_first_plan_is_valid_never_worse_than_that_of_one_arm_and_mostly_shorter_with_more()
    {
        var (withSpareArms, shortened) = (0, 0);
        for (int seed = 0; seed < 1000; seed++)
        {
            var problem = ArmProblems.Draw(seed, mostBlocks: 4 + (seed % 20));
            List<Move> oneArm = [.. problem.Arms!.HeldAtStart.Select(block => new Move(block, Hand, Table))];
            foreach (var move in Gn2.GreedyPlan(new Destinations(problem)))
                oneArm.AddRange(move with { To = Hand }, move with { From = Hand });

            var plan = ArmPlanner.FirstPlan(problem);
            Assert.Null(Replay.FindFault(problem, plan));
            Assert.InRange(plan.Count, 0, oneArm.Count);
            Assert.InRange(Costs.Of(problem, plan), 0, Costs.Of(problem, oneArm));
            withSpareArms += problem.Arms.Count > 1 ? 1 : 0;
            // One arm can save one action too, by leaving out the last put.
            shortened += plan.Count < oneArm.Count - 1 ? 1 : 0;
        }
        Assert.InRange(shortened, 0.85 * withSpareArms, withSpareArms);
    }
}
