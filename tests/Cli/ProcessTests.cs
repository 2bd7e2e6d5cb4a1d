namespace BlocksPlanner.Tests.Cli;

/// <summary>What only a real process can show: signals, pipes, terminals, a full disk and its own memory.</summary>
[Trait("Runs", "Process")]
public sealed class ProcessTests : IDisposable
{
    /// <summary>A search that goes on for hours, and says on standard error when it has begun.</summary>
    private const string Endless = "plan problems/random-100.yaml --encoding binary";

    private readonly Scratch folder = Scratch.WithExamples();

    public ProcessTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");

    [Theory, InlineData("TERM"), InlineData("INT")]
    public void A_signal_ends_the_search_with_the_best_plan(string signal)
    {
        // Job control keeps SIGINT from being ignored in the background.
        var run = Run.Shell(
            folder,
            $"set -m; {Endless} -v 2>log & until [ -s log ]; do sleep 0.05; done; kill -{signal} $!; wait $!"
        );
        Assert.Equal(130, run.Exit);
        Assert.Contains("not proven shortest: the search was interrupted", run.Lines[^1]);
    }

    [Fact]
    public void A_closed_pipe_ends_an_endless_output_in_silence() =>
        Assert.Equal(
            new Run(141, "start\n", ""),
            Run.Shell(
                folder,
                "plan generate --blocks 20000 | plan - --show --time-limit 0 | head -1; exit ${PIPESTATUS[1]}"
            )
        );

    [Theory, InlineData(">/dev/full"), InlineData("-o /dev/full")]
    public void A_full_disk_is_an_error_of_one_line(string destination)
    {
        var run = Run.Shell(folder, $"plan problems/sussman.yaml {destination}");
        Assert.Equal(2, run.Exit);
        Assert.Matches(@"\Aplan: cannot read or write: No space left on device.*\n\z", run.Error);
    }

    [Fact]
    public void The_memory_limit_ends_a_search_as_the_time_limit_does()
    {
        var run = Run.Shell(folder, "plan generate --blocks 10000 | plan - --memory-limit 150M --time-limit 90");
        Assert.Equal((3, ""), (run.Exit, run.Error));
        Assert.Contains("not proven shortest: the memory limit of 150 MiB was reached", run.Lines[^1]);
    }

    [Fact]
    public void Progress_shows_on_a_terminal_and_nowhere_else()
    {
        const string Progress = @"\rat least \d+ moves?, best plan \d+, [\d.]+ s";
        Assert.Matches(Progress, OnTerminal($"{Endless} --time-limit 2 >/dev/null").Out);
        Assert.Empty(Run.Shell(folder, $"{Endless} --time-limit 1").Error);
    }

    [Theory]
    [InlineData("plan problems/sussman.yaml --show", true)]
    [InlineData("NO_COLOR=1 plan problems/sussman.yaml --show", false)]
    [InlineData("plan problems/sussman.yaml --show | cat", false)]
    public void Colour_follows_NO_COLOR_and_pipes(string command, bool hasColor) =>
        Assert.Matches(hasColor ? "\e\\[1;7m>C<" : " >C<", OnTerminal(command).Out);

    [Theory]
    [InlineData("head -c 70M /dev/zero | tr '\\0' '#'", "larger than the limit of 64 MiB")]
    [InlineData("printf 'initial: '; head -c 9M /dev/zero | tr '\\0' '['", "deeper than the limit of 200 levels")]
    [InlineData("echo initial:; seq -f ' - [b%.0f]' 100001; echo 'goal: []'", "more than the limit of 100,000 blocks")]
    [InlineData("printf 'goal: []\\ninitial: '; seq -s ' ' 5000000", "more than the limit of 100,000 blocks")]
    [InlineData("echo '(define (problem p) (:objects'; seq 3000000", "more than the limit of 100,000 blocks")]
    public void Input_past_a_limit_is_refused_within_a_gibibyte(string input, string message)
    {
        var run = Run.Shell(folder, $"({input}) >input; DOTNET_GCHeapHardLimit=0x30000000 plan input");
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
    }

    public void Dispose() => folder.Dispose();

    private Run OnTerminal(string command) =>
        Run.Shell(folder, $"TERM=xterm {Repository.Program("script")} --quiet --command '{command}' /dev/null");
}
