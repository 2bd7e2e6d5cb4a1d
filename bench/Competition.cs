using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace BlocksPlanner.Bench;

/// <summary>
/// Checks that plan reads the competitions' domains as Fast Downward does. Every task must be read without a warning,
/// but for those about requirements. For each domain's smallest task, Fast Downward's plan must be valid at the cost
/// that it claims, and where both prove an optimum it must be the same.
/// </summary>
internal sealed class Competition(Lab lab, string tasks, string fastDownward) : IExperiment
{
    private const int Seconds = 5;

    public static IEnumerable<IExperiment> In(Lab lab) =>
        lab is { Tasks: { } tasks, FastDownward: { } script } ? [new Competition(lab, tasks, script)] : [];

    private string PlanFile => Path.Combine(lab.Folder, "sas_plan");

    public bool Run(TextWriter report)
    {
        report.WriteLine("\n## The competitions' domains\n");
        report.WriteHeading("domain", "tasks read", "Fast Downward", "its plan", "our optimum", "differences");
        var domains = Directory
            .GetFiles(tasks, "*.pddl", SearchOption.AllDirectories)
            .Where(path => !Path.GetFileName(path).Contains("domain", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .GroupBy(path => Path.GetRelativePath(tasks, Path.GetDirectoryName(path) ?? tasks));
        bool allAgree = true;
        foreach (var domain in domains)
        {
            List<string> differences = [.. ComplaintsOf([.. domain]).Take(3)];
            string[] cells = Compare(domain.MinBy(path => new FileInfo(path).Length) ?? "", differences);
            report.WriteRow([domain.Key, $"{domain.Count()}", .. cells, string.Join("; ", differences)]);
            allAgree &= differences is [];
        }
        return allAgree;
    }

    private IEnumerable<string> ComplaintsOf(string[] problems)
    {
        var lines = Execute(600, [lab.Plan, "batch", .. problems, "--time-limit", "0"])
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line) ?? new JsonObject())
            .ToList();
        var errors = lines.Where(line => $"{line["status"]}" == "error").Select(line => $"{line["reason"]}");
        return lines
            .SelectMany(line => line["warnings"]?.AsArray() ?? [], (_, warning) => $"{warning}")
            .Where(warning => !warning.Contains("warning: :requirements", StringComparison.Ordinal))
            .Concat(errors)
            .Concat(lines.Count == problems.Length ? [] : [$"{lines.Count} tasks have a result"])
            .Select(complaint => complaint.Replace(tasks, "", StringComparison.Ordinal))
            .Distinct();
    }

    private string[] Compare(string problem, List<string> differences)
    {
        string? optimum = FindCost(Seconds, problem, "--search", "astar(blind())");
        if ((optimum ?? FindCost(6 * Seconds, "--alias", "lama-first", problem)) is not { } cost)
            return ["no plan in time", "", ""];

        string[] validate = [lab.Plan, "validate", problem, PlanFile, "--format", "json", "--time-limit", $"{Seconds}"];
        var run = Execute(10 * Seconds, validate);
        var verdict = JsonNode.Parse(run.Output is "" ? "{}" : run.Output) ?? new JsonObject();
        var (own, best) = verdict["cost"] is null ? ("length", "shortest") : ("cost", "cheapest");
        if (run.ExitCode != 0 || $"{verdict[own]}" != cost)
            differences.Add($"validate exits with {run.ExitCode}, at a cost of {verdict[own]}: {verdict["reason"]}");
        if (optimum is not null && verdict[best] is { } ours && $"{ours}" != optimum)
            differences.Add("the optimum");
        return
        [
            optimum is null ? $"a plan of {cost}" : $"optimum {cost}",
            run.ExitCode == 0 ? "valid" : "NOT VALID",
            $"{verdict[best] ?? "unproven"}",
        ];
    }

    /// <summary>Has Fast Downward write a plan, and returns its cost; or null.</summary>
    private string? FindCost(int seconds, params string[] arguments)
    {
        File.Delete(PlanFile);
        Execute(seconds, ["python3", fastDownward, .. arguments]);
        return File.Exists(PlanFile)
            ? Regex.Match(File.ReadAllText(PlanFile), @"; cost = (\d+)").Groups[1].Value
            : null;
    }

    private Execution Execute(int seconds, string[] command) =>
        Execution.Of(command, lab.Folder, TimeSpan.FromSeconds(seconds));
}
