namespace BlocksPlanner.Tests.Answers;

public class StrictScoringTests
{
    private const string Plan = "move C to the table\nmove B to C\nmove A to B";

    private static readonly Scorer Strict = new() { Strict = true };

    private static readonly ProblemFile Sussman = ProblemFile.Load(Repository.Example("sussman.yaml"));

    public static TheoryData<int?, int?, int?, int?> Shapes =>
        new()
        {
            { null, null, null, null }, { 3, null, null, null }, { null, 2, null, null }, { 3, 1, null, null },
            { null, null, 5, null }, { null, 2, 5, null }, { null, null, null, 3 },
        };

    [Theory, MemberData(nameof(Shapes))]
    public void An_answer_that_obeys_the_prompt_passes(int? places, int? arms, int? weight, int? maxStacks)
    {
        GeneratorOptions options = new(4) { Places = places, Arms = arms, MaxWeight = weight, MaxStacks = maxStacks };
        foreach (var task in Planner.Generate(options with { Count = 8, Solved = true }))
        {
            var moves = Planner.Solve(task.Problem).MovesByNumber();
            var steps =
                (arms is null ? moves : moves.SelectMany(move => move.Halves())).Select(move => Word(task, move));
            string answer = $"Let me think.\n[PLAN]\n{string.Join('\n', steps)}\n[PLAN END]";
            Assert.True(Strict.Score(task.Problem, answer) is { Valid: true, Ambiguous: false }, answer);
            Assert.True(Planner.Score(task.Problem, answer) is { Valid: true, Ambiguous: false }, answer);
        }
    }

    [Theory]
    [InlineData($"{Plan}\n[PLAN END]")]
    [InlineData($"<answer>{Plan}</answer> <|im_end|>\n</s>")]
    [InlineData($"[PLAN]\nmove A to B\n[PLAN END]\nNo.\n[PLAN]\r\n\n  {Plan}\r\n[PLAN END]\n<｜end▁of▁sentence｜>")]
    [InlineData("[PLAN]\n(unstack c a)\n(put-down c)\n(pick-up b)\n(stack b c)\n(pick-up a)\n(stack a b)\n[PLAN END]")]
    public void A_closed_block_at_the_end_is_the_plan(string answer) => Assert.True(Strict.Score(Sussman, answer).Valid);

    [Theory]
    [InlineData(Plan, 3), InlineData($"[PLAN]\n{Plan}", 4), InlineData($"[PLAN]\n{Plan}\n[PLAN END]\nOr not.", 6)]
    [InlineData($"Here:\n{Plan}\n[PLAN END]", 1), InlineData($"[PLAN]\n{Plan}\n</answer>", 1)]
    [InlineData($"[PLAN]\n1. {Plan}\n[PLAN END]", 2), InlineData($"[PLAN]\n{Plan}.\n[PLAN END]", 4)]
    [InlineData($"[PLAN]\n{Plan} - then move A to the table\n[PLAN END]", 4)]
    [InlineData($"[PLAN]\n{Plan} # or not\n[PLAN END]", 4), InlineData($"[PLAN]\n{Plan}; move A to C\n[PLAN END]", 4)]
    [InlineData($"[PLAN]\n{Plan}\nno plan\n[PLAN END]", 5), InlineData("[PLAN]\n(pick-up b) ; no\n[PLAN END]", 2)]
    [InlineData("[PLAN]\npick up B\n[PLAN END]", 2), InlineData("", 1)]
    public void An_answer_that_does_not_end_with_a_closed_block_of_steps_fails_by_its_format(string answer, int line)
    {
        var verdict = Strict.Score(Sussman, answer);
        Assert.Equal((FailureKind.Format, line, false), (verdict.Failure, verdict.Line, verdict.Correct));
    }

    [Theory]
    [InlineData("move Z to A", FailureKind.UnknownName), InlineData("move A to B", FailureKind.IllegalStep)]
    [InlineData("", FailureKind.GoalUnmet), InlineData("no plan", FailureKind.NoPlan)]
    public void A_block_of_the_right_form_is_judged_as_any_plan(string block, FailureKind failure)
    {
        var verdict = Strict.Score(Sussman, $"[PLAN]\n{block}\n[PLAN END]");
        Assert.Equal((failure, true, false), (verdict.Failure, verdict.Solvable, verdict.Correct));
    }

    [Fact]
    public void No_plan_is_correct_where_there_is_none()
    {
        var verdict = Strict.Score(ProblemFile.Load(Repository.Example("impossible.yaml")), "<answer>No plan</answer>");
        Assert.Equal((false, false, true), (verdict.Valid, verdict.Solvable, verdict.Correct));
    }

    /// <summary>In the one of the prompt's forms that fits the move.</summary>
    private static string Word(GeneratedProblem task, Move move)
    {
        var problem = task.Problem.Stated.RequiredBlocks;
        string form = (problem.Arms, problem.Places) switch
        {
            (null, null) => move.To.IsBlock ? "move X to Y" : "move X to the table",
            (null, _) => "move X from place P to place Q",
            _ when move.To.IsHand => "pick up X",
            (_, null) => move.To.IsBlock ? "put X on Y" : "put X on the table",
            _ => "put X in place P",
        };
        Assert.Contains($"\"{form}\"", task.Prompt);
        return form.Replace("P", $"{(problem.Arms is null ? move.FromPlace : move.ToPlace)}")
            .Replace("Q", $"{move.ToPlace}")
            .Replace("X", problem.NameOf(move.Block))
            .Replace("Y", problem.NameOf(move.To));
    }
}
