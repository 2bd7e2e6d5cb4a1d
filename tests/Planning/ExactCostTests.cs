using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Planning;

/// <summary>A cost that is rounded or clamped on its way to a verdict would give a false "proven cheapest".</summary>
public partial class ExactCostTests
{
    /// <summary>As programs print them: up to 17 digits, and 25 orders of magnitude apart.</summary>
    private static readonly string[] Awkward =
    [
        "0.3333333333333333", "0.30000000000000004", "0.3", "12.041594578792296", "12.041594578792297",
        "0.0000000000000001", "1", "1000", "999999999", "999999998.99999999",
    ];

    [Theory, InlineData("auto"), InlineData("search")]
    public void Costs_of_many_digits_and_very_different_sizes_have_the_answer_of_an_exhaustive_search(string encoding)
    {
        int compared = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new SeededRandom((ulong)seed);
            string[] twists = [(seed % 3) switch { 0 => "prices", 1 => "weights", _ => "tolls" }, "paint"];
            string text = AmountOfCost().Replace(
                TwistedTask.Draw(seed, blocks: 3, arms: seed % 4 == 3 ? 2 : seed % 2, twists),
                _ => Awkward[random.Below(Awkward.Length)]
            );
            var reference = new ReferencePlanner(text);
            if (!reference.TrySolve(mostStates: 400, out decimal? cheapest))
                continue;
            var result = Planner.Solve(ProblemFile.Parse(text), new() { Encoding = encoding });
            Assert.True(result.IsSettled && result.Cost == cheapest, $"{result.Cost} for {cheapest} in\n{text}");
            Assert.Equal(cheapest, result.Actions is { } plan ? reference.CostOf(plan) : null);
            compared++;
        }
        Assert.InRange(compared, 50, 60);
    }

    [Theory, InlineData("auto"), InlineData("ground"), InlineData("search")]
    public void A_difference_in_the_last_of_26_digits_decides(string encoding)
    {
        var problem = Roads(direct: "900000000.0000000000000003", first: "450000000.0000000000000001");
        var result = Planner.Solve(problem, new() { Encoding = encoding });
        Assert.Equal((PlanStatus.Optimal, 900000000.0000000000000002m), (result.Status, result.Cost));
        Assert.Equal(900000000.0000000000000002m, Planner.Validate(problem, "(fly)").Cheapest);
    }

    [Fact]
    public void A_certificate_holds_for_costs_of_many_digits()
    {
        using var folder = new Scratch();
        var problem = Roads(direct: "900000000.0000000000000003", first: "450000000.0000000000000001");
        Assert.True(Planner.Certify(problem, folder.Root, new() { Encoding = "ground" }).IsWritten);
        Assert.True(Planner.Verify(problem, folder.Root).Accepted);
        var cheaper = Roads(direct: "900000000.0000000000000001", first: "450000000.0000000000000001");
        Assert.False(Planner.Verify(cheaper, folder.Root).Accepted);
    }

    [Fact]
    public void A_cost_of_many_digits_has_a_certificate()
    {
        using var folder = new Scratch();
        var roads = Roads("3001", "0.3333333333333333");
        Assert.True(Planner.Certify(roads, folder.Root, new() { Encoding = "search" }).IsWritten);
        Assert.True(Planner.Verify(roads, folder.Root).Accepted);
    }

    [Fact]
    public void The_public_task_with_thirds_has_its_cheapest_plan()
    {
        var result = Planner.Solve(ProblemFile.Load(Repository.Shared("faults/thirds.pddl")));
        Assert.Equal((PlanStatus.Optimal, 3000.3333333333333333m), (result.Status, result.Cost));
    }

    [Theory]
    [InlineData("1e-30", "1", "<text>:3:")]
    [InlineData("0.12345678901234567890123456789012", "1", "<text>:3:")]
    [InlineData("(* 0.3333333333333333 0.3333333333333333)", "1", "the cost of (fly) has more than 28 digits")]
    [InlineData("1e-25", "1000000", "too many digits")]
    public void A_cost_that_would_be_rounded_is_refused(string direct, string first, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Planner.Solve(Roads(direct, first))).Message);

    [Theory, InlineData("1e-30"), InlineData("1.00000000000000000000000000000001")]
    public void A_weight_that_would_be_rounded_is_refused(string weight) =>
        Assert.Contains(
            "at most 6 decimals",
            Assert.Throws<InputException>(() =>
                ProblemFile.Parse($"initial: [[A, B]]\ngoal: [[B, A]]\nweights: {{A: {weight}}}")).Message
        );

    [Fact]
    public void Arithmetic_is_exact_or_refused()
    {
        Cost third = 0.3333333333333333333333333333m, padded = 0.5000000000000000000000000000m;
        Assert.Throws<InputException>(() => third + 100);
        Assert.Throws<InputException>(() => third * 100.5m);
        Assert.Equal(100.5m, (padded + 100).Value);
        Assert.Equal(50, (padded * 100).Value);
        Assert.Equal(4, new Cost(1).CeilingOver(third));
        Assert.Equal(1500, Cost.Parse("1.50E+3")?.Value);
    }

    /// <summary>One action reaches the goal; and so do two, which each cost the same.</summary>
    private static ProblemFile Roads(string direct, string first) =>
        ProblemFile.Parse($"""
            (define (domain d) (:requirements :action-costs)
              (:predicates (half) (there)) (:functions (total-cost))
              (:action fly :effect (and (there) (increase (total-cost) {direct})))
              (:action walk :effect (and (half) (increase (total-cost) {first})))
              (:action swim :precondition (half) :effect (and (there) (increase (total-cost) {first}))))
            (define (problem p) (:domain d) (:init) (:goal (there)) (:metric minimize (total-cost)))
            """);

    [GeneratedRegex(@"(?<=\(increase \(total-cost\) |\(= \(weight \w+\) )\d+")]
    private static partial Regex AmountOfCost();
}
