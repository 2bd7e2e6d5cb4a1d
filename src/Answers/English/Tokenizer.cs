using System.Text.RegularExpressions;

namespace BlocksPlanner.Answers.English;

/// <summary>Splits a line into words and marks. All arrows become <c>→</c>, and all dashes <c>–</c>.</summary>
internal sealed partial class Tokenizer
{
    private readonly HashSet<string> seen = [];

    /// <summary>A line may have millions of words, so none gets a match or a string of its own.</summary>
    public string[] WordsOf(string text)
    {
        var (words, count) = (new string[Word().Count(text)], 0);
        foreach (var match in Word().EnumerateMatches(text))
        {
            var word = text.AsSpan(match.Index, match.Length);
            words[count++] =
                word is "|" or "||" ? ";"
                : word is "=>" or "⇒" or "⟶" or "➔" or "➡" ? "→"
                : word is ['-', ..] && word.TrimStart('-') is ">" ? "→"
                : word is "—" or "#" or "//" || char.IsWhiteSpace(word[0]) ? "–"
                : Share(word);
        }
        return words;
    }

    private string Share(ReadOnlySpan<char> word)
    {
        if (!seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out string? shared))
            seen.Add(shared = word.ToString());
        return shared;
    }

    /// <summary>An arrow, a dash or the start of a comment, a mark, or a word.</summary>
    [GeneratedRegex(
        """-+>|=>|\s-+\s|//|\|\|?|[–—#→⇒⟶➔➡(),;:!.\[\]]"""
            + """|(?:(?!-+>|=>)[^\s(),;:!.|\[\]"'“”‘’–—→⇒⟶➔➡])+(?:\.[0-9]+)?"""
    )]
    private static partial Regex Word();
}
