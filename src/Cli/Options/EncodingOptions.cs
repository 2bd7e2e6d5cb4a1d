using System.CommandLine.Parsing;

namespace BlocksPlanner.Cli.Options;

/// <summary>The options that choose one encoding: by name, by its axiom file, or by its program.</summary>
internal sealed class EncodingOptions(string description)
{
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = description,
        HelpName = string.Join('|', Choices),
        CustomParser = result => Choose(result, result.Tokens[0].Value),
    };
    private readonly Option<string> command = NewCommandOption<string>("");

    public static IEnumerable<string> Choices =>
        [.. Planner.EncodingNames, .. UserEncoding.ShippedNames, "FILE.axioms"];

    public IEnumerable<Option> All => [encoding, command];

    public static Option<T> NewCommandOption<T>(string remark) =>
        new("--encoder-command")
        {
            Description =
                $"A program of yours that prints the formula, such as 'python3 encoder.py {{problem}} {{k}}'{remark}",
            HelpName = "CMD",
        };

    public static string Choose(ArgumentResult result, string typed) =>
        UserEncoding.IsAxiomFile(typed) ? typed : OptionTypes.Choose(result, "--encoding", typed, Choices);

    /// <summary>Reads an axiom file, and prints its warnings.</summary>
    public static UserEncoding Load(string path, Terminal terminal)
    {
        var loaded = Interruptible.Run(() => UserEncoding.Load(path), terminal.Interrupt);
        foreach (string warning in loaded.Warnings)
            terminal.Error.WriteLine(warning);
        return loaded;
    }

    /// <summary>The name of a built-in encoding, or the user's own; neither if none was chosen.</summary>
    public (string? Name, UserEncoding? Own) Read(ParseResult parsed, Terminal terminal) =>
        (parsed.GetValue(encoding), parsed.GetValue(command)) switch
        {
            ({ }, { }) => throw new InputException("give --encoding or --encoder-command, not both"),
            (_, { } commandLine) => (null, UserEncoding.OfCommand(commandLine)),
            ({ } path, _) when UserEncoding.IsAxiomFile(path) => (null, Load(path, terminal)),
            var (name, _) => (name, null),
        };
}
