using System.Text.RegularExpressions;
using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>Weights and arms on places, open goals, and the fewest steps.</summary>
internal static partial class Reach
{
    private const int Limit = 10, OpenBlocks = 3;

    public static IEnumerable<Race> In(Lab lab)
    {
        var plan = Planner(lab, "plan", "--time-limit", $"{Limit}");
        yield return Drawn("Weights, 20 blocks on 4 places", 4, [plan, .. FastDownward(lab)],
            "--blocks", "20", "--places", "4", "--weights", "10", "--format", "pddl");
        yield return Drawn("Weights, 100 on 20", 4, [plan], "--blocks", "100", "--places", "20", "--weights", "10");

        var open = lab.Random(4, "--blocks", "200", "--format", "pddl");
        open.ForEach(each => File.WriteAllText(each.Path, WithOpenBlocks(File.ReadAllText(each.Path))));
        yield return new(lab, $"200 blocks, {OpenBlocks} of them on something", open, Limit + 2, [plan]);

        List<Contender> steps =
        [
            Planner(lab, "steps", "--objective", "steps") with { Read = Matching(@"""stepBound"":(\d+)") },
            Planner(lab, "any plan", "--objective", "any"),
        ];
        yield return Drawn("The fewest steps, 100,000 blocks", 2, steps, "--blocks", "100000");

        string[] shape = ["--blocks", "100", "--places", "20"];
        yield return Drawn("Two arms, 100 on 20", 4, [plan], [.. shape, "--arms", "2"]);
        yield return Drawn("One arm, 100 on 20", 4, [plan], [.. shape, "--arms", "1"]);

        Race Drawn(string title, int count, List<Contender> contenders, params string[] options) =>
            new(lab, title, lab.Random(count, options), Limit + 2, contenders);
    }

    /// <summary>Proofs for competition tasks, one from each of some domains, a fifth of the way up by size.</summary>
    public static IEnumerable<Race> Optimal(Lab lab)
    {
        const int Seconds = 5;
        if (lab.Tasks is not { } folder)
            yield break;
        var cases =
            from domain in ParallelSteps.Domains.Concat(
                from path in Directory.GetDirectories(folder, "*-opt11-strips") select Path.GetFileName(path))
            orderby domain
            let tasks = lab.TasksOf(domain)
            select new Case(tasks[tasks.Length / 5]);
        var plan = Planner(lab, "plan", "--time-limit", $"{Seconds}");
        yield return new(lab, "Optimal plans", [.. cases], Seconds + 1, [plan, .. FastDownward(lab)]);
    }

    /// <summary>The first few that the goal has on the table are to be on any block instead.</summary>
    private static string WithOpenBlocks(string problem) =>
        OnTable().Replace(problem, "(exists (?x) (on $1 ?x))", OpenBlocks, problem.IndexOf("(:goal"));

    [GeneratedRegex(@"\(ontable (\w+)\)")]
    private static partial Regex OnTable();
}
