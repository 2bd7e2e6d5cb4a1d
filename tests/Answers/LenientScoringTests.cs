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
    [InlineData("I'll move C to the table. B goes on C. A goes on B."), InlineData($"<|box|>{Right}<|box_end|>")]
    [InlineData("<go>move C to the table</go>\n<go>move B to C</go>\n<go>move A to B</go>")]
    public void An_ordinary_form_is_valid_beyond_doubt(string answer) =>
        Assert.True(Planner.Score(Sussman, answer) is { Valid: true, Ambiguous: false });

    [Theory]
    [InlineData($"{Right}\n\nFinal answer:\n{Wrong}", false), InlineData($"[PLAN]\n{Right}\n[PLAN END]\n[PLAN]", true)]
    [InlineData($"{Right} - then move A to the table", true), InlineData($"<think>{Right}", false)]
    [InlineData($"{Wrong}\n\nExplanation:\n{Right}", true), InlineData($"{Right}\n\nFinal answer: no plan exists.", false)]
    [InlineData("move C to the table\nmove B to C\n<del>move A to B</del>", false)]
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
    [InlineData("Banish C. Crown it with B, and that with A."), InlineData("1. Banish C\n2. move B to C\n3. move A to B")]
    [InlineData("C hops off first. So\nmove B to C\nmove A to B"), InlineData($"{Right}\n\nAnd off hops A again.")]
    [InlineData("1. move C to the table\n2. move B to C\n\nA tops it all off.")]
    [InlineData("Remove C from A and put it on the table.\nStack B on C.\nStack A on B.")]
    [InlineData($"{Wrong}\n\nOops. C hops off first."), InlineData("1. Take the towers apart\n2. move B to C")]
    [InlineData("1. move C to the table\n2. move B to C\n3. A is placed on B"), InlineData($"{Right}\n\nThen A is taken off.")]
    [InlineData($"C hops off first. Then:\n{Wrong}"), InlineData($"{Right}\n\nFinally, knock the tower over.")]
    [InlineData("把C放到桌子上"), InlineData("move_C_table"), InlineData("move C to table\nmove B to C\n<skip>move A to B</skip>")]
    [InlineData("3. move C to the table\n2. move B to C\n1. move A to B")]
    [InlineData($"[PLAN]\n{Wrong}\n[PLAN END]\nCorrection: C goes first."), InlineData("Move block 3 onto block 2.")]
    public void A_verdict_that_rests_on_unread_words_about_blocks_is_ambiguous(string answer) =>
        Assert.True(Planner.Score(Sussman, answer).Ambiguous);

    [Theory]
    [InlineData(Wrong), InlineData($"{Wrong}\n\nAnd off hops A again."), InlineData("I do not know.")]
    [InlineData("1. move C to the table\n2. move B to C\n\nNow B is on C."), InlineData("There is no plan.")]
    public void A_failure_that_no_unread_words_could_mend_is_beyond_doubt(string answer) =>
        Assert.True(Planner.Score(Sussman, answer) is { Correct: false, Ambiguous: false });

    [Theory]
    [InlineData(@"A cycle. $$\boxed{\text{no plan}}$$", true), InlineData("A must be on B, so there is no plan.", true)]
    [InlineData("[PLAN]\nno plan\n[PLAN END]", true), InlineData("The goal is impossible because it has a cycle.", true)]
    [InlineData("I don't think the goal is impossible.", false), InlineData("There is no plan. Or so they say.", false)]
    [InlineData("This task is impossible for me as a language model.", false)]
    [InlineData("I'm not sure, so there is no plan.", false)]
    [InlineData("A fool would say that there is no plan.", false), InlineData("A wrong answer:\nno plan", false)]
    public void No_plan_is_beyond_doubt_only_as_the_final_plain_statement(string answer, bool isPlain) =>
        Assert.Equal(isPlain, Planner.Score(Cycle, answer) is { Correct: true, Ambiguous: false });

    [Theory, InlineData("Move b₂ to b₃."), InlineData(@"1. Move \( b_2 \) to $b_{3}$.")]
    public void Subscripts_are_digits(string answer) =>
        Assert.True(Planner.Score(ProblemFile.Parse("{initial: [[b2], [b3]], goal: {b2: b3}}"), answer).Valid);

    [Theory, InlineData("", true), InlineData("; nothing", true), InlineData("```\n```", true), InlineData("Hm.", false)]
    public void An_empty_plan_solves_a_problem_that_is_solved(string answer, bool isValid) =>
        Assert.Equal(isValid, Planner.Score(ProblemFile.Parse("{initial: [[A]], goal: [[A]]}"), answer).Valid);

    [Fact]
    public void A_boxed_remark_is_no_claim_that_there_is_no_plan() =>
        Assert.True(Planner.Score(Sussman, Right + "\n\n" + @"\boxed{\text{No shorter plan exists}}").Valid);

    [Fact]
    public void No_public_reply_in_an_unusual_form_is_misjudged_without_doubt() =>
        Assert.All(File.ReadLines(Repository.Shared("faults/answers.jsonl")), line =>
        {
            string Field(string name) => JsonElement.Parse(line).GetProperty(name).GetString()!;
            var verdict = Planner.Score(ProblemFile.Parse(Field("problem")), Field("answer"));
            Assert.True(verdict.Ambiguous || verdict.Correct == (Field("expect") == "right"));
        });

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
