using System.Collections.Concurrent;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Cli.Scoring;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan score FILE</c>.</summary>
internal sealed class ScoreCommand : PlanCommand
{
    /// <summary>How many lines each job may be ahead of the one that is written next.</summary>
    private const int Backlog = 64;

    private readonly Terminal terminal;
    private readonly Argument<string> file = new("FILE")
    {
        Description = "JSON lines with the fields problem and answer (default: standard input)",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly SearchOptions search = new(
        new LimitOptions("The time for finding each shortest length (default: 2s)"));
    private readonly Option<int?> jobs = OptionTypes.Number(
        "--jobs",
        "N",
        "Score this many lines at a time (default: 1)",
        least: 1,
        most: 1024);
    private readonly Option<string> output = Output.NewOption();

    public ScoreCommand(Terminal terminal)
        : base("score", "Find and judge the plans in a language model's raw answers")
    {
        this.terminal = terminal;
        Add(file);
        AddAll([output, jobs, .. search.All]);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan score problems/answers.jsonl", "plan score problems/answers.jsonl --jobs 2 -o scores.jsonl"];

    public override ExitCode Run(ParseResult parsed)
    {
        string path = parsed.GetValue(file) ?? Terminal.StandardInput;
        var options = search.Read(parsed);
        Memory.Confine(options.MemoryLimit);
        var scorer = new LineScorer(options, Path.GetDirectoryName(path) ?? "", terminal.Interrupt);
        var destination = new Output(terminal, parsed.GetValue(output), [path]);
        var (counts, isOurFault) = (new SortedDictionary<string, int>(), false);
        destination.Write(writer => Interruptible.Run(() => ScoreAll(writer), terminal.Interrupt));
        terminal.Error.WriteLine(Summary(counts));
        return isOurFault ? ExitCode.Fault : counts.ContainsKey(LineScorer.Error) ? ExitCode.BadInput : ExitCode.Yes;

        bool ScoreAll(TextWriter writer)
        {
            using var input = terminal.Open(path);
            foreach (
                var line in InOrder(JsonLines.Read(TextStream.Of(input)), scorer.Score, parsed.GetValue(jobs) ?? 1))
            {
                writer.WriteLine(line.Json);
                writer.Flush();
                counts[line.Outcome] = counts.GetValueOrDefault(line.Outcome) + 1;
                isOurFault |= line.IsOurFault;
            }
            return true;
        }
    }

    /// <summary>
    /// Each result comes as soon as those before it have, even while the next line has yet to arrive.
    /// </summary>
    private static IEnumerable<ScoredLine> InOrder(
        IEnumerable<JsonLine> lines,
        Func<JsonLine, ScoredLine> score,
        int jobCount)
    {
        if (jobCount == 1)
        {
            foreach (var line in lines)
                yield return score(line);
            yield break;
        }
        var workers = new TaskFactory(
            new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, jobCount).ConcurrentScheduler);
        BlockingCollection<Task<ScoredLine>> started = new(Backlog * jobCount);
        var reading = Task.Run(() =>
        {
            try
            {
                foreach (var line in lines)
                    started.Add(workers.StartNew(() => score(line)));
            }
            finally
            {
                started.CompleteAdding();
            }
        });
        foreach (var task in started.GetConsumingEnumerable())
            yield return task.GetAwaiter().GetResult();
        reading.GetAwaiter().GetResult();
    }

    private static string Summary(SortedDictionary<string, int> counts)
    {
        int errors = counts.GetValueOrDefault(LineScorer.Error), scored = counts.Values.Sum() - errors;
        int best = counts.GetValueOrDefault(LineScorer.Shortest),
            valid = best + counts.GetValueOrDefault(LineScorer.Longer);
        var failures = counts.Where(each =>
            each.Key is not (LineScorer.Error or LineScorer.Shortest or LineScorer.Longer));
        return $"{Words.Count(scored, "answer")}: {Share(valid)} valid, {Share(best)} shortest"
            + (valid == scored ? "" : $"; {string.Join(", ", failures.Select(each => $"{each.Value:N0} {each.Key}"))}")
            + (errors == 0 ? "" : $"; {Words.Count(errors, "line")} with an error");

        string Share(int count) => $"{count:N0} ({100.0 * count / Math.Max(1, scored):0.#}%)";
    }
}
