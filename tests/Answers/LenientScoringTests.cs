using System.Text.Json;

namespace BlocksPlanner.Tests.Answers;

public class LenientScoringTests
{
    private const string Right = "move C to the table\nmove B to C\nmove A to B", Wrong = "move B to C\nmove A to B";

    private static readonly ProblemFile Sussman = ProblemFile.Load(Repository.Example("sussman.yaml")),
        Cycle = ProblemFile.Parse("{initial: [[A], [B]], goal: {A: B, B: A}}");

    [Theory]
    [InlineData($"{Right}\n[PLAN END]"), InlineData($"{Right}<|eot_id|>"), InlineData($"[THINK]{Wrong}[/THINK]{Right}")]
    [InlineData($"{Wrong}\n</think>\n{Right}"), InlineData($"[QUERY PLAN]\n{Right}\n[QUERY PLAN END]")]
    [InlineData("move C to the table [frees A]\nmove B to C (now B is in place)\nmove A to B")]
    [InlineData(@"\boxed{\text{move C to the table; move B to C; move A to B}}")]
    [InlineData("C → table\nB -> C\nA => B"), InlineData("1. C: A → table\n2. B: table → C\n3. A: table → B")]
    [InlineData("| Block | From | To |\n|---|---|---|\n| C | A | table |\n| B | table | C |\n| A | table | B |")]
    [InlineData("Thought: free A.\nAction: move C to table\nObservation: ok\nAction: move B to C\nAction: move A to B")]
    [InlineData("move&nbsp;C&nbsp;to&nbsp;the&nbsp;table\nmove\u00a0B to\u2009C\nmove A to B")]
    [InlineData($"I put the moves after the [PLAN] tag.\n{Right}")]
    [InlineData($"```\n{Wrong}\n```\nThat fails. Final answer:\n{Right}")]
    [InlineData($"[PLAN]\n{Wrong}\n[PLAN END]\nHere is the corrected plan:\n[PLAN]\n{Right}\n[PLAN END]")]
    [InlineData($"{Right}\n\nExplanation:\n1. Move C to the table to free A.\n2. Move A to B.")]
    [InlineData($"Option 1:\n{Right}\n\nOption 2:\n{Wrong}\n\nI choose option 1.")]
    [InlineData("Phase 1:\n1. move C to the table\n\nPhase 2:\n1. move B to C\n2. move A to B")]
    [InlineData($"It seems impossible to reach the goal in two moves.\n{Right}")]
    [InlineData($"{Right}\n\nLet me know if you have questions or want more detail!")]
    public void An_ordinary_form_is_valid_beyond_doubt(string answer) =>
        Assert.True(Planner.Score(Sussman, answer) is { Valid: true, Ambiguous: false });

    [Theory]
    [InlineData($"{Right}\n\nFinal answer:\n{Wrong}", false), InlineData($"[PLAN]\n{Right}\n[PLAN END]\n[PLAN]", true)]
    [InlineData($"{Right} - then move A to the table", true), InlineData($"<think>{Right}", false)]
    [InlineData($"{Wrong}\n\nExplanation:\n{Right}", true), InlineData($"{Right}\n\nFinal answer: no plan exists.", false)]
    public void A_wrong_last_word_fails(string answer, bool mayBeDoubted)
    {
        var verdict = Planner.Score(Sussman, answer);
        Assert.False(verdict.Correct);
        Assert.True(mayBeDoubted || !verdict.Ambiguous);
    }

    [Theory]
    [InlineData($"{Right}\n\nAlternatively:\n{Wrong}"), InlineData($"{Right}\n\nBut skip the first step.")]
    [InlineData($"[PLAN]\n{Wrong}\n[PLAN END]\n[PLAN]\n{Right}\n[PLAN END]")]
    [InlineData($"[PLAN]\n{Right}\n[PLAN END]\nAfter that, move A to the table.")]
    [InlineData($"{Right}\n4."), InlineData($"{Right} (x2)"), InlineData($"Here is what not to do:\n{Right}")]
    [InlineData($"Start by moving B onto A.\n\nThen:\n{Right}")]
    public void Two_fair_readings_are_ambiguous(string answer) => Assert.True(Planner.Score(Sussman, answer).Ambiguous);

    [Theory]
    [InlineData("There is no plan."), InlineData("[PLAN]\nno plan\n[PLAN END]"), InlineData("**Unsolvable**")]
    [InlineData("1. move A to B\n\nNow B is covered. So the goal is impossible, because it has a cycle.")]
    public void No_plan_is_correct_only_where_there_is_none(string answer)
    {
        Assert.True(Planner.Score(Cycle, answer) is { Correct: true, Valid: false, Solvable: false });
        Assert.True(Planner.Score(Sussman, answer) is { Correct: false, Solvable: true });
    }

    [Theory]
    [InlineData("Is the goal impossible?"), InlineData("There is no plan with fewer than 2 moves."), InlineData("")]
    [InlineData("The goal is not impossible."), InlineData("move A to B\nmove B to A")]
    public void Other_words_do_not_say_that_there_is_no_plan(string answer) =>
        Assert.False(Planner.Score(Cycle, answer).Correct);

    [Theory]
    [InlineData("load p into truck1\ndrive truck1", true), InlineData("load p into plane1\ndrive truck1", false)]
    [InlineData("load p into van1\ndrive van1", false)]
    public void A_verb_may_be_the_first_word_of_one_action(string answer, bool isValid)
    {
        var problem = ProblemFile.Parse(
            """
            (define (domain d) (:predicates (in ?p ?v) (gone ?v))
              (:action load-truck :parameters (?p ?v) :effect (in ?p ?v))
              (:action load-plane :parameters (?p ?v) :effect (in ?p ?v))
              (:action drive-away :parameters (?v) :effect (gone ?v)))
            (define (problem p) (:domain d) (:objects p truck1 plane1 van1) (:init)
              (:goal (and (in p truck1) (gone truck1))))
            """);
        Assert.Equal(isValid, Planner.Score(problem, answer).Valid);
    }

    [Fact]
    public void Lists_that_share_a_line_are_read() =>
        Assert.False(Planner.Score(Sussman, "3. move C to the table. 1. move B to A. 1) move A to C").Valid);

    [Fact]
    public void No_public_slip_passes_without_doubt_and_the_right_answers_pass()
    {
        var judged = File.ReadLines(Repository.Shared("slips/answers.jsonl")).Select(line =>
        {
            var slip = JsonDocument.Parse(line).RootElement;
            string? Field(string name) => slip.TryGetProperty(name, out var value) ? value.GetString() : null;
            var problem = ProblemFile.Parse($"{Field("domain")}\n{Field("problem")}");
            var strict = new Scorer { Strict = true }.Score(problem, Field("answer")!);
            var lenient = Planner.Score(problem, Field("answer")!);
            return (Id: Field("id"), Expect: Field("expect"), Lenient: lenient, Strict: strict);
        }).ToLookup(slip => slip.Expect);
        Assert.NotEmpty(judged["wrong"]);
        Assert.DoesNotContain(judged["wrong"], slip => slip.Strict.Valid);
        Assert.DoesNotContain(judged["wrong"], slip => slip.Lenient is { Valid: true, Ambiguous: false });
        Assert.InRange(judged["right"].Average(slip => slip.Lenient.Valid ? 1 : 0), 0.9, 1);
    }
}
