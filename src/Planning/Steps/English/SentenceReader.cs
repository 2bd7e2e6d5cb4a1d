using System.Text.RegularExpressions;
using BlocksPlanner.Pddl.Syntax;
using BlocksPlanner.Planning.Reading.Yaml;

namespace BlocksPlanner.Planning.Steps.English;

/// <summary>
/// Reads the steps in one line: <c>(stack a b)</c>, <c>stack(a, b)</c> and "stack the red block on top of B" by one
/// grammar, a verb and then nouns with their prepositions. What follows is another step, a remark, or unreadable.
/// </summary>
internal sealed partial class SentenceReader(Lexicon lexicon)
{
    private const int LongestQuote = 200;

    private static readonly HashSet<string> Openers = Set(
            "first firstly second third then next finally lastly now and afterwards after that",
            "we i you will can should must action , . ; : ( ) [ ] →"),
        Fillers = Set(
            "the block blocks cube object top of up down back",
            "directly again aside temporarily currently held clear empty"),
        PlaceWords = Set("stack peg column pile place position"),
        Sources = Set("from off out"),
        Targets = Set("to on onto atop upon over in into at with"),
        Stops = Set(", . ; : – ! → and then ) ] ["),
        Remarks = Set(
            "since because so as which while now it this that for where when thus",
            "using making leaving freeing clearing exposing revealing achieving completing forming creating",
            "holding keeping ensuring resulting"),
        Purposes = Set(
            "free clear make get expose access achieve",
            "complete form create allow reveal uncover prepare reach finish build keep use");

    private readonly HashSet<string> seen = [];
    private string? lastBlock;

    /// <summary>At least one phrase. The first has no verb if the line is no step at all.</summary>
    public List<Phrase> Read(int line, string text)
    {
        string[] words = WordsOf(text);
        var blank = new Phrase(line, Words.Shorten(text, LongestQuote));
        List<Phrase> phrases = [];
        for (int at = 0; ;)
        {
            int start = at;
            while (
                at < words.Length
                && Openers.Contains(words[at])
                && lexicon.ReadVerb(words.AsSpan(at), blank).Length == 0)
                at++;
            var gap = words.AsSpan(start..at);
            if (phrases is not [] && (at == words.Length || gap.Contains(":") || words[at] == "–"))
                return phrases;

            var (verb, length) = lexicon.ReadVerb(words.AsSpan(at), blank);
            if (length == 0)
                return phrases is [] || !IsRemark(gap, words.AsSpan(at)) ? [.. phrases, blank] : phrases;
            at += length;
            var phrase = ReadNouns(verb, words, ref at, isBracketed: gap is [.., "(" or "["]);
            bool isNewSentence = gap.Contains(".") && !gap.Contains("(");
            if (!(isNewSentence && phrases is [.., var last] && phrase.SaysTheSameAs(last)))
                phrases.Add(phrase);
            if (!phrase.IsReadable)
                return phrases;
            lastBlock = phrase.Block;
        }
    }

    private static HashSet<string> Set(params string[] words) =>
        new(words.SelectMany(line => line.Split(' ')), StringComparer.OrdinalIgnoreCase);

    /// <summary>A line may have millions of words, so none gets a match or a string of its own.</summary>
    private string[] WordsOf(string text)
    {
        var (words, count) = (new string[Word().Count(text)], 0);
        foreach (var match in Word().EnumerateMatches(text))
        {
            var word = text.AsSpan(match.Index, match.Length);
            words[count++] =
                word is "=>" || (word is ['-', ..] && word.TrimStart('-') is ">") ? "→"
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

    private static bool StartsRemark(ReadOnlySpan<string> words) =>
        Remarks.Contains(words[0])
        || words is ["in", "order", ..]
        || (words is ["to", var verb, ..] && Purposes.Contains(verb));

    /// <summary>Words after "then" or "and" would be a step. Others explain the one before.</summary>
    private static bool IsRemark(ReadOnlySpan<string> gap, ReadOnlySpan<string> rest)
    {
        string[] joints = [.. gap.ToArray().Select(word => word.ToLowerInvariant())];
        if (rest[0].ToLowerInvariant() is "hold" or "keep")
            return true;
        if (joints.Any(word => word is "then" or "next" or "finally" or "→"))
            return false;
        // In brackets, only the way that it starts tells a remark from an unknown action.
        if (joints.Any(word => word is "(" or "["))
            return rest[0].ToLowerInvariant() is "the" or "hand" or "to"
                || Remarks.Contains(rest[0])
                || rest is [_, "is", ..];
        return joints.Any(word => word is "." or "now" or "that") || rest[0] == "!" || StartsRemark(rest);
    }

    private Phrase ReadNouns(Phrase verb, string[] words, ref int at, bool isBracketed)
    {
        List<string> nouns = [];
        string? from = null, to = null;
        bool isSource = false, isTarget = false, hasSurplus = false, isDown = false;
        for (int length; at < words.Length; at += length)
        {
            string word = words[at];
            (string name, length) = lexicon.ReadNoun(words.AsSpan(at));
            bool isKnown = length > 0, expectsNoun = nouns is [] || isSource || isTarget;
            length = Math.Max(1, length);
            if (word == "(" && nouns is [])
                isBracketed = true;
            else if (word is "(" or "[" && !isBracketed && lexicon.ReadVerb(words.AsSpan(at + 1), verb).Length == 0)
                length = words.AsSpan(at).IndexOfAny(")", "]") is >= 0 and int end ? end + 1 : words.Length - at;
            else if ((word is "," && isBracketed) || (word is ":" && nouns is []))
                continue;
            else if (word is "→" && verb.Motion == Motion.Move && to is null)
                isTarget = true;
            else if (
                word is "("
                || Stops.Contains(word)
                || (!isKnown && !expectsNoun && StartsRemark(words.AsSpan(at))))
                break;
            else if (!isKnown && Sources.Contains(word))
                isSource = true;
            else if (!isKnown && Targets.Contains(word))
                isTarget = !isSource;
            else if (!isKnown && Fillers.Contains(word))
                isDown |= word.ToLowerInvariant() is "down" or "aside";
            else if (isKnown || expectsNoun || !PlaceWords.Contains(word) || !EndsClause(words.AsSpan(at + 1)))
                Add(isKnown ? name : NameFor(word));
        }
        // A duration or a cost may follow an action, as in [1].
        if (words.AsSpan(at) is [")", "[" or "(", [>= '0' and <= '9', ..], "]" or ")", ..])
            at += 4;

        if (to == Problem.HandName && verb.Motion == Motion.Move)
            verb = verb with { Motion = Motion.Unstack, From = Lexicon.Wherever };
        (from, to) = (from == Problem.HandName ? null : from, to == Problem.HandName ? null : to);
        nouns.Remove(Problem.HandName);

        var motion = verb.Motion == Motion.Move && isDown && to is null ? Motion.PutDown : verb.Motion;
        var phrase = verb with
        {
            Motion = motion,
            Nouns = nouns.ToArray(),
            From = from ?? verb.From,
            To = to ?? (motion == Motion.PutDown ? Problem.TableName : null),
        };
        bool isWhole =
            nouns is not [] && !hasSurplus && !isSource && !isTarget && (phrase.IsLift || phrase.To is not null);
        return isWhole
            ? phrase with { IsReadable = true }
            : phrase with { Motion = Motion.None, IsReadable = verb.Action is not null, Action = verb.Action ?? "" };

        void Add(string name)
        {
            bool isLift = verb.Motion is Motion.PickUp or Motion.Unstack;
            if (nouns is not [] && (isSource || (isLift && !isTarget)))
                (from, hasSurplus) = (name, hasSurplus || from is not null);
            else if (nouns is not [] && to is not null && !isTarget && verb.Motion == Motion.Move)
                (from, to, hasSurplus) = (to, name, hasSurplus || from is not null);
            else if (nouns is not [])
                (to, hasSurplus) = (name, hasSurplus || to is not null);
            nouns.Add(name);
            (isSource, isTarget) = (false, false);
        }
    }

    private static bool EndsClause(ReadOnlySpan<string> rest) =>
        rest is [] || Stops.Contains(rest[0]) || rest[0] is "to" or "onto";

    private string NameFor(string word) =>
        word.ToLowerInvariant() switch
        {
            "it" when lastBlock is not null => lastBlock,
            "floor" or "ground" => Problem.TableName,
            "hand" => Problem.HandName,
            _ => ArrangementReader.IsTable(word) ? Problem.TableName : word,
        };

    /// <summary>An arrow, a dash or the start of a comment, a mark, or a word.</summary>
    [GeneratedRegex(
        """-+>|=>|→|\s-+\s|[–—#]|//|[(),;:!\[\]]|\.|[^\s(),;:!.\[\]"'“”‘’–—→]+(?:\.[0-9]+)?"""
    )]
    private static partial Regex Word();
}
