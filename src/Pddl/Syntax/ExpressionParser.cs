using System.Runtime.InteropServices;

namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Turns PDDL text into nested lists.</summary>
internal static class ExpressionParser
{
    /// <summary>
    /// The most blocks, each in a few spellings. A file with more is refused before it fills the memory.
    /// </summary>
    private const int MostNames = 4 * InputLimits.MaxBlocks;

    /// <summary>Whether the first thing in a text, after any comments, is a parenthesis.</summary>
    public static bool LooksLikePddl(string text) =>
        SkipBlanks(text, 0) is var start && start < text.Length && text[start] == '(';

    public static bool IsBlank(string text) => SkipBlanks(text, 0) == text.Length;

    /// <summary>The lists at the top level of a file.</summary>
    public static List<Expression> Parse(SourceText source)
    {
        string text = source.Text;
        List<Expression> pending = [];
        Stack<(int Offset, int FirstItem)> open = [];
        var (parentheses, isMisshapen) = (new Parentheses(source), false);
        var words = new Dictionary<string, Token>().GetAlternateLookup<ReadOnlySpan<char>>();
        for (int at = SkipBlanks(text, 0), nodes = 0; at < text.Length; at = SkipBlanks(text, at))
        {
            if (text[at] != ')' && ++nodes > InputLimits.MaxNodes)
                throw source.ErrorAt(at, $"more than the limit of {InputLimits.MaxNodes:N0} words and lists");
            if (text[at] == '(')
            {
                if (open.Count == InputLimits.MaxDepth)
                    throw source.ErrorAt(at, InputLimits.TooDeep);
                open.Push((at++, pending.Count));
            }
            else if (text[at] == ')')
            {
                if (open.Count == 0)
                    throw parentheses.FindSlip(pending) ?? source.ErrorAt(at, "this ) closes nothing");
                Close(open.Pop(), pending);
                at++;
            }
            else
            {
                int start = at;
                at = EndOfWord(text, start);
                var typed = text.AsSpan(start..at);
                if (!words.TryGetValue(typed, out var word))
                {
                    word = new Token(typed.ToString());
                    words.Dictionary.Add(word.Spelling, word);
                    if (words.Dictionary.Count > MostNames)
                        throw source.ErrorAt(start, InputLimits.TooManyObjects);
                    if (typed.ContainsAnyExceptInRange(' ', '~') && word.Word.Any(char.IsControl))
                        throw source.ErrorAt(start, $"{Words.Quote(word.Spelling)} holds a control character");
                }
                pending.Add(new Expression(start, word));
                isMisshapen |= typed[0] == ':' && open.Count != Parentheses.DepthOfKeywords
                    && Parentheses.IsKeyword(word.Word);
            }
        }
        if (open.Count == 0)
            return isMisshapen && parentheses.FindSlip(pending) is { } slip ? throw slip : pending;
        List<Expression> unclosed = [.. open.Select(list => Close(list, pending))];
        throw parentheses.FindSlip(pending) ?? source.ErrorAt(
            text.AsSpan().TrimEnd().Length,
            $"the file ends inside {parentheses.Mention(unclosed[0])}: a ) is missing"
        );
    }

    /// <summary>Puts a list in the place of its items, which are the last of those pending.</summary>
    private static Expression Close((int Offset, int FirstItem) list, List<Expression> pending)
    {
        var items = CollectionsMarshal.AsSpan(pending)[list.FirstItem..].ToArray();
        CollectionsMarshal.SetCount(pending, list.FirstItem);
        pending.Add(new Expression(list.Offset, items));
        return pending[^1];
    }

    /// <summary>A variable needs no space before it, as in <c>(at?v?p)</c>. A name may end in <c>?</c>.</summary>
    private static int EndOfWord(string text, int start)
    {
        int at = start + 1;
        while (IsInWord(at) && !(text[at] == '?' && IsInWord(at + 1) && text[at + 1] is not ('?' or ',')))
            at++;
        return at;

        bool IsInWord(int index) =>
            index < text.Length && !char.IsWhiteSpace(text[index]) && text[index] is not ('(' or ')' or ';');
    }

    /// <summary>Skips white space and comments. <c>//</c> is not PDDL, but published domains have it.</summary>
    private static int SkipBlanks(string text, int at)
    {
        while (at < text.Length)
        {
            if (char.IsWhiteSpace(text[at]))
                at++;
            else if (text[at] != ';' && !text.AsSpan(at).StartsWith("//"))
                break;
            else
                at = text.IndexOf('\n', at) is var end and >= 0 ? end : text.Length;
        }
        return at;
    }
}
