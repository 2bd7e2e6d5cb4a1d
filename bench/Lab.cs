using System.Text.Json.Nodes;
using BlocksPlanner.Input;
using BlocksPlanner.Planning;

namespace BlocksPlanner.Bench;

/// <summary>A problem file, and its known answer if there is one.</summary>
internal sealed record Case(string Path, string? Answer = null);

/// <summary>Where the programs and the problems are, and a folder for what they leave behind.</summary>
internal sealed class Lab(string? givenPlan, string data) : IDisposable
{
    private static readonly TimeSpan SetupLimit = TimeSpan.FromMinutes(10);

    private string? plan = givenPlan;

    public string Folder { get; } = Directory.CreateTempSubdirectory("plan-bench-").FullName;

    public string Plan => plan ??= BuildPlan();

    /// <summary>The folder of the public problems.</summary>
    public string Data => data;

    /// <summary>Another build of plan, to run beside it.</summary>
    public string? Baseline { get; init; }

    public string? FastDownward { get; init; }

    public string? Madagascar { get; init; }

    public string? Kissat { get; init; }

    public string? Dagger { get; init; }

    /// <summary>One that has Gymnasium.</summary>
    public string? Python { get; init; }

    /// <summary>A folder of formulas that the solver was not tuned on.</summary>
    public string? Unseen { get; init; }

    /// <summary>A folder of competition tasks, with a folder in it for each domain.</summary>
    public string? Tasks { get; init; }

    public int FirstSeed { get; init; }

    /// <summary>The public files whose names start as given, with one column of their table of answers.</summary>
    public List<Case> Public(string kind, string prefix, int answerColumn) =>
        [
            .. from line in File.ReadLines(Path.Combine(data, kind, "expected.tsv")).Skip(1)
            where line.StartsWith(prefix, StringComparison.Ordinal)
            let fields = line.Split('\t')
            select new Case(Path.Combine(data, kind, fields[0]), fields[answerColumn]),
        ];

    /// <summary>The competition tasks of a domain, the smallest file first.</summary>
    public string[] TasksOf(string domain) =>
    [
        .. Directory.GetFiles(Path.Combine(Tasks ?? "", domain), "*.pddl")
            .Where(path => !Path.GetFileName(path).Contains("domain", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .OrderBy(path => new FileInfo(path).Length),
    ];

    public List<Case> Random(int count, params string[] shape)
    {
        string folder = Path.Combine(Folder, Path.GetRandomFileName());
        Require(Folder, [Plan, "generate", .. shape, "--seed", $"{FirstSeed}", "--count", $"{count}", "-o", folder]);
        return [.. Directory.GetFiles(folder, "blocks-*").Order(StringComparer.Ordinal).Select(path => new Case(path))];
    }

    /// <summary>For each problem, the formulas for one step too few and for just enough.</summary>
    public IEnumerable<Case> Encoded(string encoding, int blocks) =>
        from problem in Random(2, "--blocks", $"{blocks}")
        from hasPlan in (bool[])[false, true]
        select Encoded(problem, encoding, hasPlan);

    /// <summary>The formula for just enough steps, or for one too few.</summary>
    public Case Encoded(Case problem, string encoding, bool hasPlan)
    {
        int moves = Planner.Solve(ProblemFile.Load(problem.Path)).Length ?? 0;
        int steps = (encoding == "ground" ? 2 * moves : moves) - (hasPlan ? 0 : 1);
        return Encoded(problem.Path, encoding, steps) with { Answer = hasPlan ? "sat" : "unsat" };
    }

    public Case Encoded(string path, string encoding, int steps)
    {
        string formula = Path.Combine(Folder, $"{encoding}-{Path.GetFileNameWithoutExtension(path)}-{steps}.cnf");
        Require(Folder, [Plan, "encode", path, "--encoding", encoding, "--moves", $"{steps}", "-o", formula]);
        return new Case(formula);
    }

    /// <summary>The public answers, over and over. A comment can make each problem a new one to the scorer.</summary>
    public Case Answers(int count, bool allNew)
    {
        string[] lines = [.. Directory.GetFiles(Path.Combine(data, "answers"), "*.jsonl").SelectMany(File.ReadLines)];
        string path = Path.Combine(Folder, $"{count}-{(allNew ? "new" : "repeated")}.jsonl");
        File.WriteAllLines(path, Enumerable.Range(0, count).Select(Line));
        return new Case(path, $"{count} lines");

        string Line(int index)
        {
            var line = JsonNode.Parse(lines[index % lines.Length]) ?? new JsonObject();
            line["problem"] = $"{line["problem"]}{(allNew ? $"\n; {index}" : "")}";
            return line.ToJsonString();
        }
    }

    /// <summary>Empty answers to some problems, so that all the time goes to the problems themselves.</summary>
    public Case Unanswered(string name, IEnumerable<string> problems, int times)
    {
        string path = Path.Combine(Folder, $"{name}.jsonl");
        var lines = problems.Select(file => new JsonObject { ["problemFile"] = file, ["answer"] = "" }.ToJsonString());
        File.WriteAllLines(path, lines.SelectMany(line => Enumerable.Repeat(line, times)));
        return new Case(path, $"{lines.Count() * times} lines");
    }

    /// <summary>An unpacked copy, without the "%" that ends SATLIB's random formulas, which the peers refuse.</summary>
    public Case WithoutTrailer(Case formula)
    {
        string copy = Path.Combine(Folder, $"{Path.GetFileNameWithoutExtension(formula.Path)}.dimacs");
        using var reader = new StreamReader(TextStream.Of(File.OpenRead(formula.Path)));
        File.WriteAllText(copy, reader.ReadToEnd().Split("\n%")[0] + "\n");
        return formula with { Path = copy };
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static void Require(string folder, string[] command)
    {
        var run = Execution.Of(command, folder, SetupLimit);
        if (run.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {run.Output}");
    }

    private string BuildPlan()
    {
        string folder = Path.Combine(Folder, "native");
        Require(".", ["dotnet", "publish", "src/Cli", "-c", "Release", "-p:PublishAot=true", "-o", folder]);
        return Path.Combine(folder, "plan");
    }
}
