using System.Globalization;
using System.Text;

namespace BlocksPlanner.Input;

/// <summary>Phrases for messages.</summary>
internal static class Words
{
    private const int LongestQuote = 60;
    private const int LongestList = 12;

    public static string Quote(string text) => $"'{Printable(Shorten(text, LongestQuote))}'";

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : $"{text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)]}…";

    /// <summary>
    /// Spells out the characters that would steer a terminal, break a line, turn its direction or spoil XML.
    /// </summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(IsControl))
            return text;
        var printable = new StringBuilder();
        foreach (char character in text)
        {
            if (IsControl(character))
                printable.Append($"\\u{(int)character:x4}");
            else
                printable.Append(character);
        }
        return printable.ToString();
    }

    /// <summary>A claim, and after a semicolon a remark if there is one.</summary>
    public static string Add(string claim, string? remark) => remark is null ? claim : $"{claim}; {remark}";

    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c", cut short when there are many.</summary>
    public static string List(IEnumerable<string> phrases, string conjunction = "and")
    {
        List<string> all = [.. phrases];
        if (all.Count > LongestList)
            all = [.. all.Take(LongestList - 1), $"{all.Count - LongestList + 1} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    private static bool IsControl(char character) =>
        char.IsControl(character)
        || character is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069') or >= '\ufffe';
}
