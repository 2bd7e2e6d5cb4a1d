using System.Collections.Immutable;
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
            text.Split(',')
                .Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out int height) ? height : 0)
                .ToImmutableArray()
                is var heights
            && heights.Min() > 0
                ? heights
                : (ImmutableArray<int>?)null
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
        AddAll(blocks, stacks, places, maxHeight, seed, count, format, output);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan generate --blocks 12 --seed 7",
            "plan generate --blocks 9 --places 3 --max-height 5",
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
        var (placeCount, ceilings) = (parsed.GetValue(places), parsed.GetValue(maxHeight)?.ToArray());
        if (FindMisfit(blockCount, stackCount, placeCount, ceilings) is { } misfit)
            throw new InputException(misfit);
        bool intoFolder = parsed.GetValue(count) is not null || SystemPath.IsFolder(path);
        string kind = parsed.GetValue(format) ?? Output.FormatOf(path, "pddl", "json") ?? "yaml";
        if (intoFolder)
            SystemPath.CreateFolder(
                path is { Length: > 0 } ? path : throw new InputException("--count needs a folder: add -o FOLDER")
            );
        if (kind == "pddl" && (intoFolder ? path : FolderOf(path)) is { } folder)
            WriteDomain(
                folder,
                placeCount is null ? StandardDomain.Classic.Text() : PlacesDomain.Text(ceilings is not null)
            );

        for (int index = 0; index < (parsed.GetValue(count) ?? 1); index++)
        {
            terminal.Interrupt.ThrowIfCancellationRequested();
            ulong number = (parsed.GetValue(seed) ?? 1) + (ulong)index;
            var problem = placeCount is { } few
                ? RandomProblems.DrawOnPlaces(blockCount, few, ceilings, new SeededRandom(number))
                : RandomProblems.Draw(blockCount, stackCount, new SeededRandom(number));
            string name =
                $"blocks-{blockCount}{Part("stacks", stackCount)}{Part("places", placeCount)}"
                + $"{Part("height", ceilings?.Max())}-seed-{number:0000}";
            new Output(terminal, intoFolder ? Path.Combine(path ?? "", $"{name}.{kind}") : path, []).Write(writer =>
            {
                if (kind == "pddl")
                    new StandardPddl(problem).WriteProblem(writer, name);
                else
                    YamlProblemWriter.Write(writer, problem, name, asJson: kind == "json");
            });
        }
        return ExitCode.Yes;

        static string Part(string word, int? value) => value is null ? "" : $"-{word}-{value}";
    }

    private static string? FindMisfit(int blocks, int? stacks, int? places, int[]? ceilings)
    {
        if (places is not { } count)
            return ceilings is null ? null : "--max-height needs --places";
        if (stacks is not null)
            return "--stacks is for an unlimited table. Give it or --places, not both";
        if (ceilings?.Length > 1 && ceilings.Length != count)
            return $"--max-height has {ceilings.Length} numbers for {Words.Count(count, "place")}";
        long? room = ceilings is [int all] ? (long)all * count : ceilings?.Sum(height => (long)height);
        return room < blocks ? $"the places have room for {Words.Count(room ?? 0, "block")}, not {blocks}" : null;
    }

    /// <summary>Null for a device or a descriptor, beside which no file belongs.</summary>
    private static string? FolderOf(string? path) =>
        path is null or "-"
        || new OutputFile(path) is { Descriptor: not null }
        || Path.GetDirectoryName(SystemPath.Follow(path)) == "/dev"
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
