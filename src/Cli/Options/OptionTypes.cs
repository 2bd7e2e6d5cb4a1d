using System.CommandLine.Parsing;
using System.Globalization;

namespace BlocksPlanner.Cli.Options;

/// <summary>Options that check their own values.</summary>
internal static class OptionTypes
{
    private static readonly (string Suffix, double Factor)[] TimeUnits =
    [
        ("ms", 0.001),
        ("s", 1),
        ("min", 60),
        ("m", 60),
        ("h", 3600),
        ("", 1),
    ];

    private static readonly (string Suffix, double Factor)[] SizeUnits =
    [
        .. "KMGT".SelectMany(
            (letter, power) =>
                new[] { $"{letter}", $"{letter}B", $"{letter}iB" }.Select(suffix => (suffix, Math.Pow(1024, power + 1)))
        ),
        ("B", 1),
    ];

    public static Option<string> Choice(string name, string description, IEnumerable<string> choices) =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices),
            CustomParser = result => Choose(result, name, result.Tokens[0].Value, choices),
        };

    /// <summary>Several choices: with commas between them, or by repeating the option.</summary>
    public static Option<string[]> Choices(string name, string description, IEnumerable<string> choices) =>
        new(name)
        {
            Description = description,
            HelpName = string.Join(',', choices),
            CustomParser = result => Split(result, typed => Choose(result, name, typed, choices)),
        };

    public static string[] Split(ArgumentResult result, Func<string, string> choose) =>
        [.. result.Tokens.SelectMany(token => token.Value.Split(',')).Select(typed => choose(typed.Trim())).Distinct()];

    public static Option<int?> Number(
        string name,
        string helpName,
        string description,
        int least,
        int most = int.MaxValue
    ) =>
        Parsed(
            name,
            helpName,
            description,
            $"a whole number from {least}{(most == int.MaxValue ? "" : $" to {most}")}",
            text =>
                int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
                    ? number
                    : (int?)null
        );

    /// <summary>One number, or two with a dash between.</summary>
    public static Option<(int From, int To)?> Range(
        string name, string helpName, string description, int least, int most = int.MaxValue) =>
        Parsed<(int, int)>(
            name,
            helpName,
            description,
            $"a whole number from {least}{(most == int.MaxValue ? "" : $" to {most}")}, or a range such as 4-12",
            text => Array.ConvertAll(text.Split('-', '–'), Whole) is { Length: 1 or 2 } ends
                && ends[0] >= least && ends[0] <= ends[^1] && ends[^1] <= most
                    ? (ends[0], ends[^1])
                    : null
        );

    public static Option<TimeSpan?> Time(string name, string description) =>
        Parsed(name, "TIME", description, "a time such as 30, 30s, 500ms, 5m or 1h", text =>
            Measure(text, TimeUnits) is { } seconds ? TimeSpan.FromSeconds(Math.Min(seconds, 1e9)) : (TimeSpan?)null
        );

    public static Option<long?> Size(string name, string description) =>
        Parsed(name, "SIZE", description, "a size with its unit, such as 500M or 2G", text =>
            Measure(text, SizeUnits) is { } bytes and > 0 ? (long)Math.Min(bytes, 1e16) : (long?)null
        );

    /// <param name="name">The option.</param>
    /// <param name="helpName">What help calls its value.</param>
    /// <param name="description">Its line of help.</param>
    /// <param name="expected">What an error asks for.</param>
    /// <param name="parse">Returns null for a bad value.</param>
    public static Option<T?> Parsed<T>(
        string name,
        string helpName,
        string description,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name} needs {expected}, not {Words.Quote(result.Tokens[0].Value)}");
                return value;
            },
        };

    public static string Choose(ArgumentResult result, string name, string typed, IEnumerable<string> choices)
    {
        if (choices.FirstOrDefault(choice => choice.Equals(typed, StringComparison.OrdinalIgnoreCase)) is { } known)
            return known;
        result.AddError(
            $"{name} takes {Words.List(choices, "or")}, not {Words.Quote(typed)}{Spelling.Suggest(typed, choices)}"
        );
        return typed;
    }

    private static int Whole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : -1;

    private static double? Measure(string text, (string Suffix, double Factor)[] units)
    {
        foreach (var (suffix, factor) in units)
        {
            if (
                text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(
                    text[..^suffix.Length].Trim(),
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out double number
                )
                && double.IsFinite(number)
            )
                return number * factor;
        }
        return null;
    }
}
