using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan check-encoding FILE…</c>.</summary>
internal sealed class CheckEncodingCommand : PlanCommand
{
    private static readonly string[] Formats = ["text", "json", "csv"];

    private readonly Terminal terminal;
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = $"Axiom files, folders of them, or shipped ones: {string.Join(", ", UserEncoding.ShippedNames)}",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> commands = EncodingOptions.NewCommandOption<string[]>("; may be repeated");
    private readonly Option<string> format =
        OptionTypes.Choice("--format", "How to print the verdicts (default: text)", Formats);
    private readonly LimitOptions limits = new("The time for each encoding (default: none; of several, 60s)");
    private readonly Option<string> output = Output.NewOption();

    public CheckEncodingCommand(Terminal terminal)
        : base("check-encoding", "Find the smallest problem on which your own encoding is wrong")
    {
        this.terminal = terminal;
        Add(files);
        AddAll([commands, format, .. limits.All, output]);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan check-encoding control", "plan check-encoding split control --format csv"];

    public override ExitCode Run(ParseResult parsed)
    {
        string[] typed = parsed.GetValue(files) ?? [];
        string[] paths = [.. typed.SelectMany(Wildcards.Expand).SelectMany(FilesAt)];
        List<(string Name, Func<UserEncoding> Load)> all =
        [
            .. paths.Select(path => (path, (Func<UserEncoding>)(() => EncodingOptions.Load(path, terminal)))),
            .. (parsed.GetValue(commands) ?? []).Select(line =>
                (line, (Func<UserEncoding>)(() => UserEncoding.OfCommand(line)))),
        ];
        if (all is [])
            throw new InputException("check-encoding needs an axiom file, or --encoder-command");
        var destination = new Output(terminal, parsed.GetValue(output), paths);
        string formatName = parsed.GetValue(format) ?? destination.FormatAmong(Formats) ?? "text";
        OutputName.Check(terminal, parsed.GetValue(output), formatName, parsed.GetValue(format) is not null, Formats);

        // Of several, one that cannot be checked gets its row, and does not stop the others.
        bool areSeveral = all.Count > 1 || !typed.SequenceEqual(paths);
        var options = limits.Read(parsed);
        options = options with { TimeLimit = options.TimeLimit ?? (areSeveral ? TimeSpan.FromMinutes(1) : null) };
        var rows = all.ConvertAll(each => Check(each.Name, each.Load, options, areSeveral));
        destination.Write(writer => EncodingCheckFormat.Write(writer, rows, formatName, areSeveral));
        if (terminal.Interrupt.IsCancellationRequested)
            return ExitCode.Interrupted;
        return new[] { ExitCode.BadInput, ExitCode.No, ExitCode.LimitReached }
            .FirstOrDefault(code => rows.Exists(row => row.ExitCode == code), ExitCode.Yes);
    }

    private static IEnumerable<string> FilesAt(string path)
    {
        bool isShipped = UserEncoding.ShippedNames.Contains(path);
        if (isShipped || !SystemPath.IsFolder(path))
            return [path];
        // Homework also comes as NAME.axiom or NAME.axioms.txt, and must not go without a row.
        var search = new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive };
        return Wildcards.InOrder(Directory.EnumerateFiles(path, "*.axiom*", search)).ToList() is [_, ..] found
            ? found
            : throw new InputException("this folder has no .axioms file", path);
    }

    private EncodingCheckRow Check(string name, Func<UserEncoding> load, PlannerOptions limit, bool goesOn)
    {
        using var watchdog = new Watchdog(limit.TimeLimit, limit.MemoryLimit, TimeSpan.Zero, terminal.Interrupt);
        try
        {
            var check = Planner.CheckEncoding(load(), watchdog.Token);
            return new(name, check.Verdict == EncodingVerdict.Wrong ? ExitCode.No : ExitCode.Yes, check.Reason, check);
        }
        catch (OperationCanceledException)
        {
            return new(name, ExitCode.LimitReached, watchdog.Reason);
        }
        catch (InputException error) when (goesOn)
        {
            return new(name, ExitCode.BadInput, error.Message);
        }
    }
}
