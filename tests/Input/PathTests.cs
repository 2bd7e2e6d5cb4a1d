using System.Runtime.Versioning;

namespace BlocksPlanner.Tests.Input;

/// <summary>A path means what it means to the operating system: here <c>link/..</c> is <c>real</c>.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class PathTests : IDisposable
{
    private const string Decoy = "initial: [[decoy]]\ngoal: []\n";

    private readonly Scratch scratch;
    private readonly string problem;

    public PathTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs Unix");
        scratch = new Scratch();
        Directory.CreateSymbolicLink(scratch["link"], Directory.CreateDirectory(scratch["real/deep"]).FullName);
        problem = scratch.Write("real/p.yaml", File.ReadAllText(Repository.Example("sussman.yaml")));
        scratch.Write("p.yaml", Decoy);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Inputs_are_read_through_a_link()
    {
        Assert.Equal(Run.Plan(problem), Run.Plan(scratch["link/../p.yaml"]));
        Assert.Equal(3, Run.Plan("batch", scratch["link/.."]).Json.GetProperty("length").GetInt32());
        Assert.Equal(2, Run.Plan("batch", scratch["link/../p.yaml"], scratch["p.yaml"], problem).Lines.Length);
        Assert.Contains("no such file", Run.Plan(scratch["missing/../p.yaml"]).Error);

        scratch.Write("real/domain.pddl", File.ReadAllText(Repository.Example("pddl/weights/domain.pddl")));
        scratch.Write("real/q.pddl", File.ReadAllText(Repository.Example("pddl/weights/problem.pddl")));
        Assert.Equal(0, Run.Plan(scratch["link/../q.pddl"]).Exit);
    }

    [Theory]
    [InlineData("P -o"), InlineData("P --certificate"), InlineData("batch P -o"), InlineData("encode P --moves 1 -o")]
    [InlineData("generate --blocks 3 -o"), InlineData("generate --blocks 3 --format pddl --count 2 -o")]
    public void Outputs_are_written_through_a_link(string commandLine)
    {
        scratch.Write("out", "unrelated");
        Assert.Equal(
            0,
            Run.Plan([.. commandLine.Split().Select(word => word == "P" ? problem : word), scratch["link/../out"]]).Exit
        );
        Assert.Equal((true, "unrelated"), (Path.Exists(scratch["real/out"]), File.ReadAllText(scratch["out"])));
    }

    [Fact]
    public void A_link_to_a_file_stays_a_link_even_if_it_climbs_or_dangles()
    {
        File.CreateSymbolicLink(scratch["real/deep/latest"], "../plan.txt");
        Assert.Equal(0, Run.Plan(problem, "-o", scratch["link/latest"]).Exit);
        Assert.Equal(Run.Plan(problem).Out, File.ReadAllText(scratch["real/plan.txt"]));
        Assert.NotNull(new FileInfo(scratch["link/latest"]).LinkTarget);
    }

    [Theory, InlineData("-o", "out", "out"), InlineData("--certificate", "c", "c/plan.txt")]
    public void A_file_that_is_replaced_keeps_its_mode(string option, string path, string file)
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Run.Plan(problem, option, scratch[path]);
        File.SetUnixFileMode(scratch[file], Private);
        Assert.Equal(
            (0, Private),
            (Run.Plan(problem, option, scratch[path]).Exit, File.GetUnixFileMode(scratch[file]))
        );
    }
}
