using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>
/// How long a run goes on after its time limit. Each kind of problem is about ten times too large to prove, and runs
/// under each objective.
/// </summary>
internal sealed class Overruns(Lab lab) : IExperiment
{
    /// <summary>A run that goes on for so many seconds after its limit is killed.</summary>
    private const int Patience = 5;

    /// <summary>The first mostly falls while a search is being prepared, and the second while it runs.</summary>
    private static readonly double[] Limits = [0.6, 2];

    private static readonly string[] Objectives = ["cost", "steps", "any"];

    private static readonly string[] Domains = ["airport", "depot", "logistics98", "rovers", "satellite"];

    public static IEnumerable<IExperiment> In(Lab lab) => [new Overruns(lab)];

    public bool Run(TextWriter report)
    {
        (string Label, string Path)[] programs =
            lab.Baseline is { } baseline ? [("", lab.Plan), ("baseline: ", baseline)] : [("", lab.Plan)];
        var columns = programs.SelectMany(_ => Objectives, (program, objective) => (program, objective)).ToList();
        report.WriteLine($"\n## Seconds past a time limit of {string.Join(" or ", Limits)} s\n");
        report.WriteHeading(["problem", .. columns.Select(each => each.program.Label + each.objective)]);
        List<double?[]> rows = [];
        foreach (var (kind, file) in Blocks().Concat(Twisted()).Concat(General()))
        {
            rows.Add([.. columns.Select(each => Measure(each.program.Path, file, each.objective))]);
            report.WriteRow([kind, .. rows[^1].Select(Spell)]);
        }
        report.WriteRow(["**worst**", .. columns.Select((_, column) => Spell(rows.Max(row => row[column])))]);
        return true;
    }

    private static string Spell(double? overrun) =>
        overrun switch
        {
            null => "refused",
            < 0 => "ends early",
            >= Patience => $"over {Patience}",
            _ => $"{overrun:0.00}",
        };

    /// <summary>The worst overrun among the limits; null if the problem is refused under each.</summary>
    private double? Measure(string program, string file, string objective) =>
        Limits.Max(double? (limit) =>
        {
            string[] command = [program, .. DomainOf(file), file, "--objective", objective, "--time-limit", $"{limit}"];
            var run = Execution.Of(command, lab.Folder, TimeSpan.FromSeconds(limit + Patience));
            return run.ExitCode == 2 && run.Seconds < limit ? null : run.Seconds - limit;
        });

    private IEnumerable<(string Kind, string File)> Blocks()
    {
        string[] shapes =
        [
            "--blocks 10000",
            "--blocks 10000 --format pddl",
            "--blocks 250 --places 3",
            "--blocks 1000 --places 200",
            "--blocks 400 --places 120 --max-height 4",
            "--blocks 2000 --weights 9",
            "--blocks 600 --arms 3",
            "--blocks 100 --places 4 --weights 9",
            "--blocks 100 --places 4 --arms 2",
        ];
        return shapes.Select(shape => ($"`{shape}`", lab.Random(1, shape.Split(' '))[0].Path));
    }

    /// <summary>Sizes take a fact for each pair of blocks, so more blocks would only measure reading.</summary>
    private IEnumerable<(string Kind, string File)> Twisted()
    {
        (string Twist, int Blocks)[] twists = [("sizes", 600), ("derived", 3000), ("paint", 3000), ("two-arms", 600)];
        return twists.Select(each =>
            ($"{each.Twist}, {each.Blocks} blocks", Twists.Draw(lab, each.Twist, each.Blocks, [])[0].Path));
    }

    private IEnumerable<(string Kind, string File)> General()
    {
        yield return Write("recursive `above`, 400 blocks", GeneralTasks.Above(400));
        yield return Write("a goal with `exists`, 40 blocks", GeneralTasks.OnSomething(40));
        yield return Write("a goal with `exists`, 120 blocks", GeneralTasks.OnSomething(120));
        yield return Write("gripper, 400 balls", GeneralTasks.Gripper(400));
        yield return Write("a tour of 60 × 60 cells", GeneralTasks.Tour(60));
        foreach (string domain in lab.Tasks is null ? [] : Domains)
            yield return ($"{domain}, the largest task", lab.TasksOf(domain)[^1]);
    }

    private (string Kind, string File) Write(string kind, string text)
    {
        string file = Path.Combine(lab.Folder, $"{Path.GetRandomFileName()}.pddl");
        File.WriteAllText(file, text);
        return (kind, file);
    }
}
