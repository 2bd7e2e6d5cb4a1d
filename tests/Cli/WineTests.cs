using BlocksPlanner.Tests.Manual;

namespace BlocksPlanner.Tests.Cli;

/// <summary>The build for Windows as a process, under Wine. <c>.ci/windows</c> makes it and runs these.</summary>
public sealed class WineTests : IDisposable
{
    private readonly Scratch folder;

    public WineTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");
        string wine = Repository.Program("wine");
        string? build = Environment.GetEnvironmentVariable("PLAN_WINDOWS_BUILD");
        Assert.SkipWhen(build is null, "needs the folder with plan.exe in PLAN_WINDOWS_BUILD");
        folder = Scratch.WithExamples();
        folder.Write("bin/plan", $"#!/bin/sh\nLC_ALL=C.UTF-8 exec '{wine}' '{build}/plan.exe' \"$@\"\n");
        Run.Program("chmod", "+x", folder["bin/plan"]);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("README.md"), InlineData("docs/commands.md"), InlineData("docs/batches.md")]
    [InlineData("docs/pddl.md"), InlineData("docs/proofs.md"), InlineData("docs/encodings.md")]
    public void Commands_print_what_the_page_shows(string page) =>
        ManualTests.CheckCommands(page, script => Shell(script).Out.Replace(@"\\", "/", StringComparison.Ordinal));

    [Fact]
    public void A_plan_is_not_lost_under_another_name_or_on_standard_input()
    {
        var run = Shell(
            """
            plan problems/sussman.yaml -o Plan.txt
            plan validate problems/sussman.yaml Plan.txt -o plan.txt; echo $?
            WINEPATH=$PLAN_WINDOWS_BUILD wine cmd /c 'plan validate problems/sussman.yaml - -o plan.txt <Plan.txt'
            echo $?
            plan validate 'problems\sussman.yaml' 'PLAN.*'
            """
        );
        Assert.Equal(["2", "2", "valid: 3 moves, a shortest plan"], run.Lines);
    }

    [Fact]
    public void Connectives_can_be_typed_and_shown_at_a_console_until_Ctrl_Z()
    {
        // The keys wait for the hint. Without stty, Linux would take Ctrl+Z and Enter for its own.
        var run = Shell(
            $$"""
            await() { timeout 60 sh -c "until grep -qs '$1' screen; do sleep 0.1; done"; }
            { await Ctrl; printf 'p ∨ ∧\r\032\r'; await expected; } |
              timeout 60 {{Repository.Program("script")}} -qfc 'stty raw -echo; plan logic prove -' screen
            """
        );
        Assert.Matches(@"(?s)Ctrl\+Z and Enter.*<stdin>:1:5: expected.*p ∨ ∧", run.Out);
    }

    private Run Shell(string script) => Run.Shell(folder, script, build: folder["bin"]);
}
