namespace BlocksPlanner.Tests.World;

public class ReplayTests
{
    private const int A = 1, C = 2, B = 3, Table = 0;

    private static readonly Problem Sussman =
        ProblemFile.Load(Repository.Example("sussman.yaml")).Stated.RequiredBlocks;

    [Fact]
    public void A_plan_that_reaches_the_goal_has_no_fault() =>
        Assert.Null(Replay.FindFault(Sussman, [new(C, A, Table), new(B, Table, C), new(A, Table, B)]));

    [Theory]
    [InlineData(A, Table, B, "move 1: 'A' is not clear: 'C' is on it")]
    [InlineData(B, Table, A, "move 1: 'A' is not clear: 'C' is on it")]
    [InlineData(C, B, Table, "move 1: 'C' is on 'A', not on 'B'")]
    [InlineData(B, Table, B, "move 1: 'B' cannot go on itself")]
    [InlineData(B, Table, Table, "move 1: 'B' is already on the table")]
    [InlineData(C, A, Table, "at the end, 'B' is on the table, not on 'C'")]
    public void Each_broken_rule_is_named(int block, int from, int to, string fault) =>
        Assert.Equal(fault, Replay.FindFault(Sussman, [new(block, from, to)])?.Reason);

    [Fact]
    public void A_full_table_takes_no_block() =>
        Assert.Equal(
            "move 1: the table is full: it holds 2 stacks",
            Replay.FindFault(Sussman with { MaxStacks = 2 }, [new(C, A, Table)])?.Reason
        );
}
