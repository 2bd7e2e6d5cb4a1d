using System.Text.RegularExpressions;
using BlocksPlanner.World;
using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>Fresh random stacks in the public domains with a twist, beside the same stacks without it.</summary>
internal static partial class Twists
{
    private const int Limit = 10, Count = 4, Small = 12;

    public static IEnumerable<IExperiment> In(Lab lab)
    {
        (string Twist, int Blocks)[] targets =
        [
            ("sizes", 300), ("derived", 300), ("prices", 300), ("paint", 300),
            ("weights", 200), ("two-arms", 60), ("three-arms", 60),
        ];
        var plan = Planner(lab, "plan", "--time-limit", $"{Limit}");
        foreach (var (twist, blocks) in targets)
        {
            Dictionary<string, string> plainOf = [];
            List<Contender> asides = [WithoutTwist(lab, plainOf), ReadingAlone(lab)];
            List<Contender> peers = [.. FastDownward(lab), .. Lama(lab)];
            yield return new Race(lab, $"{twist}, {Small} blocks", Draw(lab, twist, Small, []), Limit,
                [plan, .. peers]);
            var cases = Draw(lab, twist, blocks, plainOf);
            yield return new Race(lab, $"{twist}, {blocks} blocks", cases, Limit + 1, [plan, .. asides]);
            yield return new Race(lab, $"{twist}, {blocks} blocks, peers", cases[..1], Limit, [plan, .. peers]);
        }

        string[][] large = [["10000", "--weights", "10"], ["1000"], ["1000", "--arms", "2"], ["1000", "--arms", "3"]];
        List<Case> beyond = [.. large.SelectMany(shape => lab.Random(1, ["--blocks", .. shape]))];
        yield return new Race(lab, "Twists beyond proof", beyond, Limit + 5, [plan]);
    }

    private static Contender WithoutTwist(Lab lab, Dictionary<string, string> plainOf) =>
        new("without the twist", file => [lab.Plan, plainOf[file]], _ => new Claim(null, ""));

    /// <summary>An empty plan fails at once, and so nothing is searched.</summary>
    private static Contender ReadingAlone(Lab lab) =>
        new("reading alone", file => [lab.Plan, "validate", file, "/dev/null"], _ => new Claim(null, ""));

    public static List<Case> Draw(Lab lab, string twist, int blocks, Dictionary<string, string> plainOf)
    {
        string folder = Directory.CreateDirectory(Path.Combine(lab.Folder, $"{twist}-{blocks}")).FullName;
        File.Copy(Path.Combine(lab.Data, "twists", twist, "domain.pddl"), Path.Combine(folder, "domain.pddl"));
        var random = new SeededRandom((ulong)lab.FirstSeed);
        return lab.Random(Count, "--blocks", $"{blocks}", "--format", "pddl").ConvertAll(plain =>
        {
            string path = Path.Combine(folder, Path.GetFileName(plain.Path));
            File.WriteAllText(path, WithTwist(File.ReadAllText(plain.Path), twist, blocks, random));
            plainOf[path] = plain.Path;
            return new Case(path);
        });
    }

    private static string WithTwist(string text, string twist, int count, SeededRandom random)
    {
        string[] blocks = [.. Blocks.UpTo(count).Select(block => $"b{block}")];
        string[] arms =
            twist switch { "two-arms" => ["arm1", "arm2"], "three-arms" => ["arm1", "arm2", "arm3"], _ => [] };
        var (start, goal) = (text[..text.IndexOf("(:goal")], text[text.IndexOf("(:goal")..]);
        var under = On().Matches(goal).ToDictionary(on => on.Groups[1].Value, on => on.Groups[2].Value);
        var heights = blocks.ToDictionary(block => block, HeightOf);
        var facts = twist switch
        {
            "sizes" => from top in blocks
                       from bottom in blocks
                       where top != bottom && heights[top] >= heights[bottom]
                       select $"(fits {top} {bottom})",
            "weights" => blocks.Select(block => $"(= (weight {block}) {1 + random.Below(9)})"),
            _ => arms.Select(arm => $"(empty {arm})"),
        };
        var painted = blocks.Where(_ => twist == "paint" && random.Below(4) == 0).Select(block => $"(painted {block})");
        string metric = twist is "weights" or "prices" ? "(:metric minimize (total-cost))" : "";
        start = (twist == "derived" ? Clear().Replace(start, "") : start)
            .Replace("(:domain blocksworld)", "(:domain twist)")
            .Replace($"{blocks[^1]})\n  (:init",
                $"{blocks[^1]} - block {string.Concat(arms.Select(arm => $"{arm} - arm "))})\n  (:init")
            .Replace("(handempty)", $"{(arms is [] ? "(empty)" : "")} {string.Join(' ', facts)}");
        return $"{start}{goal.TrimEnd()[..^3]} {string.Join(' ', painted)})) {metric})\n".Replace("(ontable",
            "(grounded");

        int HeightOf(string block) => under.TryGetValue(block, out string? next) ? 1 + HeightOf(next) : 0;
    }

    [GeneratedRegex(@"\(on (\w+) (\w+)\)")]
    private static partial Regex On();

    [GeneratedRegex(@"\(clear \w+\)")]
    private static partial Regex Clear();
}
