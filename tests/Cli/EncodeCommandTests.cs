namespace BlocksPlanner.Tests.Cli;

public class EncodeCommandTests
{
    [Theory, InlineData("relation"), InlineData("direct"), InlineData("binary"), InlineData("pruned")]
    public void Cadical_finds_a_formula_satisfiable_from_the_shortest_length_on(string encoding)
    {
        string cadical = Repository.Program("cadical");
        using var scratch = new Scratch();
        for (int seed = 0; seed < 24; seed++)
        {
            var problem =
                seed % 2 == 0 || encoding == "pruned"
                    ? SampleProblems.Small(seed, 5)
                    : SampleProblems.WithLimitedTable(seed, 5);
            int? shortest = BreadthFirst.ShortestLength(problem);
            foreach (
                int moves in new[] { -1, 0, 1, 4 }.Select(offset => (shortest ?? 2) + offset).Where(moves => moves >= 0)
            )
            {
                var run = Run.WithInput(
                    problem.ToText(),
                    "encode",
                    "-",
                    "--moves",
                    $"{moves}",
                    "--encoding",
                    encoding,
                    "-o",
                    scratch["f.cnf"]
                );
                if (run.Exit == 2 && encoding == "pruned" && run.Error.Contains("max-stacks"))
                    continue;
                Assert.Equal(
                    moves >= shortest ? 10 : 20,
                    Run.Program(cadical, "-q", "--strict", scratch["f.cnf"]).Exit
                );
            }
        }
    }

    [Fact]
    public void Comments_name_the_blocks_and_the_propositions()
    {
        string[] lines = Run.Plan("encode", Repository.Example("sussman.yaml"), "--moves", "0").Lines;
        Assert.Contains("c block 2 is C", lines);
        Assert.Contains("c 5 p_2_on_1@0", lines);
        Assert.Contains("5 0", lines);
    }

    [Theory]
    [InlineData("--moves 3 --encoding deadlock", "has no one formula")]
    [InlineData("--moves 2000000000", "needs about")]
    [InlineData("--encoding direct", "'--moves' is required")]
    public void What_cannot_be_written_is_refused(string options, string message)
    {
        var run = Run.Plan(["encode", Repository.Example("sussman.yaml"), .. options.Split(' ')]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
    }
}
