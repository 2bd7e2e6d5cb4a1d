using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Planning.Certificates;
using BlocksPlanner.Search;
using BlocksPlanner.Search.Theory;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;

namespace BlocksPlanner.Tests.Encodings;

public class ArmsTests
{
    private static readonly int Samples = int.Parse(Environment.GetEnvironmentVariable("PLAN_ARMS_SAMPLES") ?? "120");

    /// <summary>Blocks 2, 3 and 4 stand on block 1, and must do so again once that is on block 5.</summary>
    private static readonly Problem Tower = new(
        ["A", "B", "C", "D", "E"],
        new State([[1, 2, 3, 4], [5]]),
        Goal.Exactly(new State([[5, 1, 2, 3, 4]]))
    )
    {
        Arms = new Arms(2),
    };

    [Fact]
    public void Optima_and_their_certificates_agree_with_search_over_states()
    {
        for (int seed = 0; seed < Samples; seed++)
        {
            var problem = ArmProblems.Draw(seed, mostBlocks: seed % 20 == 0 ? 6 : 5);
            long least = ArmProblems.LeastCost(problem);
            Assert.Equal((seed, least, least), (seed, SolveAndCheck(problem), MinimizeExport(problem)));
            Assert.Equal((seed, least), (seed, Solve(problem, SolverCatalog.Dpll).BestCost));
        }
    }

    [Fact]
    public void Stuck_sets_agree_with_the_order_of_events_on_larger_problems()
    {
        for (int seed = 0; seed < Samples / 4; seed++)
        {
            var problem = ArmProblems.Draw(seed, mostBlocks: 13);
            Assert.Equal((seed, MinimizeExport(problem)), (seed, SolveAndCheck(problem)));
        }
    }

    [Fact]
    public void One_arm_takes_two_actions_for_each_move_of_the_classic_plan()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var problem = SampleProblems.Uniform(blocks: 40, seed);
            Assert.Equal(
                2 * problem.Solve("deadlock").LowerBound,
                (int)SolveAndCheck(problem with { Arms = new Arms(1) })
            );
        }
    }

    [Theory, InlineData(1, 14), InlineData(2, 12), InlineData(3, 10), InlineData(4, 8), InlineData(int.MaxValue, 8)]
    public void Each_spare_arm_saves_parking_a_block(int arms, int actions) =>
        Assert.Equal(actions, SolveAndCheck(Tower with { Arms = new Arms(arms) }));

    [Theory]
    [InlineData("", "only that 8")]
    [InlineData("clique 2 3 4 0", "only that 10")]
    [InlineData("clique 2 3 4 0\nclique 2 3 4 0", "counted twice")]
    [InlineData("clique 2 3 0", "no more blocks than there are arms")]
    [InlineData("clique 2 3 3 4 0", "named twice")]
    [InlineData("clique 1 2 3 4 0", "not one that could be parked")]
    [InlineData("stuck 9 0", "not one that could be parked")]
    [InlineData("stuck 0", "not stuck")]
    [InlineData("stuck 2 0", "not stuck")]
    [InlineData("stuck 2 3 0\ncore 1 1 0", "does not say")]
    public void A_damaged_certificate_is_rejected(string log, string reason) =>
        Assert.Contains(reason, Assert.Throws<CheckException>(() => Check(Tower, 12, log + "\n")).Message);

    [Fact]
    public void Blocks_that_can_move_in_turn_are_no_clique()
    {
        var reversed = Tower with { Goal = Goal.Exactly(new State([[5, 4, 3, 2, 1]])) };
        var error = Assert.Throws<CheckException>(() => Check(reversed, 10, "clique 2 3 4 0\n"));
        Assert.Contains("does not wait", error.Message);
    }

    [Fact]
    public void An_encoding_declines_arms_and_costs_unless_it_knows_them()
    {
        var (classic, costs) = (Tower with { Arms = null }, new Costs([.. Enumerable.Repeat(new Price(2, 2), 6)]));
        Assert.Equal(["arms"], Taking(Tower));
        Assert.Equal(["arms"], Taking(Tower with { Costs = costs }));
        Assert.Equal(["deadlock", "order"], Taking(classic with { Costs = costs }));
        Assert.DoesNotContain("arms", Taking(classic));

        static IEnumerable<string> Taking(Problem problem) =>
            from encoding in EncodingCatalog.All
            where encoding.TakesBlocks && encoding.FindObstacle(new Instance(problem, default), int.MaxValue) is null
            select encoding.Name;
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_large_problem_has_a_plan_and_a_bound_when_it_is_cancelled(bool hasCosts)
    {
        var costs = new Costs([.. Enumerable.Range(0, 401).Select(block => new Price(2, block % 5))]);
        var problem = SampleProblems.Uniform(400, seed: 1) with { Arms = new Arms(2), Costs = hasCosts ? costs : null };
        long first = Costs.Of(problem, ArmPlanner.FirstPlan(problem));
        using var stop = new CancellationTokenSource();
        var settings = new SearchSettings { OnProgress = StopIfImproved };
        var incumbent = new BlocksIncumbent(new Instance(problem, stop.Token), settings);
        var solvers = new SolverPool(SolverCatalog.Cdcl);

        Assert.ThrowsAny<OperationCanceledException>(() => EncodingCatalog.Arms.Run(incumbent, solvers));
        Assert.InRange(incumbent.CostBound.Value, (2 * incumbent.Instance.Destinations.Movers.Count) + 1, first);

        void StopIfImproved(Incumbent progress)
        {
            if (progress.BestCost < first)
                stop.Cancel();
        }
    }

    private static BlocksIncumbent Solve(Problem problem, SolverKind solver, IEvidenceWriter? log = null)
    {
        var incumbent = new BlocksIncumbent(new Instance(problem, default), new SearchSettings());
        EncodingCatalog.Arms.Run(incumbent, new SolverPool(solver), log);
        Assert.True(incumbent.IsProven);
        return incumbent;
    }

    /// <summary>The certificate must show the optimum, and no more.</summary>
    private static long SolveAndCheck(Problem problem)
    {
        using var log = new Log();
        long cost = (long)Solve(problem, SolverCatalog.Cdcl, log).CostBound.Value;
        Check(problem, cost, log.ToString());
        Assert.Throws<CheckException>(() => Check(problem, cost + 1, log.ToString()));
        return cost;
    }

    private static void Check(Problem problem, long cost, string log)
    {
        using var scratch = new Scratch();
        scratch.Write("arms.proof", log);
        EncodingCatalog.Arms.CheckBound(new Instance(problem, default), cost,
            new CertificateFiles(scratch.Root, default));
    }

    private static long MinimizeExport(Problem problem)
    {
        var (export, solver) =
            (EncodingCatalog.Arms.Export(new Instance(problem, default), steps: null), new CdclSolver());
        for (int variable = 0; variable < export.Formula.VariableCount; variable++)
            solver.NewVariable();
        for (int clause = 0; clause < export.Formula.ClauseCount; clause++)
            solver.Add(export.Formula[clause]);

        var incumbent = new BlocksIncumbent(new Instance(problem, default), new SearchSettings());
        var cores = new Oll(incumbent, new SolverPool(SolverCatalog.Cdcl), solver, export.Minimization!.Terms, null);
        while (!cores.Step(refine: () => false)) { }
        return export.Minimization.Constant + cores.Objective.Bound;
    }

    private sealed class Log : StringWriter, IEvidenceWriter
    {
        public TextWriter Create(string fileName) => this;
    }
}
