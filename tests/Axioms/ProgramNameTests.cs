using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Axioms;

public class ProgramNameTests
{
    private static readonly ProgramNames Names =
        new(ProblemFile.Parse("initial: [[A], [B]]\ngoal: {A: B}").Stated.RequiredBlocks);

    [Fact]
    public void A_program_is_given_maps_from_block_to_support() =>
        Assert.Equal("""{"initial": {"A": "table", "B": "table"}, "goal": {"A": "B"}}""", Names.ToJson().TrimEnd());

    [Theory]
    [InlineData("ON_A_B_0")]
    [InlineData("on(a, b, 0)")]
    [InlineData("p_A_on_B@0")]
    [InlineData("p_1_on_2@0")]
    [InlineData("A on B at t0")]
    public void A_placement_is_read_whatever_its_case_and_punctuation(string name) =>
        Assert.Equal((0, new(1, 2), Literal.Positive(1)), Assert.Single(Read(name).On));

    [Theory]
    [InlineData("move_A_B_0", -1)]
    [InlineData("Move(A,Table,B,0)", 0)]
    [InlineData("move A from table to B @0", 0)]
    public void A_move_is_read_with_or_without_its_source(string name, int source) =>
        Assert.Equal((0, new(1, source, 2), Literal.Positive(1)), Assert.Single(Read(name).Moves));

    [Theory]
    [InlineData("clear_A_0")]
    [InlineData("above_A_B_0")]
    [InlineData("on_A_Z_0")]
    [InlineData("on_A_B")]
    public void Any_other_name_is_the_authors_own(string name) => Assert.True(Read(name) is { On: [], Moves: [] });

    private static PlanVariables Read(string name) => Names.Read([(Literal.Positive(1), name)], steps: 1);
}
