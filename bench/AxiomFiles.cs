using BlocksPlanner.Planning;
using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>Users' encodings: the time of a check and of a large formula, and the reach of each shipped file.</summary>
internal sealed class AxiomFiles(Lab lab) : IExperiment
{
    private const int ReachSeconds = 5;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static IEnumerable<IExperiment> In(Lab lab)
    {
        int[] sizes = [4, 6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 40, 50, 60];
        List<Case> cases = [.. sizes.SelectMany(size => lab.Random(1, "--blocks", $"{size}"))];
        var ladders =
            from name in UserEncoding.ShippedNames.Append("direct")
            select new Race(lab, name, cases, ReachSeconds, [Planner(lab, name, "--encoding", name)])
            {
                EndsAtFirstFailure = true,
            };
        return [new AxiomFiles(lab), .. ladders];
    }

    public bool Run(TextWriter report)
    {
        report.WriteLine("\n## Checks and formulas\n");
        report.WriteHeading("run", "result", "s", "peak MB");
        bool allPass = true;
        foreach (string name in UserEncoding.ShippedNames)
            Measure($"check {name}", "check-encoding", name);
        string encoder = Path.Combine(lab.Data, "axioms", "encoder.py");
        Measure("check encoder.py", "check-encoding", "--encoder-command", $"python3 '{encoder}'");

        string problem = lab.Random(1, "--blocks", "12")[0].Path, formula = Path.Combine(lab.Folder, "axioms.cnf");
        foreach (var (name, steps) in ((string, int)[])[("split", 300), ("classical", 3), ("explanatory", 1)])
        {
            string[] encode = ["encode", problem, "--encoding", name, "--moves", $"{steps}", "-o", formula];
            Measure($"{name}, 12 blocks, k = {steps}", encode);
        }
        return allPass;

        void Measure(string label, params string[] arguments)
        {
            var (run, megabytes) = Execution.WithMemory([lab.Plan, .. arguments], lab.Folder, Patience);
            allPass &= run.ExitCode == 0;
            string result = arguments.Contains("-o") && run.ExitCode == 0
                ? File.ReadLines(arguments[^1]).First(line => line.StartsWith("p cnf", StringComparison.Ordinal))
                : run.Output.Split(':')[0];
            report.WriteRow(label, result, $"{run.Seconds:0.00}", $"{megabytes:0}");
        }
    }
}
