namespace BlocksPlanner.Tests.Answers;

/// <summary>Plans as courses write them.</summary>
public class WordedMoveTests
{
    private static readonly Validator Quick =
        new() { Options = new() { TimeLimit = TimeSpan.Zero }, SearchIfInvalid = false, Trace = true };

    private static readonly ProblemFile Sussman = ProblemFile.Load(Repository.Example("sussman.yaml"));

    [Theory]
    [InlineData("MOVE C TABLE\nMOVE B C\nMOVE A B")]
    [InlineData("move(C, table).\nmove(B, C).\nmove(A, B).")]
    [InlineData("move(C, A, table), move(B, table, C), move(A, table, B)")]
    [InlineData("1. Put C on the table.\n2. put B on C  # second\n3. move block A on top of B ; done")]
    [InlineData("put C on the table; put B on C; then put A on B")]
    [InlineData("move C to the floor\n(move b c)\nmove A from table to B")]
    public void Each_wording_is_the_same_three_moves_and_none_passes_for_a_strict_answer(string plan)
    {
        var verdict = Quick.Validate(Sussman, plan);
        Assert.True(verdict is { Valid: true, Unit: PlanUnit.Moves, Warnings: [] }, verdict.Reason);
        Assert.Equal(
            ["move C from A to table", "move B from table to C", "move A from table to B"],
            verdict.Trace!.Select(effects => effects.Action));
        var strict = new Scorer { Strict = true, Options = Quick.Options };
        Assert.False(strict.Score(Sussman, $"[PLAN]\n{plan}\n[PLAN END]").Valid);
    }

    [Fact]
    public void An_action_in_words_after_a_move_stays_a_comment() =>
        Assert.True(Quick.Validate(Sussman, "MOVE C TABLE ; unstack C from A\nMOVE B C\nMOVE A B").Valid);

    [Fact]
    public void The_four_actions_may_be_in_words() =>
        Assert.True(
            Quick.Validate(Sussman, "unstack C from A\nput down C\npick up B\nstack B on C\n(pick-up a)\nstack A on B")
                is { Valid: true, Unit: PlanUnit.Actions, Length: 6 });

    [Theory]
    [InlineData("put A on B", "'A' is not clear")]
    [InlineData("move(C, B, table)", "'C' is on 'A', not on 'B'")]
    [InlineData("pick up C", "'C' is on 'A', not on the table"), InlineData("move C to big Z", "no block 'big Z'")]
    [InlineData("MOVE Z TABLE", "no block 'Z'")]
    public void An_illegal_move_is_not_called_unreadable(string plan, string reason)
    {
        var verdict = Quick.Validate(Sussman, plan);
        Assert.False(verdict.Unreadable);
        Assert.Contains(reason, verdict.Reason);
    }

    [Theory]
    [InlineData("MOVE C"), InlineData("do not put C on the table"), InlineData("put C on A table")]
    [InlineData("put C (or B) on the table"), InlineData("put C on the table - no, on B")]
    [InlineData("(stack c table)"), InlineData("put C with B"), InlineData("put C under B")]
    [InlineData("put the block on A on the table")]
    [InlineData("put C on the table since B is next"), InlineData("move(C, A, table, B)")]
    [InlineData("move C to the table first"), InlineData("move C to table, move B to C")]
    public void A_line_with_a_word_too_many_or_too_few_is_unreadable(string line)
    {
        var verdict = Quick.Validate(Sussman, line);
        Assert.True(verdict is { Unreadable: true, Line: 1 }, verdict.Reason);
    }

    [Theory]
    [InlineData("move C to table"), InlineData("(move C A table)")]
    public void A_worded_move_in_a_comment_is_not_taken_but_warned_of(string move)
    {
        var verdict = Quick.Validate(Sussman, $"{move} ; put B on C");
        Assert.Equal(1, verdict.Length);
        Assert.Contains("'put B on C' is not taken", Assert.Single(verdict.Warnings));
    }

    [Theory]
    [InlineData("{initial: [[red, Ünë], [blue]], goal: [[blue, red]]}", "")]
    [InlineData("{initial: [['a to b', 'x; (y)'], [top]], goal: {top: 'a to b'}}", "")]
    [InlineData("{initial: [[P, Q], [R]], goal: {P: R}}", "(unstack q p)\n")]
    [InlineData("{initial: [[P, Q], [R]], goal: {P: R}, weights: {P: 2}}", "(move-to-table q p)\n")]
    [InlineData("{initial: [[P, Q], [R]], goal: {P: R}, weights: {P: 2}}", "(pick-up r)\n")]
    [InlineData("{initial: [[P, Q], [R]], goal: {P: R}, arms: 2}", "")]
    [InlineData("{initial: [[P, Q], [R]], goal: {P: R}, arms: 2, places: 2}", "pick up Q\n")]
    [InlineData("{initial: [[P, Q], [R]], goal: {P: R}, places: [near, far]}", "")]
    public void The_example_for_an_unreadable_line_is_a_legal_step(string yaml, string before)
    {
        var problem = ProblemFile.Parse(yaml);
        string example = Quick.Validate(problem, before + "hop").Reason!.Split("Write a step as in: ")[1];
        var verdict = Quick.Validate(problem, before + example);
        Assert.True(verdict.Step is null, $"{example}: {verdict.Reason}");
    }
}
