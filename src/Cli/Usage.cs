using BlocksPlanner.Planning.Input;

namespace BlocksPlanner.Cli;

/// <summary>Says what is wrong with a command line, in one line.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        string help = $"See {string.Join(' ', command.Parents.SelectMany(NamesFromRoot).Append(command.Name))} --help";

        // System.CommandLine takes an option that it does not know for a file name.
        var operands = parsed
            .Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Argument)
            .Select(token => token.Value);
        var values = parsed
            .CommandResult.Children.OfType<System.CommandLine.Parsing.OptionResult>()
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
                name,
                command.Options.Select(option => option.Name).Append("--help")
            );
        }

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
