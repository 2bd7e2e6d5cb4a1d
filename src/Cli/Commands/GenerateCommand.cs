using System.Globalization;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Planning.Reading;
using BlocksPlanner.Planning.Reading.Yaml;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan generate --blocks N --seed S</c>.</summary>
internal sealed class GenerateCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly Option<int?> blocks = OptionTypes.Number(
        "--blocks",
        "N",
        "How many blocks",
        least: 1,
        most: InputLimits.MaxBlocks
    );
    private readonly Option<int?> stacks = OptionTypes.Number(
        "--stacks",
        "N",
        "Exactly this many stacks in both states (default: any state is as likely)",
        least: 1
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
        "Write N problems, for seeds S, S + 1, …, into the folder given by -o",
        least: 1
    );
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "The kind of file (default: yaml, or what the name given by -o ends in)",
        ["yaml", "json", "pddl"]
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
        AddAll(blocks, stacks, seed, count, format, output);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan generate --blocks 12 --seed 7",
            "plan generate --blocks 50 --stacks 5 --count 100 --format pddl -o suite",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        var (blockCount, stackCount, path) = (
            parsed.GetValue(blocks) ?? 1,
            parsed.GetValue(stacks),
            parsed.GetValue(output)
        );
        if (stackCount > blockCount)
            throw new InputException($"{Words.Count(blockCount, "block")} cannot make {stackCount} stacks");
        bool intoFolder = parsed.GetValue(count) is not null || SystemPath.IsFolder(path);
        string kind = parsed.GetValue(format) ?? Output.FormatOf(path, "pddl", "json") ?? "yaml";
        if (intoFolder)
            SystemPath.CreateFolder(
                path is { Length: > 0 } ? path : throw new InputException("--count needs a folder: add -o FOLDER")
            );
        if (kind == "pddl" && (intoFolder ? path : FolderOf(path)) is { } folder)
            WriteDomain(folder);

        for (int index = 0; index < (parsed.GetValue(count) ?? 1); index++)
        {
            terminal.Interrupt.ThrowIfCancellationRequested();
            ulong number = (parsed.GetValue(seed) ?? 1) + (ulong)index;
            var problem = RandomProblems.Draw(blockCount, stackCount, new SeededRandom(number));
            string name =
                $"blocks-{blockCount}{(stackCount is null ? "" : $"-stacks-{stackCount}")}-seed-{number:0000}";
            new Output(terminal, intoFolder ? Path.Combine(path ?? "", $"{name}.{kind}") : path, []).Write(writer =>
            {
                if (kind == "pddl")
                    new StandardPddl(problem).WriteProblem(writer, name);
                else
                    YamlProblemWriter.Write(writer, problem, name, asJson: kind == "json");
            });
        }
        return ExitCode.Yes;
    }

    /// <summary>Null for a device or a descriptor, beside which no file belongs.</summary>
    private static string? FolderOf(string? path) =>
        path is null or "-"
        || new OutputFile(path) is { Descriptor: not null }
        || Path.GetDirectoryName(SystemPath.Follow(path)) == "/dev"
            ? null
            : Path.GetDirectoryName(path);

    private void WriteDomain(string folder)
    {
        string path = Path.Combine(folder, "domain.pddl"), text = StandardDomain.Classic.Text();
        if (!SystemPath.IsFile(path))
            new Output(terminal, path, []).Write(writer => writer.Write(text));
        else if (SourceText.Load(path).Text != text)
            throw new InputException(
                "another domain is here already, and is left as it is. Choose another folder",
                path
            );
    }
}
