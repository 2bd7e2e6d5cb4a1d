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
    [InlineData("move_A_to_B_from_table_0", 0)]
    public void A_move_is_read_with_or_without_its_source(string name, int source) =>
        Assert.Equal((0, new(1, source, 2), Literal.Positive(1)), Assert.Single(Read(name).Moves));

    [Theory]
    [InlineData("clear_A_0")]
    [InlineData("above_A_B_0")]
    [InlineData("on_A_Z_0")]
    [InlineData("on_A_B")]
    [InlineData("move_from_A_B_0")]
    [InlineData("move_to_table_A_B_0")]
    public void Any_other_name_is_the_authors_own(string name) => Assert.True(Read(name) is { On: [], Moves: [] });

    [Theory, InlineData("ontable_A_0"), InlineData("on_table_A_0"), InlineData("on_A_table_0")]
    public void The_table_may_come_first(string name) =>
        Assert.Equal(new(1, 0), Assert.Single(Read(name).On).Placement);

    [Fact]
    public void Time_starts_with_the_earliest_variable_in_a_clause() =>
        Assert.Equal((0, new(1, -1, 2), Literal.Positive(1)), Assert.Single(Read("move_A_B_1", "move_A_B_0").Moves));

    [Theory, InlineData("moveToTable_A_B_0", false), InlineData("move_A_table_0", true)]
    public void The_plan_is_read_from_the_moves_only_if_some_go_to_the_table(string name, bool hasMoves) =>
        Assert.Equal(hasMoves, Read("move_A_B_0", "on_A_B_0", name).HasMoves);

    private static PlanVariables Read(params string[] names) =>
        Names.Read(new([1, 0], names.Length, [], [.. names.Select((name, index) => (index + 1, name))]), steps: 1);
}
