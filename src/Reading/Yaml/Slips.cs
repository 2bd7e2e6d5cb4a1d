using System.Text.RegularExpressions;

namespace BlocksPlanner.Reading.Yaml;

/// <summary>
/// Names that are most likely not what their author meant: a comma is missing, or a sentence was written.
/// </summary>
internal static partial class Slips
{
    public const string FormOfOn = "Write the stack from the table upwards, as [A, C], or use the map form, C: A";

    /// <summary>For a name that holds several words, the hint for what it probably is; else null.</summary>
    public static string? Explain(string name) =>
        WordsOf(name) switch
        {
            [_] or [] => null,
            var words when IsSentence(words) => $"{Words.Quote(name)} is read as one name. {FormOfOn}",
            var words => $"{Words.Quote(name)} is read as one name. Is a comma missing, as in "
                + $"[{Words.Shorten(Words.Printable(string.Join(", ", words)), 60)}]?",
        };

    /// <summary>
    /// Whether a name looks like a slip even though the problem makes sense with it: <c>A C</c>, <c>b1 b2</c> and
    /// <c>C on A</c> do, and <c>red block</c> and <c>block 1</c> do not.
    /// </summary>
    public static bool IsSuspect(string name) =>
        name.Contains(' ', StringComparison.Ordinal) && (ShortNames().IsMatch(name) || IsSentence(WordsOf(name)));

    /// <summary>The end of a message about a name that is not among the blocks.</summary>
    public static string Suggest(string unknown, IReadOnlyList<string> blocks)
    {
        var words = WordsOf(unknown).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string? joined =
            words.Count > 1 && (IsSuspect(unknown) || blocks.Any(words.Contains))
                ? unknown
                : blocks.FirstOrDefault(block =>
                    WordsOf(block) is [_, _, ..] parts && parts.Contains(unknown, StringComparer.OrdinalIgnoreCase)
                );
        return joined is null ? Spelling.Suggest(unknown, blocks.Append(Problem.TableName)) : $". {Explain(joined)}";
    }

    public static bool IsOn(string word) => word.ToLowerInvariant() is "on" or "onto" or "atop";

    /// <summary>Words that, between two names in a string, are more likely to relate them than to be a block.</summary>
    public static bool IsRelation(string word) =>
        word.ToLowerInvariant()
            is "above"
                or "over"
                or "under"
                or "below"
                or "beneath"
                or "and"
                or "->"
                or "<-"
                or ">"
                or "<"
                or "|"
                or "/"
                or "-";

    private static bool IsSentence(string[] words) => words is [_, .. var inner, _] && inner.Any(IsOn);

    private static string[] WordsOf(string name) => name.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^(?:\p{L}\d*(?:;? +\p{L}\d*)+|\p{L}+\d+(?:;? +\p{L}+\d+)+|\d+(?:;? +\d+)+)$")]
    private static partial Regex ShortNames();
}
