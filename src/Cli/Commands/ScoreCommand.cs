using BlocksPlanner.Cli.Options;
using BlocksPlanner.Cli.Scoring;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan score FILE</c>.</summary>
internal sealed class ScoreCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> file = new("FILE")
    {
        Description = "JSON lines, or a JSON list, with the fields problem and answer (default: standard input)",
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
    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Take only a final [PLAN] or <answer> block of clean steps; use this for rewards",
    };
    private readonly Option<bool> inspect = new("--inspect")
    {
        Description = "Add the state that an answer reaches, the legal and best next steps, and the distance left",
    };
    private readonly Option<string> output = Output.NewOption();

    public ScoreCommand(Terminal terminal)
        : base("score", "Find and judge the plans in a language model's raw answers")
    {
        this.terminal = terminal;
        Add(file);
        AddAll([strict, inspect, output, jobs, .. search.All]);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan score problems/answers.jsonl", "plan score problems/answers.jsonl --jobs 2 -o scores.jsonl"];

    public override ExitCode Run(ParseResult parsed)
    {
        string path = parsed.GetValue(file) ?? Terminal.StandardInput;
        var options = search.Read(parsed, terminal);
        Memory.Confine(options.MemoryLimit);
        var asked = new Scorer
        {
            Options = options,
            Strict = parsed.GetValue(strict),
            Inspect = parsed.GetValue(inspect),
        };
        var scorer = new LineScorer(asked, Path.GetDirectoryName(path) ?? "", terminal.Interrupt);
        var destination = new Output(terminal, parsed.GetValue(output), [path]);
        OutputName.Check(terminal, parsed.GetValue(output), "jsonl", isChosen: false);
        var summary = new ScoreSummary();
        destination.Write(writer => Interruptible.Run(() => ScoreAll(writer), terminal.Interrupt));
        terminal.Error.WriteLine(summary);
        return summary.ExitCode;

        bool ScoreAll(TextWriter writer)
        {
            using var input = terminal.Open(path);
            OrderedJobs.Run(JsonLines.Read(TextStream.Of(input)), scorer.Score, Write, parsed.GetValue(jobs) ?? 1);
            return true;

            void Write(ScoredLine line)
            {
                writer.WriteLine(line.Json);
                writer.Flush();
                summary.Add(line);
            }
        }
    }
}
