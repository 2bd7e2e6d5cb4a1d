using System.Text.Json;

namespace BlocksPlanner.Tests.Cli;

public class NamesStayTextTests
{
    private const string Hostile = "=1+1\e[2J\n0 p cnf \"(x)\";\u202e\u009b";

    private static readonly string Problem = JsonSerializer.Serialize(
        new Dictionary<string, object>
        {
            ["name"] = Hostile,
            ["initial"] = new[] { new[] { Hostile, "B" } },
            ["goal"] = new[] { new[] { "B", Hostile } },
        }
    );

    [Theory]
    [InlineData("-"), InlineData("- --show"), InlineData("- --format pddl"), InlineData("- --format html")]
    [InlineData("- --format json"), InlineData("encode - --moves 2"), InlineData("compare -")]
    public void No_output_holds_a_control_code(string commandLine)
    {
        var run = Run.WithInput(Problem, commandLine.Split(' '));
        Assert.Equal(0, run.Exit);
        Assert.DoesNotContain(run.Out + run.Error, letter => char.IsControl(letter) && letter != '\n');
        Assert.DoesNotContain(run.Lines, line => line.StartsWith("0 p cnf", StringComparison.Ordinal));
    }

    [Fact]
    public void Json_gives_a_name_back_as_it_was() =>
        Assert.Equal(
            Hostile,
            Run.WithInput(Problem, "-", "--format", "json")
                .Json.GetProperty("moves")[1]
                .GetProperty("block")
                .GetString()
        );

    [Theory, InlineData("text"), InlineData("json"), InlineData("pddl")]
    public void A_printed_plan_is_read_back_as_valid(string format)
    {
        using var scratch = new Scratch();
        string problem = scratch.Write("problem.json", Problem);
        Assert.Equal(0, Run.WithInput(Run.Plan(problem, "--format", format).Out, "validate", problem, "-").Exit);
    }
}
