namespace BlocksPlanner.Tests.Cli;

/// <summary>What only a real process can show: signals, pipes, terminals, a full disk and its own memory.</summary>
[Trait("Runs", "Process")]
public sealed class ProcessTests : IDisposable
{
    /// <summary>A search that goes on for hours, and says on standard error when it has begun.</summary>
    private const string Endless = "plan problems/random-100.yaml --encoding binary";

    private readonly Scratch folder;

    public ProcessTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");
        folder = Scratch.WithExamples();
    }

    [Theory, InlineData("TERM"), InlineData("INT"), InlineData("HUP"), InlineData("XCPU")]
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

    [Theory, InlineData(1), InlineData(2)]
    public void A_score_comes_before_the_next_line_is_sent(int jobs)
    {
        var run = Run.Shell(
            folder,
            $$"""
            coproc plan score --jobs {{jobs}}
            tail -1 problems/answers.jsonl >&${COPROC[1]}
            read -r -t 30 score <&${COPROC[0]}; echo "$score"
            """
        );
        Assert.True(run.Json.GetProperty("valid").GetBoolean());
    }

    [Fact]
    public void Descriptors_are_written_from_where_they_stand()
    {
        var run = Run.Shell(
            folder,
            """
            echo kept >log; ln -s /dev/stdout out
            plan sat problems/cnf/pigeons.cnf --proof /dev/fd/3 3>>log >/dev/null
            plan problems/sussman.yaml -o /dev/stderr 2>>log
            { echo before >&3; plan batch problems/sussman.yaml -o /proc/self/fd/3; echo after >&3; } 3>shared 2>/dev/null
            plan problems/sussman.yaml -o out | cat
            """
        );
        Assert.Matches(@"(?s)\Akept\n\d+ .*proven shortest", File.ReadAllText(folder["log"]));
        Assert.Matches(@"\Abefore\n\{.*\}\nafter\n\z", File.ReadAllText(folder["shared"]));
        Assert.Equal((0, 4), (run.Exit, run.Lines.Length));
    }

    [Fact]
    public void The_time_limit_cuts_reading_short()
    {
        var run = Run.Shell(
            folder,
            """
            mkfifo stalled.yaml
            for words in '--format json' batch sat 'verify problems/sussman.yaml' 'check-proof problems/cnf/pigeons.cnf'; do
              [[ $words == verify* ]] && set -- verify stalled.yaml . || set -- $words stalled.yaml
              timeout 60 plan "$@" --time-limit 0.1 2>&1 | grep -c 'the time limit of 0.1 s was reached' &
            done
            wait
            """
        );
        Assert.Equal(["1", "1", "1", "1", "1"], run.Lines);
    }

    [Fact]
    public void An_outside_solver_is_found_as_a_shell_would_find_it()
    {
        folder.Write("bin/solver", "#!/bin/sh\necho s UNSATISFIABLE\n");
        folder.Write("solver", "#!/bin/sh\nexit 1\n");
        Assert.Equal(
            20,
            Run.Shell(
                folder,
                "chmod +x solver bin/*; PATH=$PATH:bin plan sat problems/cnf/pigeons.cnf --solver-command solver"
            ).Exit
        );
    }

    [Fact]
    public void One_task_of_the_slurm_script_can_be_run_again()
    {
        folder.Write("echo", "#!/bin/sh\necho $4\n");
        var run = Run.Shell(
            folder,
            $$"""
            chmod +x echo
            task() { PLAN=./echo SLURM_ARRAY_TASK_ID=$2 SLURM_ARRAY_TASK_MIN=$3 SLURM_ARRAY_TASK_MAX=$4 \
              SLURM_ARRAY_TASK_COUNT=$(($4 - $3 + 1)) '{{Repository.Root}}/scripts/slurm-batch.sh' problems $1; }
            task new 0 0 3; task new 2 2 2; task new 4 4 4
            mkdir old; touch old/shard-1-of-8.jsonl; task old 3 3 3
            """
        );
        Assert.Equal(["1/4", "3/4", "3/8"], run.Lines);
        Assert.Contains("has no task 4", run.Error);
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
        var run = Run.Shell(folder, "plan generate --blocks 10000 | timeout 60 plan - --memory-limit 150M");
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
    [InlineData("echo '(define (problem p) (:objects'; seq 3000000", "more than the limit of 100,000 objects")]
    public void Input_past_a_limit_is_refused_within_a_gibibyte(string input, string message)
    {
        Run.SkipWithoutPublishedBuild();
        var run = Run.Shell(folder, $"({input}) >input; DOTNET_GCHeapHardLimit=0x30000000 plan input");
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
    }

    public void Dispose() => folder.Dispose();

    private Run OnTerminal(string command) =>
        Run.Shell(folder, $"TERM=xterm {Repository.Program("script")} --quiet --command '{command}' /dev/null");
}
