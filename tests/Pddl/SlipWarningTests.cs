namespace BlocksPlanner.Tests.Pddl;

public class SlipWarningTests
{
    private const string Metric = "(:metric minimize (total-cost))",
        Lengths = "(= (far hall shop) 1) (= (far shop hall) 1) (= (far shop yard) 2) (= (far yard shop) 2)";

    [Theory]
    [InlineData("(lies box hall)", "(lies hall box)", "16:41", "lies", "(lies box hall)")]
    [InlineData("(lies tin yard)", "(lies yard tin)", "18:37", "lies", "(lies tin yard)")]
    [InlineData("(and (in ?r ?x) (door", "(and (in ?x ?r) (door", "6:28", "in", "(in ?r ?x)")]
    [InlineData("(not (in ?r ?x))", "(not (in ?x ?r))", "7:27", "in", "(in ?r ?x)")]
    [InlineData("(free ?r) (lies ?p ?x)", "(free ?r) (lies ?x ?p)", "13:56", "lies", "(lies ?p ?x)")]
    public void Swapped_arguments_get_a_warning_a_hint_and_a_caveat(
        string old, string slip, string place, string predicate, string meant)
    {
        var problem = ProblemFile.Parse(Courier.With(old, slip));
        Assert.StartsWith($"<text>:{place}: warning: '{predicate}' takes the type", Assert.Single(problem.Warnings));
        Assert.EndsWith($"swapped? {meant} would fit", problem.Warnings[0]);
        Assert.Equal($"this may rest on an argument of the wrong type for '{predicate}'", Planner.Solve(problem).Caveat);
    }

    [Fact]
    public void A_wrong_type_that_no_swap_mends_gets_no_hint() =>
        Assert.EndsWith(
            "'free' takes the type 'robot' as argument 1, and 'box' has the type 'parcel'",
            Assert.Single(ProblemFile.Parse(Courier.With("(free rob)", "(free box)")).Warnings)
        );

    [Theory]
    [InlineData("(:types room parcel robot)", "(:types room parcel robot)")]
    [InlineData("room parcel robot)", "room - object parcel robot - thing)", "(free ?r - robot)", "(free ?r - thing)")]
    [InlineData("parcel robot)", "parcel drone - object robot - drone)", "(?r - robot ?x ?y", "(?r - drone ?x ?y")]
    [InlineData("(free ?r - robot)", "(free ?r - (either parcel robot))")]
    [InlineData("(?r - robot ?x ?y - room)", "(?r - robot ?x ?y)")]
    public void An_argument_that_may_fit_gets_no_warning(params string[] edits) =>
        Assert.Empty(ProblemFile.Parse(Courier.With(edits)).Warnings);

    [Fact]
    public void A_wrong_type_in_what_nothing_reads_needs_no_caveat()
    {
        var problem = ProblemFile.Parse(
            Courier.With("(:predicates", "(:predicates (seen ?x - room)", "(in ?r ?y)", "(in ?r ?y) (seen ?r)"));
        Assert.Single(problem.Warnings);
        Assert.Null(problem.Caveat);
    }

    [Fact]
    public void An_action_whose_cost_has_no_value_gets_a_warning_and_a_caveat()
    {
        var problem = ProblemFile.Parse(WithCosts(Lengths.Replace("(= (far shop yard) 2)", ""), Metric));
        Assert.EndsWith(
            "(far shop yard) has no value, so 'walk' cannot be taken where its cost needs it. "
                + "(far yard shop) has one, but that holds in one direction only",
            Assert.Single(problem.Warnings)
        );
        var result = Planner.Solve(problem);
        Assert.Equal(PlanStatus.Unsolvable, result.Status);
        Assert.Equal("this may rest on the missing value of (far shop yard)", result.Caveat);
    }

    [Fact]
    public void An_action_that_never_applies_needs_no_cost()
    {
        string text = WithCosts(Lengths + "(door attic hall)", Metric).Replace("yard - room", "yard attic - room");
        Assert.Empty(ProblemFile.Parse(text).Warnings);
    }

    [Fact]
    public void A_tour_needs_no_distance_from_a_town_to_itself_or_back_to_its_start() =>
        Assert.Empty(ProblemFile.Parse("""
            (define (domain d) (:requirements :negative-preconditions :action-costs)
              (:predicates (at ?x) (seen ?x)) (:functions (total-cost) (far ?x ?y))
              (:action go :parameters (?x ?y) :precondition (and (at ?x) (not (seen ?y)))
                :effect (and (at ?y) (seen ?y) (not (at ?x)) (increase (total-cost) (far ?x ?y)))))
            (define (problem p) (:domain d) (:objects a b) (:init (at a) (seen a) (= (far a b) 1))
              (:goal (seen b)) (:metric minimize (total-cost)))
            """).Warnings);

    [Fact]
    public void Costs_without_a_metric_get_a_warning_and_only_a_plan_gets_the_caveat()
    {
        var problem = ProblemFile.Parse(WithCosts(Lengths, metric: ""));
        Assert.EndsWith("Add (:metric minimize (total-cost))", Assert.Single(problem.Warnings));
        Assert.Contains("the missing metric", Planner.Solve(problem).Caveat);
        Assert.Null(Planner.Solve(ProblemFile.Parse(WithCosts(Lengths, "").Replace("(free rob)", ""))).Caveat);
    }

    private static string WithCosts(string values, string metric) =>
        Courier.With(
            ":typing)", ":typing :action-costs) (:functions (total-cost) (far ?x ?y - room))",
            "(in ?r ?y)", "(in ?r ?y) (increase (total-cost) (far ?x ?y))",
            "(:init", $"{metric} (:init {values}"
        );
}
