using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Verified;

namespace BlocksPlanner.Tests.Solver;

/// <summary>The part that is not proven. Tests that go through the catalogue of solvers cover the rest.</summary>
public class VerifiedSolverTests
{
    [Theory]
    [InlineData(new[] { 1, 0 }, new[] { 0, 2 })]
    [InlineData(new[] { 1, -3 }, new[] { 0, 2 })]
    [InlineData(new[] { 1, int.MinValue }, new[] { 0, 2 })]
    [InlineData(new[] { 1, 2 }, new[] { 1, 2 })]
    [InlineData(new[] { 1, 2 }, new[] { 0, 1 })]
    [InlineData(new[] { 1, 2 }, new[] { 0, 3, 2 })]
    [InlineData(new int[0], new int[0])]
    public void What_the_proof_does_not_cover_is_refused(int[] literals, int[] starts) =>
        Assert.Throws<ArgumentException>(() => VerifiedSolver.CheckPreconditions(literals, starts, variables: 2));

    [Fact]
    public void An_assumption_about_an_unknown_variable_never_reaches_the_solver() =>
        Assert.Throws<ArgumentException>(() =>
            new VerifiedSolver().Solve([Literal.Positive(1)], ISatSolver.NoBudget, CancellationToken.None)
        );

    [Fact]
    public void A_time_limit_ends_a_search_without_a_claim()
    {
        string formula = Run.Plan("encode", Repository.Example("random-20.yaml"), "--moves", "22").Out;
        var run = Run.WithInput(formula, "sat", "--solver", "verified", "--time-limit", "300ms");
        Assert.Equal((0, "s UNKNOWN"), (run.Exit, run.Lines[^1]));
    }
}
