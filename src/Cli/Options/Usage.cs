using System.CommandLine.Parsing;

namespace BlocksPlanner.Cli.Options;

/// <summary>Says what is wrong with a command line, in one line.</summary>
internal static class Usage
{
    /// <summary>What other programs call our options.</summary>
    private static string OwnNameFor(string option) =>
        option switch
        {
            "--timeout" or "--time" => "--time-limit",
            "--memory" => "--memory-limit",
            "--out" => "--output",
            _ => option,
        };

    /// <summary>Without a command, the first word is taken for a problem's file.</summary>
    public static void CheckForMistypedCommand(ParseResult parsed, IEnumerable<string> commands)
    {
        var operand = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        if (operand.FirstOrDefault()?.Value is not { } word || Wildcards.Expand(word).Any(SystemPath.IsFile))
            return;
        if (word is "solve" or "run")
            throw new InputException("planning needs no command: plan PROBLEM");
        if (Spelling.Nearest(word, commands) is not { } command)
            return;
        throw new InputException(
            command == word
                ? $"the command comes before its options: plan {command} …"
                : $"{Words.Quote(word)} is neither a file nor a command. Did you mean {Words.Quote(command)}?"
        );
    }

    public static void Check(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        string help = $"See {string.Join(' ', command.Parents.SelectMany(NamesFromRoot).Append(command.Name))} --help";

        // System.CommandLine takes an option that it does not know for a file name.
        var operands = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        var values = parsed
            .CommandResult.Children.OfType<OptionResult>()
            .SelectMany(option => option.Tokens)
            .Select(token => token.Value);
        string? unknown = operands
            .Except(values)
            .Intersect(args.TakeWhile(arg => arg != "--"))
            .FirstOrDefault(arg => arg is ['-', '-' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..]);
        if (unknown is not null)
        {
            string name = unknown.Split('=')[0];
            throw Error(
                $"unknown option {Words.Quote(name)}",
                OwnNameFor(name),
                command.Options.Select(option => option.Name).Append("--help")
            );
        }

        // It also takes a known option for the value of the one before.
        if (values.Intersect(command.Options.Select(option => option.Name)).FirstOrDefault() is { } swallowed)
            throw new InputException($"the option before {swallowed} needs a value. {help}");
        if (parsed.UnmatchedTokens is [var word, ..] && command.Subcommands.Count > 0)
            throw Error(
                $"unknown command {Words.Quote(word)}",
                word,
                command.Subcommands.Select(subcommand => subcommand.Name)
            );
        if (parsed.Errors is [var error, ..])
        {
            string message = Words.Printable(error.Message);
            throw new InputException(message.EndsWith('?') ? message : $"{message.TrimEnd('.')}. {help}");
        }

        InputException Error(string cause, string typed, IEnumerable<string> known) =>
            new(cause + (Spelling.Suggest(typed, known) is { Length: > 0 } near ? near : $". {help}"));
    }

    private static IEnumerable<string> NamesFromRoot(Symbol symbol) =>
        symbol.Parents.SelectMany(NamesFromRoot).Append(symbol.Name);
}
