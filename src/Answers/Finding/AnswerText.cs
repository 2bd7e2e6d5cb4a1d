using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace BlocksPlanner.Answers.Finding;

/// <summary>
/// What an answer says aloud: without its thoughts, end tokens, terminal codes and what it strikes out, and with plain
/// spaces. Every line keeps its number.
/// </summary>
internal sealed partial class AnswerText
{
    private readonly List<int> lineStarts = [0];

    public AnswerText(string answer)
    {
        string spoken = WithoutThoughts(TextDecoder.WithoutTerminalCodes(answer).ReplaceLineEndings("\n"));
        spoken = Entity().Replace(EndTokens.Remove(spoken), entity => WebUtility.HtmlDecode(entity.Value));
        Text = EscapedTag().Replace(OddSpace().Replace(Unseen().Replace(spoken, ""), " "), "[$1]");
        for (int at = 0; (at = Text.IndexOf('\n', at) + 1) > 0;)
            lineStarts.Add(at);
    }

    public string Text { get; }

    /// <summary>Whether a thought is never closed, and so hides all the rest.</summary>
    public bool EndsInThought { get; private set; }

    /// <summary>From 1.</summary>
    public int LineAt(int offset) => lineStarts.BinarySearch(offset) is var index && index >= 0 ? index + 1 : ~index;

    public int StartOf(int line) => lineStarts[line - 1];

    public int EndOf(int line) => line < lineStarts.Count ? lineStarts[line] - 1 : Text.Length;

    /// <summary>The lines of a thought stay, empty, so that the others keep their numbers.</summary>
    private string WithoutThoughts(string answer)
    {
        List<Range> kept = [];
        int position = 0;
        foreach (var tag in Thought().EnumerateMatches(answer))
        {
            // Some models are started inside a thought, so an end without a beginning ends one too.
            bool closes = answer.AsSpan(tag.Index + 1) is ['/', ..] or ['|', 'e', ..];
            if (!EndsInThought && closes)
                kept.Clear();
            else if (!EndsInThought)
                kept.Add(position..tag.Index);
            (position, EndsInThought) = (tag.Index + tag.Length, !closes);
        }
        if (!EndsInThought)
            kept.Add(position..answer.Length);

        var text = new StringBuilder();
        foreach (var (part, previous) in kept.Zip(kept.Prepend(..0)))
            text.Append('\n', answer.AsSpan(previous.End..part.Start).Count('\n')).Append(answer.AsSpan(part));
        return text.ToString();
    }

    [GeneratedRegex(
        @"</?(?:think|thinking|thought|reasoning|scratchpad)>|\[/?THINK\]|◁/?think▷|<\|(?:begin|end)_of_thought\|>",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Thought();

    [GeneratedRegex("&(?:nbsp|e[mn]sp|thinsp|[lg]t|amp|quot|rarr|#(?:32|160|xa0|x20));", RegexOptions.IgnoreCase)]
    private static partial Regex Entity();

    /// <summary>What is struck out, with its label if that is all of the line; and characters of no width.</summary>
    [GeneratedRegex(
        @"^[ 0-9.)*-]{0,9}~~[^~\n]{1,300}~~[ .]*$|(?<!~)~~[^~\n]{1,300}~~|<(del|strike)>.{0,300}?</\1>"
            + @"|[\u200b-\u200d\u2060\ufe0f\ufeff]",
        RegexOptions.Multiline
    )]
    private static partial Regex Unseen();

    [GeneratedRegex(@"[\p{Zs}-[ ]]")]
    private static partial Regex OddSpace();

    [GeneratedRegex(@"\\\[(/?(?:END[ _])?PLAN(?:[ _]END)?)\\\]", RegexOptions.IgnoreCase)]
    private static partial Regex EscapedTag();
}
