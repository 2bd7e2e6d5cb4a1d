using System.Globalization;
using BlocksPlanner.Cli.Batch;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan batch PATH…</c>.</summary>
internal sealed class BatchCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Problem files, and folders to search for them",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.SelectMany(token => Wildcards.Expand(token.Value))],
    };
    private readonly SearchOptions search = new(
        new LimitOptions("The most wall-clock time for each problem"),
        hasObjective: true
    );
    private readonly Option<int?> jobs = OptionTypes.Number(
        "--jobs",
        "N",
        "Solve this many problems at a time (default: 1)",
        least: 1,
        most: JobRunner.MostJobs
    );
    private readonly Option<(int Index, int Count)?> shard = OptionTypes.Parsed(
        "--shard",
        "I/N",
        "Take only every Nth file, from the Ith",
        "I/N, with I from 1 to N",
        ParseShard
    );
    private readonly Option<string> shardFolder = new("--shard-folder")
    {
        Description = "Write and resume this shard's file there, and keep each problem in its first shard",
        HelpName = "DIR",
    };
    private readonly Option<bool> resume = new("--resume")
    {
        Description = "Skip the files that the output has a line for",
    };
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "A JSON line for each problem, or a row without the plan (default: json)",
        ["json", "csv"]
    );
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "Add each line to this file as soon as it is known",
        HelpName = "FILE",
    };

    public BatchCommand(Terminal terminal)
        : base("batch", "Solve many problems, and write a line for each")
    {
        this.terminal = terminal;
        Add(paths);
        AddAll([output, resume, jobs, shard, shardFolder, format, .. search.All]);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan batch problems", "plan batch problems --jobs 2 --time-limit 1m --shard 1/4 -o part-1.jsonl --resume"];

    public override ExitCode Run(ParseResult parsed)
    {
        var lines = ReadFormat(parsed);
        var (index, count) = parsed.GetValue(shard) ?? (1, 1);
        var options = search.Read(parsed, terminal);
        var recorded = RecordedOptions.Of(options);
        var folder = parsed.GetValue(shardFolder) is { } name ? new ShardFolder(name, count, lines, recorded) : null;
        string? path = folder?.ResultsOf(index) ?? (parsed.GetValue(output) is "-" ? null : parsed.GetValue(output));
        if (folder is not null && (parsed.GetValue(output) is not null || parsed.GetValue(shard) is null))
            throw new InputException("--shard-folder needs --shard, and takes the place of -o");
        if (parsed.GetValue(resume) && path is null)
            throw new InputException("--resume needs the file to carry on with: add -o FILE");
        var inputs = new BatchInputs(parsed.GetRequiredValue(paths), path);
        if (inputs.Files.Count == 0)
            throw new InputException("found no .yaml, .yml, .json or .pddl file");

        int jobCount = parsed.GetValue(jobs) ?? 1;
        var pooled = options with { MemoryLimit = JobRunner.PoolOf(options.MemoryLimit, jobCount) };
        var runner = new BatchRunner(inputs.Domain, pooled, terminal.Interrupt);
        var own =
            folder?.FilesOf(index, inputs.Files, terminal.Interrupt)
            ?? inputs.Files.Where((_, position) => ShardFolder.ShardAt(position, count) == index);
        using var log = path is null ? null : new ResultLog(path, lines, parsed.GetValue(resume) || folder is not null);
        if (log is not null)
            WarnOfOtherOptions(parsed.GetValue(shardFolder) ?? path, recorded, log, folder?.FirstOptions);
        return Summarize(SolveTheRest(own, runner, jobCount, log?.Format ?? lines, recorded, log), runner);
    }

    private void WarnOfOtherOptions(string? path, RecordedOptions now, ResultLog log, RecordedOptions? ofFolder)
    {
        var earlier = log.Done.Values.Select(line => line.Options).Distinct().Select(RecordedOptions.Parse).ToList();
        var known = earlier.Append(ofFolder).OfType<RecordedOptions>();
        var changes = known.SelectMany(now.ChangesSince).Distinct().ToList();
        string warning = $"{Words.Printable(path ?? "")}: warning:";
        if (changes.Count > 0)
            terminal.Error.WriteLine(
                $"{warning} results here have other options: {string.Join("; ", changes)}. They stay, and their "
                    + "problems are not run again. For another experiment, choose another output"
            );
        if (earlier.Contains(null))
            terminal.Error.WriteLine($"{warning} some results here do not record their options, which may differ");
    }

    /// <summary>Writes a line for each file that has none yet, and returns the statuses of all.</summary>
    private List<string> SolveTheRest(
        IEnumerable<string> own,
        BatchRunner runner,
        int jobCount,
        IResultFormat lines,
        RecordedOptions options,
        ResultLog? log
    )
    {
        if (log is null && lines.Header is { } header)
            terminal.Out.WriteLine(header);
        var files = own.Select(file => (Path: file, log?.Done.GetValueOrDefault(FileKey.Of(file))?.Status)).ToList();
        List<string> statuses = [.. files.Select(file => file.Status).OfType<string>()];
        Solve([.. files.Where(file => file.Status is null).Select(file => file.Path)], runner, jobCount, result =>
        {
            string line = Spell(ref result, lines, options);
            if (log is not null)
                log.Append(line);
            else
                terminal.Out.WriteLine(line);
            terminal.Out.Flush();
            statuses.Add(result.Result.Status);
        });
        return statuses;
    }

    /// <summary>A plan whose line does not fit in memory is no answer.</summary>
    private static string Spell(ref BatchResult line, IResultFormat format, RecordedOptions options)
    {
        try
        {
            return format.Write(line, options);
        }
        catch (OutOfMemoryException)
        {
            var none = line.Result with { Status = "unknown", Moves = null, Actions = null, Cost = null };
            line = line with { Result = none with { Reason = Memory.RanOut } };
            return format.Write(line, options);
        }
    }

    private ExitCode Summarize(List<string> statuses, BatchRunner runner)
    {
        var counts = statuses.CountBy(status => status).Select(each => $"{each.Value} {Words.Printable(each.Key)}");
        terminal.Error.WriteLine(string.Join(", ", counts.Prepend(Words.Count(statuses.Count, "problem"))));
        return terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted
            : runner.HasFaulted ? ExitCode.Fault
            : statuses.Contains(BatchRunner.Error) ? ExitCode.BadInput
            : (statuses.Contains("feasible") && !runner.TakesAnyPlan) || statuses.Contains("unknown") ? ExitCode.LimitReached
            : ExitCode.Yes;
    }

    private static (int, int)? ParseShard(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 1
        && index <= count
            ? (index, count)
            : null;

    private IResultFormat ReadFormat(ParseResult parsed)
    {
        string? name = parsed.GetValue(format);
        IResultFormat lines = name == "csv" ? new CsvResults() : new JsonResults();
        OutputName.Check(terminal, parsed.GetValue(output), lines.Extension, name is not null, "csv");
        return lines;
    }

    /// <summary>Hands each result to <paramref name="record"/>, one at a time.</summary>
    private void Solve(List<string> files, BatchRunner runner, int jobCount, Action<BatchResult> record)
    {
        int finished = 0;
        using var progress = new StatusLine(
            terminal,
            () => $"{finished} of {Words.Count(files.Count, "file")}",
            alsoInLogs: true
        );
        JobRunner.Run(files, jobCount, Work, terminal.Interrupt);

        void Work(string file)
        {
            var result = runner.Run(file);
            Interlocked.Increment(ref finished);
            if (result is not null)
                progress.Aside(() => record(result));
        }
    }
}
