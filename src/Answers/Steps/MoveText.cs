using System.Text.RegularExpressions;

namespace BlocksPlanner.Answers.Steps;

/// <summary>
/// Names in <c>move C from A at place left to table at place right</c>. A name that could be taken for part of that
/// sentence, or for another name, is put in quotes. So a move has just one reading, and no two names share a spelling.
/// </summary>
internal static partial class MoveText
{
    public const string AtPlace = " at place ";

    public static string Spell(string name) =>
        Words.Printable(Hazard().IsMatch(name) ? $"\"{name.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"" : name)
            .Replace("\u00a0", @"\u00a0");

    /// <summary>One end of a move.</summary>
    public static string Join(string support, string? place) => place is null ? support : support + AtPlace + place;

    /// <summary>A text as long, in which nothing can be found between quotes.</summary>
    public static string HideQuoted(string text) =>
        text.Contains('"') ? Quoted().Replace(text, name => new string('"', name.Length)) : text;

    [GeneratedRegex("""(?:^| )(?:"|(?:from|to|onto|at place)(?: |\z))|\\u""", RegexOptions.IgnoreCase)]
    private static partial Regex Hazard();

    [GeneratedRegex(@"(?<=^| )""(?>[^""\\]+|\\.)*""")]
    private static partial Regex Quoted();
}
