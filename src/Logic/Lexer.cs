namespace BlocksPlanner.Logic;

/// <summary>A piece of a formula's text. Punctuation, and the empty token at the end, have no symbol.</summary>
internal readonly record struct Token(int Offset, string Text, Symbol? Symbol);

internal static class Lexer
{
    private static readonly Dictionary<string, Symbol> Spellings = new (Symbol Symbol, string All)[]
    {
        (Symbol.Iff, "<-> <=> <--> <==> == = ↔ ⇔ ⟷ ⟺ ≡ iff"),
        (Symbol.Implies, "-> => --> ==> → ⇒ ⟶ ⟹ ⊃ implies"),
        (Symbol.Or, @"| || \/ ∨ or"),
        (Symbol.Xor, "^ != ⊕ ⊻ xor"),
        (Symbol.And, @"& && /\ ∧ and"),
        (Symbol.Not, "! ~ ¬ not"),
        (Symbol.False, "0 ⊥ false"),
        (Symbol.True, "1 ⊤ true"),
    }
        .SelectMany(entry => entry.All.Split(' ').Select(spelling => (spelling, entry.Symbol)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <param name="text">Up to the formula's end.</param>
    /// <param name="start">Where the formula starts in it.</param>
    /// <param name="punctuation">The tokens that there are beside parentheses; the longest first.</param>
    public static IEnumerable<Token> Read(string text, int start, string[] punctuation)
    {
        int end = start;
        for (int at = SkipBlanks(text, start); at < text.Length; at = SkipBlanks(text, end))
        {
            var token = ReadToken(text, at, punctuation);
            end = at + token.Text.Length;
            yield return token;
        }
        yield return new Token(end, "", null);
    }

    private static Token ReadToken(string text, int at, string[] punctuation)
    {
        const int LongestOperator = 4;
        if (text[at] is '(' or ')')
            return new Token(at, text[at..(at + 1)], null);
        if (char.IsLetterOrDigit(text[at]) || text[at] == '_')
        {
            int end = at;
            while (end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] is '_' or '\'' or '@'))
                end++;
            string word = text[at..end];
            return new Token(
                at,
                word,
                Spellings.TryGetValue(word, out var keyword) ? keyword
                    : char.IsDigit(word[0]) ? throw new FormulaException("a variable's name starts with a letter", at)
                    : Symbol.Variable
            );
        }
        for (int length = Math.Min(LongestOperator, text.Length - at); length > 0; length--)
        {
            string typed = text.Substring(at, length);
            if (Spellings.TryGetValue(typed, out var symbol))
                return new Token(at, typed, symbol);
        }
        if (punctuation.FirstOrDefault(mark => text.AsSpan(at).StartsWith(mark)) is { } found)
            return new Token(at, found, null);
        throw new FormulaException("this character is no part of a formula; the connectives are ! & ^ | -> <->", at);
    }

    private static int SkipBlanks(string text, int at)
    {
        while (at < text.Length)
        {
            var rest = text.AsSpan(at);
            if (char.IsWhiteSpace(rest[0]))
                at++;
            else if (rest is ['#' or ';', ..] or ['/', '/', ..])
                at += rest.IndexOf('\n') is var line and >= 0 ? line : rest.Length;
            else if (rest is ['/', '*', ..])
                at += rest[2..].IndexOf("*/") is var close and >= 0
                    ? close + 4
                    : throw new FormulaException("this comment is never closed", at);
            else
                break;
        }
        return at;
    }
}
