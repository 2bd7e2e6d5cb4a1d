using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Pddl;

/// <summary>Steps whose text leaves a choice: actions that share a name, and <c>:vars</c>.</summary>
public class StepNameTests
{
    private const string Twice = """
        (define (domain d) (:predicates (ready) (done))
          (:action work :effect (ready))
          (:action work :precondition (ready) :effect (done))
          (:action work :parameters (?x) :precondition (done) :effect (not (ready))))
        (define (problem p) (:domain d) (:objects a) (:goal (done)))
        """;

    private const string Hidden = """
        (define (domain d) (:requirements :action-costs) (:predicates (at ?p) (path ?p ?q)) (:functions (toll ?p))
          (:action go :vars (?from ?to) :precondition (and (at ?from) (path ?from ?to))
            :effect (and (not (at ?from)) (at ?to) (increase (total-cost) (toll ?to)))))
        (define (problem p) (:domain d) (:objects a b c d e)
          (:init (at a) (path a e) (path a b) (path a c) (path b d) (path c d)
            (= (toll b) 5) (= (toll c) 2) (= (toll d) 1) (= (toll e) 1))
          (:goal (at d)) (:metric minimize (total-cost)))
        """;

    [Fact]
    public void Two_actions_of_one_name_are_both_used_with_a_warning()
    {
        var run = Run.WithInput(Twice, "-");
        Assert.Equal((0, "(work)\n(work)\n; cost = 2 (unit cost)\n"), (run.Exit, run.Out));
        Assert.StartsWith("<stdin>:3:3: warning: the action 'work' is defined twice", run.Error);
    }

    [Fact]
    public void Vars_are_no_part_of_a_step() =>
        Assert.Equal(new Run(0, "(go)\n(go)\n; cost = 3 (general cost)\n", ""), Run.WithInput(Hidden, "-"));

    [Theory]
    [InlineData(Twice, "(work) (work)", null)]
    [InlineData(Twice, "(work) (work) (work a)", null)]
    [InlineData(Twice, "(work)", "the goal is not met")]
    [InlineData(Twice, "(work) (work a)", "(done) is false")]
    [InlineData(Twice, "(work a a)", "'work' takes 0 arguments or 1 argument, not 2")]
    [InlineData(Hidden, "(go) (go)", null)]
    [InlineData(Hidden, "(go) (go) (go)", "no choice of ?from and ?to lets it be taken")]
    [InlineData(Hidden, "(go a b)", "'go' takes 0 arguments, not 2")]
    public void A_plan_is_valid_if_some_choices_make_it_so(string task, string plan, string? reason)
    {
        Assert.Equal(reason, Planner.Validate(ProblemFile.Parse(task), plan).Reason);
        Assert.Equal(reason is null, Planner.Score(ProblemFile.Parse(task), $"[PLAN]{plan}[PLAN END]").Valid);
    }

    [Fact]
    public void A_plan_costs_what_its_cheapest_valid_reading_does() =>
        Assert.Equal(3, Planner.Validate(ProblemFile.Parse(Hidden), "(go) (go)").Cost);

    [Fact]
    public void A_mutated_domain_keeps_its_answer_when_all_its_actions_share_a_name()
    {
        int solved = 0;
        foreach (string text in Enumerable.Range(0, 40).Select(seed => Mutant.Draw(seed)))
        {
            if (!new ReferencePlanner(text).TrySolve(mostStates: 100, out decimal? cheapest) || cheapest is null)
                continue;
            var problem = ProblemFile.Parse(Regex.Replace(text, @"\(:action \S+", "(:action do"));
            var verdict = Planner.Validate(problem, string.Join('\n', Planner.Solve(problem).Actions!));
            Assert.Equal((text, true, cheapest), (text, verdict.Valid, (int?)verdict.Cost ?? verdict.Length));
            solved++;
        }
        Assert.InRange(solved, 24, 40);
    }
}
