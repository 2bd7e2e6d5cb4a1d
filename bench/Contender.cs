using System.Text.Json;
using System.Text.RegularExpressions;

namespace BlocksPlanner.Bench;

/// <summary>What a program claims: an answer that it has proven, or else what it got as far as.</summary>
/// <param name="Answer">A length, "sat" or "unsat"; null if there is none.</param>
/// <param name="Remark">What to show without an answer.</param>
/// <param name="Seconds">The program's own timing, where that is fairer to it than the whole process.</param>
internal sealed record Claim(string? Answer, string Remark = "unproven", double? Seconds = null);

/// <summary>A program in a race: how to start it on a file, and how to read what it says.</summary>
internal sealed record Contender(string Name, Func<string, string[]> CommandFor, Func<Execution, Claim> Read)
{
    public static Contender Planner(Lab lab, string name, params string[] options) =>
        new(name, file => [lab.Plan, .. DomainOf(file), file, "--format", "json", .. options], ReadPlanner);

    public static Contender Scorer(Lab lab, params string[] options) =>
        new(
            $"score {string.Join(' ', options)}",
            file => [lab.Plan, "score", file, .. options],
            run => new Claim(run.ExitCode == 0 ? $"{run.Output.Count('\n')} lines" : null)
        );

    public static Contender Sat(string name, params string[] command) =>
        new(
            name,
            file => [.. command, file],
            run => new Claim(
                run.ExitCode switch
                {
                    10 => "sat",
                    20 => "unsat",
                    _ => null,
                }
            )
        );

    public static Contender CpSat { get; } =
        new(
            "CP-SAT",
            file => ["dotnet", typeof(Contender).Assembly.Location, Bench.CpSat.Command, file],
            run =>
                run.Output.Split() is [var moves, var seconds, ..]
                    ? new Claim(moves, Seconds: double.Parse(seconds))
                    : new Claim(null)
        );

    public static IEnumerable<Contender> FastDownward(Lab lab) =>
        lab.FastDownward is not { } script
            ? []
            :
            [
                new(
                    "Fast Downward",
                    file => ["python3", script, .. DomainOf(file), file, "--search", "astar(lmcut())"],
                    Matching(@"Plan cost: (\d+)")
                ),
            ];

    /// <summary>Fast Downward's first plan, which proves nothing.</summary>
    public static IEnumerable<Contender> Lama(Lab lab) =>
        from script in new[] { lab.FastDownward }.OfType<string>()
        select new Contender(
            "LAMA",
            file => ["python3", script, "--alias", "lama-first", .. DomainOf(file), file],
            run => new Claim(null, Matching(@"Plan cost: (\d+)")(run).Answer is { } cost
                ? $"a plan of {cost}"
                : "no plan")
        );

    public static IEnumerable<Contender> Madagascar(Lab lab) =>
        lab.Madagascar is not { } program
            ? []
            :
            [
                new(
                    "Madagascar",
                    file => [program, "-P", "0", "-A", "1", "-S", "1", .. DomainOf(file), file],
                    Matching(@"(\d+) actions in the plan")
                ),
            ];

    /// <summary>Some competitions have a domain file for each task.</summary>
    public static string[] DomainOf(string file)
    {
        string name = Path.GetFileNameWithoutExtension(file), folder = Path.GetDirectoryName(file) ?? "";
        string[] names = ["domain", $"{name}-domain", $"{name.Split('-')[0]}-domain", $"domain_{name}"];
        var found = names.Select(each => Path.Combine(folder, $"{each}.pddl")).Where(File.Exists);
        return Path.GetExtension(file) == ".pddl" ? [.. found.Take(1)] : [];
    }

    public static Func<Execution, Claim> Matching(string pattern) =>
        run => new Claim(Regex.Match(run.Output, pattern) is { Success: true } match ? match.Groups[1].Value : null);

    private static Claim ReadPlanner(Execution run)
    {
        if (run.Output == "")
            return new Claim(null);
        var result = JsonElement.Parse(run.Output);
        if (result.GetProperty("status").GetString() == "unsolvable")
            return new Claim("unsolvable");
        return result.GetProperty("status").GetString() == "optimal"
            ? new Claim((result.TryGetProperty("cost", out var cost) ? cost : result.GetProperty("length")).ToString())
            : result.TryGetProperty("costBound", out var bound) && bound.ValueKind == JsonValueKind.Number
                ? new Claim(null, $"unproven {bound} to {result.GetProperty("cost")}")
            : new Claim(null, $"unproven {result.GetProperty("lowerBound")} to {result.GetProperty("length")}");
    }
}
