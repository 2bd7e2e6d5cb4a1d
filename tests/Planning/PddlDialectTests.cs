namespace BlocksPlanner.Tests.Planning;

public class PddlDialectTests
{
    public static TheoryData<string> Names => [.. Dialects.Names];

    [Theory, MemberData(nameof(Names))]
    public void A_disguised_domain_gets_a_shortest_plan_in_its_own_actions(string dialect)
    {
        for (ulong seed = 0; seed < 120; seed++)
        {
            var random = new SeededRandom(seed);
            var task = Dialects.Disguise(Dialects.Draw(dialect, random), random);
            AssertAgrees(task, ProblemFile.Parse(task.ToPddl()));
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void A_subtly_broken_domain_is_refused_unless_the_change_is_harmless(string dialect)
    {
        int refused = 0;
        for (ulong seed = 0; seed < 50; seed++)
        {
            var random = new SeededRandom(seed);
            var task = Dialects.Break(Dialects.Draw(dialect, random), random);
            try
            {
                AssertAgrees(task, ProblemFile.Parse(task.ToPddl()));
            }
            catch (InputException error) when (error.Line is not null)
            {
                refused++;
            }
        }
        Assert.InRange(refused, 25, 50);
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
                    case "invalid":
                        Assert.Contains("the initial state is not physical", run.Error);
                        break;
                    default:
                        Assert.Equal((0, $"; cost = {row[1]} (unit cost)"), (run.Exit, run.Lines.LastOrDefault()));
                        break;
                }
            }
        );

    private static void AssertAgrees(StripsTask task, ProblemFile problem)
    {
        var result = Planner.Solve(problem);
        int? shortest = task.ShortestLength();
        Assert.True(
            shortest == result.Actions?.Count,
            $"{result.Actions?.Count} actions instead of {shortest} for\n{task.ToPddl()}"
        );
        if (result.Actions is null)
            return;
        Assert.Equal(shortest, task.ShortestLength(along: result.Actions));
        Assert.Equal(
            (result.Moves!.Count, shortest),
            (result.LowerBound!.Value, (int?)problem.Pddl!.CountActions(result.Moves.Count))
        );
    }
}
