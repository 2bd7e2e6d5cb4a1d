using System.Collections.Immutable;
using System.Globalization;
using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Cli.Scoring;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan generate --blocks N --seed S</c>.</summary>
internal sealed class GenerateCommand : PlanCommand
{
    private static readonly string[] Formats = ["yaml", "json", "pddl", "jsonl"];

    private readonly Terminal terminal;
    private readonly Option<(int From, int To)?> blocks = OptionTypes.Range(
        "--blocks",
        "N",
        "How many blocks; or a range, as 4-12, to spread the problems over",
        least: 1,
        most: InputLimits.MaxBlocks
    );
    private readonly Option<int?> stacks = OptionTypes.Number(
        "--stacks",
        "N",
        "Exactly this many stacks in both states (default: any state is as likely)",
        least: 1
    );
    private readonly Option<int?> maxStacks = OptionTypes.Number(
        "--max-stacks",
        "N",
        "A table that holds at most so many stacks, in places without names",
        least: 1
    );
    private readonly Option<int?> places = OptionTypes.Number(
        "--places",
        "N",
        "A table with just so many places, named 0, 1, …",
        least: 1,
        most: InputLimits.MaxBlocks
    );
    private readonly Option<ImmutableArray<int>?> maxHeight = OptionTypes.Parsed(
        "--max-height",
        "H",
        "The most blocks in a place; or a number for each place, as 3,2,1",
        "a whole number from 1, or one for each place with commas between",
        text =>
            text.Split(',').Select(part => WholeNumber.Parse(part) ?? 0).ToImmutableArray() is var heights
            && heights.Min() > 0
                ? heights
                : (ImmutableArray<int>?)null
    );
    private readonly Option<int?> arms = OptionTypes.Number(
        "--arms",
        "N",
        "So many arms; lengths then count picks and puts",
        least: 1,
        most: InputLimits.MaxArms
    );
    private readonly Option<int?> weights = OptionTypes.Number(
        "--weights",
        "W",
        "Give each block a weight from 1 to W, and ask for the cheapest plan",
        least: 1,
        most: InputLimits.MaxWeight
    );
    private readonly Option<ulong?> seed = OptionTypes.Parsed(
        "--seed",
        "S",
        "The same seed gives the same problem (default: 1)",
        "a whole number from 0",
        text => ulong.TryParse(text, CultureInfo.InvariantCulture, out ulong number) ? number : (ulong?)null
    );
    private readonly Option<int?> count = OptionTypes.Number(
        "--count",
        "N",
        "Write N problems, for seeds S, S + 1, …, into the folder given by -o, or as lines of jsonl",
        least: 1
    );
    private readonly Option<(int From, int To)?> length = OptionTypes.Range(
        "--length",
        "K",
        "Only problems whose shortest plan has exactly K moves, or with arms actions; or a range, as 2-8",
        least: 0);
    private readonly Option<bool> distinct = new("--distinct")
    {
        Description = "No two problems alike after renaming blocks",
    };
    private readonly Option<string[]> exclude = new("--exclude")
    {
        Description = "Leave out the problems of this test set, file or folder, up to renaming; may be repeated",
        HelpName = "FILE",
    };
    private readonly Option<string> names = OptionTypes.Choice(
        "--names", "Call the blocks b1, b2, … (default), by nouns, or by meaningless strings", ["numbered", "words", "random"]);
    private readonly Option<bool> solutions = new("--solutions")
    {
        Description = "Give each line of jsonl a best answer, as its prompt asks for it",
    };
    private readonly Option<double?> unsolvable = OptionTypes.Parsed(
        "--unsolvable",
        "SHARE",
        "Mix in this share of problems that have no plan, from 0 to 1",
        "a share from 0 to 1, such as 0.25",
        text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double share)
            && share is >= 0 and <= 1
                ? share
                : (double?)null
    );
    private readonly LimitOptions limits = new("The most time to find one problem and its length (default: 10s)");
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "The kind of file (default: yaml, or what the name given by -o ends in)",
        Formats
    );
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "A file or a folder; PDDL gets a domain.pddl beside it",
        HelpName = "PATH",
    };

    public GenerateCommand(Terminal terminal)
        : base("generate", "Draw random problems")
    {
        this.terminal = terminal;
        blocks.Required = true;
        AddAll(blocks, stacks, maxStacks, places, maxHeight, arms, weights);
        AddAll(length, distinct, exclude, unsolvable, names, solutions, seed, count, format, output, limits.Time);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan generate --blocks 12 --seed 7",
            "plan generate --blocks 9 --places 3 --max-height 5",
            "plan generate --blocks 8 --arms 2 --weights 9",
            "plan generate --blocks 6 --length 7 --count 20 --distinct --format jsonl",
            "plan generate --blocks 4-12 --count 20 --names words --solutions",
            "plan generate --blocks 6 --count 20 --unsolvable 0.25 --format jsonl",
            "plan generate --blocks 50 --stacks 5 --count 100 --format pddl -o suite",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        string? path = parsed.GetValue(output);
        string kind = parsed.GetValue(format) ?? Output.FormatOf(path, "pddl", "json", "jsonl")
            ?? (parsed.GetValue(solutions) ? "jsonl" : "yaml");
        if (parsed.GetValue(solutions) && kind != "jsonl")
            throw new InputException("--solutions needs --format jsonl");
        bool intoFolder = kind != "jsonl" && (parsed.GetValue(count) is not null || SystemPath.IsFolder(path));
        if (intoFolder && path is not { Length: > 0 })
            throw new InputException("--count needs a folder: add -o FOLDER, or --format jsonl");
        if (!intoFolder)
            OutputName.Check(terminal, path, kind, parsed.GetValue(format) is not null, Formats);
        bool isClassic = (parsed.GetValue(arms) ?? parsed.GetValue(weights)) is null;
        if (kind == "pddl" && isClassic && parsed.GetValue(maxStacks) is not null)
            throw new InputException("our PDDL domains cannot say --max-stacks. Use --places, or another --format");

        string[] excluded = [.. (parsed.GetValue(exclude) ?? []).SelectMany(Wildcards.Expand)];
        if (!intoFolder && path is not null && excluded.Any(each => OlderFile.IsNamedBy(new OutputFile(path), each)))
            throw new InputException("the output would overwrite a set that is excluded", path);

        int excludedCount = 0;
        var others = excluded.SelectMany(each => ProblemSet.Read(each, terminal)).Select(problem =>
        {
            excludedCount++;
            return problem;
        });
        var options = new GeneratorOptions(parsed.GetValue(blocks)?.From ?? 1)
        {
            MaxBlocks = parsed.GetValue(blocks)?.To,
            Count = parsed.GetValue(count) ?? 1,
            Seed = parsed.GetValue(seed) ?? 1,
            Stacks = parsed.GetValue(stacks),
            MaxStacks = parsed.GetValue(maxStacks),
            Places = parsed.GetValue(places),
            MaxHeight = parsed.GetValue(maxHeight),
            Arms = parsed.GetValue(arms),
            MaxWeight = parsed.GetValue(weights),
            Length = parsed.GetValue(length)?.From,
            MaxLength = parsed.GetValue(length)?.To,
            Exclude = excluded is [] ? null : others,
            Names = Enum.Parse<BlockNames>(parsed.GetValue(names) ?? "numbered", ignoreCase: true),
            Solutions = parsed.GetValue(solutions),
            OnWarning = warning => terminal.Error.WriteLine($"plan: warning: {warning}"),
            Distinct = parsed.GetValue(distinct),
            Unsolvable = parsed.GetValue(unsolvable),
            Solved = kind == "jsonl",
            TimeLimit = limits.Read(parsed).TimeLimit,
        };
        // A request that may not be met leaves nothing half done.
        ulong lastSeed = options.Seed;
        var problems = Planner.Generate(options, terminal.Interrupt).Select(problem =>
        {
            lastSeed = problem.Seed;
            return problem;
        });
        problems = options is { Length: null, Distinct: false, Unsolvable: null, Exclude: null }
            ? problems
            : [.. problems];
        if (kind == "jsonl")
            new Output(terminal, path, []).Write(writer => WriteLines(writer, problems, options));
        else
            WriteFiles(problems, kind, intoFolder ? path : null, path);
        if (options.Count > 1)
            terminal.Error.WriteLine(
                $"used {(lastSeed == options.Seed ? "the seed" : $"the seeds {options.Seed} to")} {lastSeed}. "
                + (excluded is [] ? "To keep another set apart from this one, give it --exclude"
                    : $"The set is kept apart from {Words.Count(excludedCount, "problem")}"));
        return ExitCode.Yes;
    }

    private static void WriteLines(TextWriter writer, IEnumerable<GeneratedProblem> problems, GeneratorOptions options)
    {
        foreach (var problem in problems)
        {
            writer.WriteLine(
                JsonFormat.Object(json =>
                {
                    json.WriteString("id", problem.Name);
                    json.WriteString("problem", problem.ToYaml());
                    if (options.Unsolvable is not null)
                        json.WriteBoolean("solvable", problem.Solvable == true);
                    json.WriteCount("shortest", problem.Shortest);
                    if (options.MaxWeight is not null)
                        json.WriteCost("cheapest", problem.Cheapest);
                    json.WriteString("prompt", problem.Prompt);
                    if (options.Solutions)
                        json.WriteString("solution", problem.Solution);
                })
            );
        }
    }

    private void WriteFiles(IEnumerable<GeneratedProblem> problems, string kind, string? folder, string? path)
    {
        if (folder is not null)
            SystemPath.CreateFolder(folder);
        foreach (var (index, problem) in problems.Index())
        {
            if (index == 0 && kind == "pddl" && (folder ?? FolderOf(path)) is { } home)
                WriteDomain(home, problem.ToPddlDomain());
            string text = kind == "pddl" ? problem.ToPddl() : kind == "json" ? problem.ToJson() : problem.ToYaml();
            string? file = folder is null ? path : Path.Combine(folder, $"{problem.Name}.{kind}");
            new Output(terminal, file, []).Write(writer => writer.Write(text));
        }
    }

    /// <summary>Null for a device or a descriptor, beside which no file belongs.</summary>
    private static string? FolderOf(string? path) =>
        path is null or "-" || new OutputFile(path) is { Descriptor: not null } or { IsDevice: true }
            ? null
            : Path.GetDirectoryName(path);

    private void WriteDomain(string folder, string text)
    {
        string path = Path.Combine(folder, "domain.pddl");
        if (!SystemPath.IsFile(path))
            new Output(terminal, path, []).Write(writer => writer.Write(text));
        else if (SourceText.Load(path).Text != text)
            throw new InputException(
                "another domain is here already, and is left as it is. Choose another folder",
                path
            );
    }
}
