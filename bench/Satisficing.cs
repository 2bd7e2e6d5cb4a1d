using System.Text.Json.Nodes;
using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>
/// One task of each of many satisficing domains, drawn by the seed: who finds any plan in time, and what our best plan
/// at that limit costs beside LAMA's first.
/// </summary>
internal sealed class Satisficing(Lab lab, string fastDownward) : IExperiment
{
    private const int Seconds = 5;

    private const string Domains =
        "airport assembly barman-sat11-strips childsnack-sat14-strips citycar-sat14-adl data-network-sat18-strips depot "
        + "driverlog elevators-sat08-strips floortile-sat11-strips freecell ged-sat14-strips grid gripper "
        + "hiking-sat14-strips logistics98 maintenance-sat14-adl miconic-fulladl mprime nomystery-sat11-strips "
        + "openstacks-sat08-strips parcprinter-sat11-strips parking-sat11-strips pathways pegsol-sat11-strips "
        + "pipesworld-tankage psr-middle rovers satellite scanalyzer-sat11-strips schedule snake-sat18-strips "
        + "sokoban-sat08-strips storage termes-sat18-strips tetris-sat14-strips thoughtful-sat14-strips "
        + "tidybot-sat11-strips tpp transport-sat08-strips trucks visitall-sat11-strips "
        + "woodworking-sat11-strips zenotravel";

    private sealed record Outcome(double? Cost, double Seconds, double Megabytes, bool IsProven = false);

    public static IEnumerable<IExperiment> In(Lab lab) =>
        lab is { Tasks: not null, FastDownward: { } script } ? [new Satisficing(lab, script)] : [];

    public bool Run(TextWriter report)
    {
        string[] names = ["--objective any", $"--time-limit {Seconds}", "LAMA", "Mp"];
        report.WriteLine("\n## Satisficing tasks\n");
        report.WriteHeading(["task", .. names]);
        var random = new Random(lab.FirstSeed);
        List<Outcome[]> rows = [];
        foreach (string[] tasks in Domains.Split(' ').Select(lab.TasksOf))
        {
            string task = tasks[random.Next(tasks.Length)];
            rows.Add(Measure([.. DomainOf(task), task]));
            var cells = rows[^1].Select(each => $"{each.Cost?.ToString("0.##") ?? "none"}, {each.Seconds:0.0} s");
            report.WriteRow([Path.GetRelativePath(lab.Tasks ?? "", task), .. cells]);
        }

        report.WriteLine();
        report.WriteHeading("program", "plans", "proven", "cost ÷ LAMA's", "peak MB");
        foreach (var (at, name) in names.Index())
        {
            var ratios = from row in rows where row[at].Cost > 0 && row[2].Cost > 0 select row[at].Cost / row[2].Cost;
            double mean = Math.Exp(ratios.Select(each => Math.Log(each ?? 1)).DefaultIfEmpty().Average());
            report.WriteRow([
                name,
                $"{rows.Count(row => row[at].Cost is not null)} of {rows.Count}",
                $"{rows.Count(row => row[at].IsProven)}",
                name == "Mp" ? "" : $"{mean:0.000}",
                $"{rows.Max(row => row[at].Megabytes):0}",
            ]);
        }
        return true;
    }

    private Outcome[] Measure(string[] files) =>
    [
        Plan(files, Seconds, "--objective", "any"),
        Plan(files, Seconds + 2, "--time-limit", $"{Seconds}"),
        Peer(["python3", fastDownward, "--alias", "lama-first", .. files], @"Plan cost: (\d+)"),
        lab.Madagascar is { } program && File.Exists($"{program}p")
            ? Peer([$"{program}p", .. files], @"(\d+) actions in the plan")
            : new(null, 0, 0),
    ];

    private Outcome Plan(string[] files, int seconds, params string[] options)
    {
        var (run, megabytes) = Execute([lab.Plan, .. files, "--format", "json", .. options], seconds);
        var result = run.Output.EndsWith("}\n", StringComparison.Ordinal) ? JsonNode.Parse(run.Output) : null;
        return new((double?)result?["cost"], run.Seconds, megabytes, $"{result?["status"]}" == "optimal");
    }

    private Outcome Peer(string[] command, string pattern)
    {
        var (run, megabytes) = Execute(command, Seconds);
        return new(Matching(pattern)(run).Answer is { } cost ? double.Parse(cost) : null, run.Seconds, megabytes);
    }

    private (Execution, double) Execute(string[] command, int seconds) =>
        Execution.WithMemory(command, lab.Folder, TimeSpan.FromSeconds(seconds));
}
