namespace BlocksPlanner.Tests.Cli;

public class EncodeCommandTests
{
    [Fact]
    public void A_model_is_listed_by_name_exactly_where_there_is_a_plan()
    {
        string[] command = ["encode", Repository.Example("sussman.yaml"), "--format", "model", "--moves"];
        Assert.StartsWith("unsatisfiable", Run.Plan([.. command, "2"]).Out);
        Assert.Matches(@"\Asatisfiable.*\n.*moved_C@0\n.*moved_B@1\n.*moved_A@2\n", Run.Plan([.. command, "3"]).Out);
    }

    [Theory, InlineData("relation"), InlineData("direct"), InlineData("binary"), InlineData("pruned")]
    [Trait("Round", "Longer")]
    public void Cadical_finds_a_formula_satisfiable_from_the_shortest_length_on(string encoding)
    {
        LongerRound.SkipUnlessOn();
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
    [InlineData("[3, 1, 2]", "p_1_on_3 p_2_on_1 p_3_on_0")]
    [InlineData("[20, 10, 1]", "p_10_on_20 p_1_on_10 p_20_on_0")]
    [InlineData("[A, 1, '01']", "p_1_on_2 p_2_on_0 p_3_on_1")]
    [InlineData("[2, 0, 1]", "p_0_on_2 p_1_on_0 p_2_on_table")]
    public void Blocks_that_are_named_by_numbers_keep_them(string stack, string truths)
    {
        string[] lines = Run.WithInput($"initial: [{stack}]\ngoal: [{stack}]", "encode", "-", "--moves", "0").Lines;
        var asserted =
            from words in lines.Select(line => line.Split(' ', '@'))
            where words is ["c", _, _, "0"] && words[2].StartsWith("p_") && lines.Contains($"{words[1]} 0")
            select words[2];
        Assert.Equal(truths.Split(' '), asserted.Order(StringComparer.Ordinal));
        Assert.Contains("c block 1 is 1", lines);
    }

    [Theory, InlineData("relation"), InlineData("direct"), InlineData("binary"), InlineData("pruned")]
    public void Numbered_blocks_have_the_same_clauses_by_name_in_dimacs_and_in_text(string encoding)
    {
        const string Problem = "initial: [[3, 1], [2]]\ngoal: [[1, 2, 3]]";
        string[] encode = ["encode", "-", "--moves", "3", "--encoding", encoding];
        var dimacs = Run.WithInput(Problem, encode).Lines.Select(line => line.Split(' ')).ToList();
        var names = dimacs.Where(words => words is ["c", _, _]).ToDictionary(words => words[1], words => words[2]);
        var units = dimacs.Where(words => words is [_, "0"] && names.ContainsKey(words[0].TrimStart('-')));
        string[] text = Run.WithInput(Problem, [.. encode, "--format", "text"]).Out.Replace("_table", "_0").Split('\n');
        Assert.NotEmpty(units);
        Assert.All(units, unit =>
            Assert.Contains(unit[0] is ['-', .. var variable] ? $"  ¬{names[variable]}" : $"  {names[unit[0]]}", text)
        );
    }

    [Theory, InlineData("dimacs"), InlineData("text")]
    public void The_binary_encoding_says_what_its_bits_spell_for_numbered_blocks(string format)
    {
        string[] encode = ["encode", "-", "--moves", "0", "--encoding", "binary", "--format", format];
        Assert.Contains("by name 1 for 7, 2 for 1\n", Run.WithInput("initial: [[7, 1]]\ngoal: [[1, 7]]", encode).Out);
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
