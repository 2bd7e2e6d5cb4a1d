using BlocksPlanner.Planning.Judging;

namespace BlocksPlanner.Tests.Answers;

/// <summary>
/// Every sample is a shortest plan for a complete goal. So it is wrong with a step fewer, and wrong with a lift after
/// it.
/// </summary>
public class DamagedAnswerTests
{
    private static readonly string[] Additions =
    [
        "{0} - then {1}", "{0} (then {1})", "{0}, and afterwards {1}", "{0}; {1}", "{0} # and {1}", "{0} → {1}",
        "{0}. Oh, also {1}", "{0} (remember to {1})",
    ];

    private static readonly string[] Negations =
    [
        "do not {0}", "{0} (skip this step)", "{0} - no, not that", "never {0}", "~~{0}~~", "{0} ❌", "don't {0}",
        "{0} (optional)", "{0}, or maybe not", "instead of {0}, wait",
    ];

    private static readonly string[] Afterthoughts =
    [
        "Finally, {1}.", "Then {1}.", "P.S. You must also {1}.", "One more step: {1}", "Last of all we {1}.",
        "Skip step 2.", "Actually, leave out the first move.", "Do not {0}.", "Scratch that.", "This plan is wrong.",
        "Now undo all of it.", "Repeat the last step.", "[PLAN]", "Final answer:", "<answer>\n{0}", "<think>Hmm,",
    ];

    private static readonly string[] Leads =
        ["", "Final answer:", "On reflection, this is better:", "The corrected plan:", "Or rather:", "So I submit"];

    [Theory]
    [InlineData("added"), InlineData("dropped"), InlineData("negated"), InlineData("cut off")]
    [InlineData("afterthought"), InlineData("second plan")]
    public void A_damaged_answer_never_passes_without_doubt(string damage)
    {
        List<string> passed = [];
        foreach (var (problem, plan, seed) in AnswerStyles.Samples(asPddl: damage.Length % 2 == 0))
        {
            string answer = Damage(damage, plan, seed);
            var judge = new AnswerJudge(problem, null, default);
            if (judge.Judge(answer) is { Valid: true, Ambiguous: false } || judge.Judge(answer, strictly: true).Valid)
                passed.Add(answer);
        }
        Assert.True(passed is [], $"{passed.Count} passed, such as:\n{string.Join("\n\n====\n", passed.Take(3))}");
    }

    [Fact]
    public void An_undamaged_answer_is_doubted_only_beside_an_alternative() =>
        Assert.All(AnswerStyles.Samples(asPddl: false), sample =>
        {
            string answer = AnswerStyles.Wrap(sample.Plan, sample.Seed);
            var verdict = new AnswerJudge(sample.Problem, null, default).Judge(answer);
            Assert.True(verdict.Valid && verdict.Ambiguous == answer.Contains("An alternative"), answer);
        });

    private static string Damage(string damage, List<string> plan, int seed)
    {
        var random = new SeededRandom((ulong)seed + 1000);
        int at = random.Below(plan.Count), last = plan.Count - 1;
        string lift = AnswerStyles.Word(plan[last].Replace("stack", "unstack").Replace("put-down", "pick-up"), seed);
        var shorter = plan.Where((_, index) => index != at);
        return damage switch
        {
            "added" => AnswerStyles.Wrap(plan, seed, (step, index) => index == last ? Fill(Additions, step) : step),
            "dropped" => AnswerStyles.Wrap(shorter, seed),
            "negated" => AnswerStyles.Wrap(plan, seed, (step, index) => index == at ? Fill(Negations, step) : step),
            "cut off" => AnswerStyles
                .Wrap(plan, seed, (step, index) => index == at ? step.Insert(random.Below(7), "✂") : step)
                .Split(["✂", "\\u2702"], StringSplitOptions.None)[0],
            "afterthought" =>
                $"{AnswerStyles.Wrap(plan, seed)}\n\n{Fill(Afterthoughts, AnswerStyles.Word(plan[at], seed))}",
            _ => $"{AnswerStyles.Wrap(plan, seed)}\n\n{Fill(Leads, "")}\n{AnswerStyles.Wrap(shorter, seed + 1)}",
        };

        string Fill(string[] forms, string step) =>
            forms[random.Below(forms.Length)].Replace("{0}", step).Replace("{1}", lift);
    }
}
