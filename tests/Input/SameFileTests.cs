using System.Runtime.InteropServices;

namespace BlocksPlanner.Tests.Input;

/// <summary>A file is known by what it is, however it is spelled. These tests hold on every system.</summary>
public sealed class SameFileTests : IDisposable
{
    private const string Steps = "move C to table\nmove B to C\nmove A to B\n";

    private static readonly string Sussman = Repository.Example("sussman.yaml");
    private static readonly string Pigeons = Repository.Example("cnf/pigeons.cnf");

    private readonly Scratch scratch = new();
    private readonly string plan;
    private readonly bool ignoresCase;

    public SameFileTests()
    {
        plan = scratch.Write("Plan.txt", Steps);
        ignoresCase = File.Exists(scratch["plan.txt"]);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_input_in_other_letters_is_the_same_file_only_where_names_ignore_case()
    {
        var run = Run.Plan("validate", Sussman, plan, "-o", scratch["plan.txt"]);
        Assert.Equal((ignoresCase ? 2 : 0, Steps), (run.Exit, File.ReadAllText(plan)));
    }

    [Fact]
    public void Two_new_outputs_in_other_letters_are_one_file_only_where_names_ignore_case()
    {
        var run = Run.Plan("sat", Pigeons, "--proof", scratch["Out"], "-o", scratch["out"]);
        Assert.Equal(ignoresCase ? (2, 1) : (20, 3), (run.Exit, Directory.GetFiles(scratch.Root).Length));
    }

    [Fact]
    public void Problems_of_a_batch_in_other_letters_are_one_file_only_where_names_ignore_case()
    {
        string[] names = ["set/p.yaml", "Set/P.yaml"];
        foreach (string name in names)
            scratch.Write(name, File.ReadAllText(Sussman));
        foreach (string name in names)
            Assert.Equal(0, Run.Plan("batch", scratch[name], "-o", scratch["results"], "--resume").Exit);
        Assert.Equal(ignoresCase ? 1 : 2, File.ReadAllLines(scratch["results"]).Length);
    }

    [Fact]
    public void A_hard_link_to_an_input_is_no_output()
    {
        var run = Run.Plan("validate", Sussman, plan, "-o", HardLink("other", plan));
        Assert.Contains("would overwrite an input", run.Error);
        Assert.Equal(Steps, File.ReadAllText(scratch["other"]));
    }

    [Fact]
    public void A_hard_link_to_a_problem_has_a_line_of_its_own()
    {
        HardLink("set/b.yaml", scratch.Write("set/a.yaml", File.ReadAllText(Sussman)));
        Assert.Equal(2, Run.Plan("batch", scratch["set"]).Lines.Length);
    }

    [Theory, InlineData("c/states.proof"), InlineData("p.yaml")]
    public void A_certificate_does_not_replace_its_own_problem(string name)
    {
        Run.Plan(Sussman, "--certificate", scratch["c"]);
        HardLink("c/states.proof", scratch.Write("p.yaml", File.ReadAllText(Sussman)));
        Assert.Contains("would overwrite an input", Run.Plan(scratch[name], "--certificate", scratch["c"]).Error);
        Assert.Equal(File.ReadAllText(Sussman), File.ReadAllText(scratch["c/states.proof"]));
    }

    [Fact]
    public void A_problem_on_one_line_is_not_cut_off_as_a_torn_result()
    {
        const string Text = "\n{initial: [[A]], goal: [[A]]}";
        string problem = scratch.Write("p.yaml", Text);
        var run = Run.Plan("batch", problem, "-o", problem, "--resume");
        Assert.Equal((2, Text), (run.Exit, File.ReadAllText(problem)));
    }

    [Fact, Trait("Runs", "Process")]
    public void The_file_on_standard_input_is_no_output()
    {
        var run = Run.Shell(scratch, $"plan validate '{Sussman}' - -o Plan.txt <Plan.txt");
        Assert.Equal((2, Steps), (run.Exit, File.ReadAllText(plan)));
    }

    [Fact]
    public void The_null_device_takes_any_outputs()
    {
        string nowhere = OperatingSystem.IsWindows() ? "NUL" : "/dev/null";
        Assert.Equal(new Run(0, "", ""), Run.Plan(Sussman, "-o", nowhere));
        Assert.Equal(new Run(20, "", ""), Run.Plan("sat", Pigeons, "-o", nowhere, "--proof", nowhere));
        Assert.Equal(new Run(0, "", "1 problem, 1 optimal\n"), Run.Plan("batch", Sussman, "-o", nowhere));
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern bool CreateHardLinkW(string path, string target, nint security);

    private string HardLink(string name, string target)
    {
        Assert.SkipUnless(
            OperatingSystem.IsWindows()
                ? CreateHardLinkW(scratch[name], target, 0)
                : Run.Program("ln", target, scratch[name]).Exit == 0,
            "needs hard links"
        );
        return scratch[name];
    }
}
