using static BlocksPlanner.World.Support;

namespace BlocksPlanner.Tests.World;

public class ArmReplayTests
{
    private const int A = 1, B = 2, C = 3;

    /// <summary>A is held, B and C are on the table, and A must end clear.</summary>
    private static readonly Problem TwoArms = new(["A", "B", "C"], new State([[A], [B], [C]]), new Goal(3, [], [A]))
    {
        Arms = new Arms(2) { HeldAtStart = [A], MayEndHeld = new HashSet<int> { A } },
    };

    [Fact]
    public void A_block_that_may_end_held_is_clear_in_its_arm() =>
        Assert.Null(FaultOf(new(B, Table, Hand), new(B, Hand, C)));

    [Fact]
    public void Each_broken_rule_of_arms_is_named()
    {
        Assert.Equal("move 1: 'A' is in the hand, not on the table", FaultOf(new Move(A, Table, Hand)));
        Assert.Equal("move 1: 'B' must be picked up first", FaultOf(new Move(B, Table, C)));
        Assert.Equal("move 2: no arm is free", FaultOf(new(B, Table, Hand), new(C, Table, Hand)));
        Assert.Equal(
            "move 2: nothing can go on 'A', which is in the hand",
            FaultOf(new(B, Table, Hand), new(B, Hand, A))
        );
        Assert.Equal("at the end, 'B' is still in the hand", FaultOf(new Move(B, Table, Hand)));
    }

    private static string? FaultOf(params Move[] moves) => Replay.FindFault(TwoArms, moves)?.Reason;
}
