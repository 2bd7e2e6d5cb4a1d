namespace BlocksPlanner.Tests.Recognition;

public class PddlDialectTests
{
    public static TheoryData<string> Names => [.. Dialects.Names];

    [Theory, MemberData(nameof(Names))]
    public void A_disguised_domain_gets_a_shortest_plan_in_its_own_actions(string dialect)
    {
        for (ulong seed = 0; seed < 80; seed++)
        {
            var random = new SeededRandom(seed);
            var task = Dialects.Disguise(Dialects.Draw(dialect, random), random);
            AssertAgrees(task, ProblemFile.Parse(task.ToPddl()));
        }
    }

    [Theory, InlineData("pegs", 80), InlineData("tables", 80), InlineData("piles", 33)]
    public void A_disguised_table_with_places_is_often_recognised_and_keeps_its_answer(string dialect, int percent)
    {
        const int Samples = 12;
        int recognised = 0;
        for (ulong seed = 0; seed < Samples; seed++)
        {
            var random = new SeededRandom(seed);
            var task = PlaceDialects.Draw(dialect, random);
            string text = Dialects.Disguise(task, random).ToPddl();
            var problem = ProblemFile.Parse(text);
            Assert.Equal(
                (text, Planner.Solve(problem, new PlannerOptions { Encoding = "search" }).Cost),
                (text, Planner.Solve(problem).Cost)
            );
            recognised += problem.IsBlocksWorld() ? 1 : 0;
        }
        Assert.InRange(100 * recognised / Samples, percent, 100);
    }

    [Theory]
    [InlineData("(and (handempty) (clear ?block)", "(and (handempty) (forall (?o) (not (on ?o ?block)))")]
    [InlineData("(and (handempty) (clear", "(and (not (exists (?h) (holding ?h))) (clear")]
    [InlineData(
        "(not (on ?block ?support)) (clear ?support)",
        "(forall (?u) (when (on ?block ?u) (and (not (on ?block ?u)) (clear ?u))))"
    )]
    [InlineData("(not (holding ?block))", "(not (holding ?block)) (forall (?o) (when (clear ?o) (seen ?block ?o)))")]
    [InlineData("(not (holding ?block))", "(not (holding ?block)) (increase (total-cost) 3)")]
    [InlineData(
        "(:action unstack",
        "(:derived (up ?x) (not (ontable ?x))) (:action wait :effect (and)) (:action unstack"
    )]
    [InlineData(
        "(on a b)",
        "(on a b) (not (clear b)) (not (on c a)) (not (ontable a)) (not (on b a)) (not (holding b))"
    )]
    [InlineData("a b c)", "a, b, c, idle)")]
    public void What_changes_no_move_keeps_the_fast_road(string old, string replacement)
    {
        string text =
            File.ReadAllText(Repository.Example("pddl/domain.pddl"))
            + File.ReadAllText(Repository.Example("pddl/sussman.pddl"));
        Assert.Contains(old, text);
        var result = Planner.Solve(ProblemFile.Parse(text.Replace(old, replacement)));
        Assert.Equal((3, 6), (result.Moves?.Count, result.Actions?.Count));
    }

    [Fact]
    public void Public_problems_and_dialects_have_their_known_answers() =>
        Assert.All(
            Repository
                .KnownAnswers("pddl")
                .Where(row => !System.Text.RegularExpressions.Regex.IsMatch(row[0], "hard-(2[1-9]|30)")),
            row =>
            {
                var run = Run.Plan(row[0], Path.Combine(Path.GetDirectoryName(row[0])!, "domain.pddl"));
                switch (row[1])
                {
                    case "unsolvable":
                        Assert.Equal(1, run.Exit);
                        break;
                    case "unsupported":
                        Assert.Equal(2, run.Exit);
                        break;
                    default:
                        Assert.Equal((0, $"; cost = {row[1]} (unit cost)"), (run.Exit, run.Lines.LastOrDefault()));
                        Assert.True(
                            ProblemFile
                                .Load(Path.Combine(Path.GetDirectoryName(row[0])!, "domain.pddl"), row[0])
                                .IsBlocksWorld()
                        );
                        break;
                }
            }
        );

    private static void AssertAgrees(StripsTask task, ProblemFile problem)
    {
        var result = Planner.Solve(problem);
        var reference = new ReferencePlanner(task.ToPddl());
        Assert.True(reference.TrySolve(int.MaxValue, out decimal? shortest));
        Assert.True(problem.IsBlocksWorld(), $"{problem.Stated.WhyNotBlocks} for\n{task.ToPddl()}");
        Assert.True(
            shortest == result.Actions?.Count,
            $"{result.Actions?.Count} actions instead of {shortest} for\n{task.ToPddl()}"
        );
        if (result.Actions is null)
            return;
        Assert.Equal(shortest, reference.CostOf(result.Actions));
        Assert.Equal(
            (result.Moves!.Count, shortest),
            (result.LowerBound!.Value, (int?)problem.Convert(result.Moves.Count, result.Unit, PlanUnit.Actions))
        );
    }
}
