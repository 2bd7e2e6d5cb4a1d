using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Tests.Pddl;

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
    [InlineData("(:objects a b c)", "(:metric minimize (total-cost)) (:objects a b c spare)")]
    [InlineData("(:requirements :strips)", "// none\n")]
    public void What_is_harmless_changes_nothing(string old, string replacement)
    {
        string text = Both.Replace(old, replacement);
        Assert.NotEqual(Both, text);
        Assert.Equal(new Run(0, Plan, ""), Run.WithInput(text, "-"));
    }

    [Theory]
    [InlineData(0, "a b c)", "a, b,c)", "2:12: warning: PDDL has no commas")]
    [InlineData(0, "a b c)", "a b c -block)", "2:11: warning: the domain declares no type 'block'")]
    [InlineData(
        1,
        "(holding ?block) (not (handempty))",
        "(holding block) (not (handempty))",
        "'block' is in neither :constants nor :objects"
    )]
    [InlineData(
        1,
        ":parameters (?block)",
        ":parameters (?block - cube)",
        "2:11: warning: 'a' has no type, and no object has the type 'cube'"
    )]
    [InlineData(0, ":strips", ":strips :fluents", "warning: :requirements has ':fluents', which nothing uses")]
    [InlineData(0, "(on a b)", "(or (on a b))", "4:13: warning: :requirements lacks :disjunctive-preconditions")]
    [InlineData(0, "(on a b) (on b c)", "", "4:1: warning: the goal asks for nothing")]
    [InlineData(0, "(:predicates", "(:predicates (on ?x ?y)", "warning: the predicate 'on' is declared twice")]
    [InlineData(
        1,
        "(on c a)",
        "(onn c a)",
        "3:32: warning: the domain declares no predicate 'onn'. Did you mean 'on'?"
    )]
    [InlineData(
        0,
        "(on c a)",
        "(on c a) (on c b)",
        "3:41: warning: the initial state is not physical: 'c' stands on both 'a' and 'b'"
    )]
    [InlineData(0, "(on c a)", "(on c a) (ontable c)", "(ontable c) cannot be true, as 'c' is on 'a'")]
    [InlineData(0, "(on c a)", "(on c a) (clear a)", "(clear a) cannot be true, as 'c' is on 'a'")]
    [InlineData(0, "(ontable a)", "(on a c)", "a cycle never reaches the table")]
    [InlineData(1, "(ontable a)", "", "'a' stands nowhere")]
    [InlineData(1, "(clear c)", "", "nothing is on 'c', yet (clear c) is missing")]
    [InlineData(1, "(:init (handempty)", "(:init", "the hand is empty, yet (handempty) is missing")]
    [InlineData(
        1,
        "(handempty) (ontable a) (on c a) (clear c) (ontable b) (clear b)",
        "(ontable a) (on c a) (ontable b)",
        "(handempty), (clear b) and (clear c) are missing"
    )]
    public void A_slip_is_a_warning_and_the_answer_is_for_the_file_as_written(
        int exit,
        string old,
        string replacement,
        string warning
    )
    {
        string text = Both.Replace(old, replacement);
        var run = Run.WithInput(text, "-");
        Assert.Contains(warning, run.Error);
        Assert.Equal(exit, run.Exit);
    }

    [Fact]
    public void Commas_stay_inside_names_where_the_file_makes_sense_only_so() =>
        Assert.Equal(
            new Run(0, Plan.Replace(" c)", " 1,2)").Replace(" c ", " 1,2 "), ""),
            Run.WithInput(Both.Replace(" c)", " 1,2)").Replace(" c ", " 1,2 "), "-")
        );

    [Theory]
    [InlineData("(on c a)", "(on c d)", "3:38: 'd' is not among the :objects")]
    [InlineData("(on c a)", "(on c)", "3:32: 'on' takes 2 arguments, not 1")]
    [InlineData("(on c a)", "(on c a", "3:40: this (clear …) is inside the (on …) of line 3: a ) is missing")]
    [InlineData("(on c a)", "(at 10 (on c a))", "3:32: unsupported: 'at' belongs to timed initial literals")]
    [InlineData("(on a b)", "(preference p (on a b))", "4:13: unsupported: 'preference' belongs to preferences")]
    [InlineData("(on a b)", "(> (fuel) 1)", "4:13: unsupported: '>' belongs to numeric state")]
    [InlineData("(on a b)", "(= (fuel) 1)", "4:13: unsupported: '=' belongs to numeric state")]
    [InlineData("(:goal", "(:constraints (always (clear a))) (:goal", "':constraints' belongs to constraints")]
    [InlineData("(:goal", "(:metric maximize (total-cost)) (:goal", "the only metric is")]
    [InlineData("(:action stack", "(:action stack :agent ?a", "':agent' belongs to multi-agent PDDL")]
    [InlineData("(:predicates", "(:predicates (:private ?a (awake ?a))", "':private' belongs to multi-agent PDDL")]
    [InlineData("a b c)", "a b (:private arm c))", "':private' belongs to multi-agent PDDL")]
    [InlineData("(:action stack", "(:axiom :context (and) :implies (p)) (:action stack", "the axioms of PDDL 1.2")]
    [InlineData("(:action stack", "(:durative-action stack", "':durative-action' belongs to durative actions")]
    [InlineData("(not (handempty))", "(decrease (fuel) 1)", "'decrease' belongs to numeric state")]
    [InlineData("(not (handempty))", "(probabilistic 0.5 (handempty))", "belongs to probabilistic")]
    [InlineData("(not (handempty))", "(when (handempty) (increase (total-cost) 1))", "a cost inside 'when'")]
    [InlineData("(:action stack", "(:derived (p) (not (q))) (:derived (q) (p)) (:action stack", "its own negation")]
    [InlineData(
        "(:action stack",
        "(:derived (handempty) (and)) (:action stack",
        "changes 'handempty', which is derived"
    )]
    public void What_is_wrong_or_unsupported_gets_its_place_and_cause(string old, string replacement, string message)
    {
        var run = Run.WithInput(Both.Replace(old, replacement), "-");
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Matches(@"^<stdin>:\d+:\d+: ", run.Error);
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData(":effect (assign (place) home)", "", "object fluents")]
    [InlineData(":precondition (= (place) home)", "", "object fluents")]
    [InlineData(":precondition (lit (place))", "", "object fluents")]
    [InlineData("", "(= (place) home)", "object fluents")]
    [InlineData(":precondition (= fuel 3)", "", "numeric state")]
    public void A_function_that_is_no_cost_is_refused_by_its_kind(string action, string init, string kind)
    {
        string text = $"""
            (define (domain d) (:types town) (:constants home - town) (:predicates (lit ?t))
              (:functions (place) - town fuel - number) (:action go {action}))
            (define (problem p) (:domain d) (:init {init}) (:goal (lit home)))
            """;
        var run = Run.WithInput(text, "-");
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains($"belongs to {kind}", run.Error);
    }

    [Theory]
    [InlineData("(price)", "price", "(= (price) 3)", 3)]
    [InlineData("price - number", "(price)", "(= price 3)", 3)]
    [InlineData("price", "(+ 5 (- price))", "(= price 3)", 2)]
    [InlineData("(price)", "(- (price))", "(= (price) -4)", 4)]
    public void A_cost_may_have_a_unary_minus_or_a_bare_function(string declared, string cost, string init, int total)
    {
        string text = $"""
            (define (domain d) (:requirements :action-costs) (:predicates (done)) (:functions total-cost {declared})
              (:action go :effect (and (done) (increase total-cost {cost}))))
            (define (problem p) (:domain d) (:init {init}) (:goal (done)) (:metric minimize total-cost))
            """;
        Assert.Equal(new Run(0, $"(go)\n; cost = {total} (general cost)\n", ""), Run.WithInput(text, "-"));
    }

    [Theory, InlineData("(:metric minimize (total-cost))", 1), InlineData("(:metric minimize (total-time))", 0)]
    public void An_undefined_cost_rules_an_action_out_only_where_costs_count(string metric, int exit)
    {
        string text = $"""
            (define (domain d) (:predicates (done)) (:functions (price))
              (:action go :effect (and (done) (increase (total-cost) (price)))))
            (define (problem without-init) (:domain d) (:goal (done)) {metric})
            """;
        Assert.Equal(exit, Run.WithInput(text, "-").Exit);
    }

    [Fact]
    public void Either_takes_objects_of_both_types_and_an_addition_beats_a_deletion()
    {
        const string Text = """
            (define (domain d) (:requirements :typing) (:types cat dog fish - pet) (:predicates (fed ?p - pet))
              (:action feed :parameters (?p - (either cat dog)) :effect (and (fed ?p) (not (fed ?p)))))
            (define (problem p) (:domain d) (:objects tom - cat rex - dog nemo - fish) (:init) (:goal (and (fed tom) (fed rex))))
            """;
        Assert.Equal(new Run(0, "(feed tom)\n(feed rex)\n; cost = 2 (unit cost)\n", ""), Run.WithInput(Text, "-"));
        Assert.Equal(1, Run.WithInput(Text.Replace("(fed rex)", "(fed nemo)"), "-").Exit);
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
