namespace BlocksPlanner.Tests.Cli;

public sealed class WildcardTests : IDisposable
{
    private static readonly string[] Names = ["a/x.yaml", "a0.yaml", "aB.yaml", "b/y.yaml", "b/z.json", ".hidden.yaml"];

    private readonly Scratch scratch = new();

    public WildcardTests() => Array.ForEach(Names, name => scratch.Write(name, "initial: [[A, B]]\ngoal: [[B, A]]"));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("*.yaml", "a0.yaml aB.yaml"), InlineData("a?.*", "a0.yaml aB.yaml"), InlineData(".h*", ".hidden.yaml")]
    [InlineData("*/*.yaml", "a/x.yaml b/y.yaml"), InlineData("*/y.yaml", "b/y.yaml"), InlineData("*/", "a/ b/")]
    [InlineData("b*/../a0.yaml", "b/../a0.yaml"), InlineData("*.pddl", "*.pddl"), InlineData("a0.yaml/*", "a0.yaml/*")]
    public void A_pattern_gives_what_a_shell_would(string pattern, string paths) =>
        Assert.Equal(paths.Split().Select(path => scratch[path]), Wildcards.Expand(scratch[pattern]));

    [Fact, Trait("Needs", "Unix")]
    public void A_file_with_a_star_in_its_name_is_no_pattern()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs * in a file's name");
        Assert.Equal([scratch.Write("a*", "")], Wildcards.Expand(scratch["a*"]));
    }

    [Fact]
    public void Every_command_that_takes_several_files_takes_a_pattern()
    {
        Assert.Equal("2 problems, 2 optimal\n", Run.Plan("batch", scratch["*.yaml"]).Error);
        Assert.Equal(3, Run.Plan("compare", scratch["b/*"], "--encoding", "direct", "--format", "csv").Lines.Length);
        Assert.Equal(0, Run.Plan(Repository.Example("pddl/weights/*.pddl")).Exit);
        scratch.Write("1.logic", "p | !p");
        scratch.Write("2.logic", "q -> q");
        Assert.Equal(["tautology", "tautology"], Run.Plan("logic", "prove", scratch["*.logic"]).Lines);
        Assert.Equal("1 problem, 1 error\n", Run.Plan("batch", scratch["*.pddl"]).Error);
    }

    [Fact]
    public void An_input_that_a_pattern_names_is_no_output()
    {
        const string Verdict = "valid: 2 moves\n";
        string mine = scratch.Write("mine.txt", Verdict);
        var run = Run.Plan("validate", scratch["a0.yaml"], scratch["m*"], "-o", mine);
        Assert.Contains("overwrite an input", run.Error);
        Assert.Equal(Verdict, File.ReadAllText(mine));
    }

    [Fact]
    public void Shards_are_the_same_whatever_the_separator() =>
        Assert.Equal(
            ["x.yaml", "a0.yaml", "aB.yaml", "y.yaml", "z.json"],
            Blocks
                .UpTo(5)
                .Select(shard => Run.Plan("batch", scratch.Root, "--shard", $"{shard}/5").Json.GetProperty("file"))
                .Select(file => Path.GetFileName(file.GetString()))
        );
}
