using BlocksPlanner.Planning.Pddl;

namespace BlocksPlanner.Tests.Planning;

public class PddlReadingTests
{
    private const string Problem = """
        (define (problem p) (:domain blocksworld)
        (:objects a b c)
        (:init (handempty) (ontable a) (on c a) (clear c) (ontable b) (clear b))
        (:goal (and (on a b) (on b c))))

        """;

    private const string Plan =
        "(unstack c a)\n(put-down c)\n(pick-up b)\n(stack b c)\n(pick-up a)\n(stack a b)\n; cost = 6 (unit cost)\n";

    private static readonly string Both = Problem + StandardDomain.Classic.Text();

    [Theory]
    [InlineData("(on c a)", "(ON C A) (on c a) (not (on a c)) (= (total-cost) 0)")]
    [InlineData("(ontable b) (clear b)", "(and (ontable b) (clear b)) ; two facts\n")]
    [InlineData("(:objects a b c)", "(:metric minimize (total-cost)) (:objects a b c -block spare)")]
    [InlineData("(:requirements :strips)", "// none\n")]
    [InlineData(":effect (and ", ":effect (and (increase (total-cost) 1) ")]
    [InlineData(
        "(and (handempty) (clear ?block)",
        "(and (not (exists (?h) (holding ?h))) (handempty) (forall (?o) (not (on ?o ?block)))"
    )]
    public void What_is_harmless_changes_nothing(string old, string replacement)
    {
        string text = Both.Replace(old, replacement);
        Assert.NotEqual(Both, text);
        Assert.Equal(new Run(0, Plan, ""), Run.WithInput(text, "-"));
    }

    [Theory]
    [InlineData("(on c a)", "(on c d)", "3:38: 'd' is not among the :objects")]
    [InlineData("(on c a)", "(onn c a)", "3:32: the domain declares no predicate 'onn'. Did you mean 'on'?")]
    [InlineData("(on c a)", "(on c)", "3:32: 'on' takes 2 arguments, not 1")]
    [InlineData("(on c a)", "(on c a", "1:1: this ( is never closed")]
    [InlineData(
        "(on c a)",
        "(on c a) (on c b)",
        "3:41: the initial state is not physical: 'c' stands on both 'a' and 'b'"
    )]
    [InlineData("(on c a)", "(on c a) (ontable c)", "(ontable c) cannot be true, as 'c' is on 'a'")]
    [InlineData("(on c a)", "(on c a) (clear a)", "(clear a) cannot be true, as 'c' is on 'a'")]
    [InlineData("(ontable a)", "(on a c)", "a cycle never reaches the table")]
    [InlineData("(ontable a)", "", "'a' stands nowhere")]
    [InlineData("(clear c)", "", "nothing is on 'c', yet (clear c) is missing")]
    [InlineData("(:init (handempty)", "(:init", "the hand is empty, yet (handempty) is missing")]
    [InlineData("(on a b)", "(not (on a b))", "4:13: unsupported: a goal may say")]
    [InlineData("(on a b)", "(or (on a b) (on b a))", "4:13: unsupported: 'or'")]
    [InlineData("(:goal", "(:constraints (always (clear a))) (:goal", "unsupported section ':constraints'")]
    [InlineData("(clear ?support)))\n\n", "(clear ?support) (increase (total-cost) 2)))", "unequal action costs")]
    [InlineData(
        "(and (holding ?block) (clear ?support))",
        "(and (holding ?block) (clear ?support) (ontable ?support))",
        "no action takes"
    )]
    public void What_is_wrong_or_unsupported_gets_its_place_and_cause(string old, string replacement, string message)
    {
        var run = Run.WithInput(Both.Replace(old, replacement), "-");
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Matches(@"^<stdin>:\d+:\d+: ", run.Error);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Two_arms_are_named_as_the_reason()
    {
        var task = Dialects.Draw("robot", new SeededRandom(1));
        task = task with { Objects = [.. task.Objects, "other"], Init = [.. task.Init, "empty other"] };
        Assert.Contains("'arm' and 'other' are 2 arms", Run.WithInput(task.ToPddl(), "-").Error);
    }

    [Fact]
    public void A_problem_alone_finds_a_domain_beside_it_or_a_standard_one()
    {
        Assert.Equal(Plan, Run.WithInput(Problem, "-").Out);
        Assert.Equal(
            Plan.Replace("k-u", "ku").Replace("t-d", "td"),
            Run.WithInput(Problem.Replace("handempty", "arm-empty").Replace("ontable", "on-table"), "-").Out
        );

        using var scratch = new Scratch();
        string problem = scratch.Write("p.pddl", Problem.Replace("clear", "free"));
        Assert.Contains("Give the domain file too", Run.Plan(problem).Error);
        string domain = scratch.Write("rules.pddl", StandardDomain.Classic.Text().Replace("clear", "free"));
        Assert.All([Run.Plan(problem), Run.Plan(problem, domain), Run.Plan(domain, problem)], run =>
            Assert.Equal(new Run(0, Plan, ""), run)
        );
    }

    [Fact]
    public void Another_domain_name_is_a_warning()
    {
        var run = Run.WithInput(Both.Replace("(:domain blocksworld)", "(:domain bw)"), "-");
        Assert.Equal(
            new Run(0, Plan, "<stdin>:1:21: warning: the problem is for domain 'bw', and is read with 'blocksworld'\n"),
            run
        );
    }

    [Fact]
    public void Json_has_the_actions_and_counts_half_moves_as_moves()
    {
        var json = Run.Plan(Repository.Example("pddl/in-hand.pddl"), "--format", "json").Json;
        Assert.Equal(
            "6 4 4",
            $"{json.GetProperty("cost")} {json.GetProperty("length")} {json.GetProperty("lowerBound")}"
        );
        Assert.Equal(
            "(put-down cup) (pick-up spoon)",
            $"{json.GetProperty("actions")[0]} {json.GetProperty("actions")[5]}"
        );
    }
}
