using System.CommandLine.Parsing;

namespace BlocksPlanner.Cli.Options;

/// <summary>The options that choose one encoding: by name, by its axiom file, or by its program.</summary>
internal sealed class EncodingOptions(string description)
{
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = Describe(description),
        HelpName = "NAME",
        CustomParser = result => Choose(result, result.Tokens[0].Value),
    };
    private readonly Option<string> command = NewCommandOption<string>("");

    private static IEnumerable<string> Choices =>
        ["FILE.axioms", .. Planner.EncodingNames, .. UserEncoding.ShippedNames];

    public IEnumerable<Option> All => [encoding, command];

    /// <summary>The choices are too many to stand beside the option's name.</summary>
    private static string Describe(string purpose) =>
        $"{purpose}\nBuilt in: {string.Join(", ", Planner.EncodingNames)}\n"
        + $"Axiom files: your own FILE.axioms, or {string.Join(", ", UserEncoding.ShippedNames)}";

    public static Option<T> NewCommandOption<T>(string remark) =>
        new("--encoder-command")
        {
            Description =
                $"A program of yours that prints the formula, such as 'python3 encoder.py {{problem}} {{k}}'{remark}",
            HelpName = "CMD",
        };

    /// <summary>For several encodings: with commas between them, or by repeating the option.</summary>
    public static Option<string[]> NewListOption(string purpose) =>
        new("--encoding")
        {
            Description = Describe(purpose),
            HelpName = "NAME,…",
            CustomParser = result => OptionTypes.Split(result, typed => Choose(result, typed)),
        };

    private static string Choose(ArgumentResult result, string typed) =>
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
