using BlocksPlanner.Planning.Reading.Yaml;
using static BlocksPlanner.Planning.Steps.English.FunctionWords;

namespace BlocksPlanner.Planning.Steps.English;

/// <summary>
/// The grammar of "stack the red block on top of B": a verb, and then nouns with their prepositions. What follows is
/// another step, a remark, or unreadable.
/// </summary>
internal sealed class SentenceReader(Lexicon lexicon)
{
    private const int LongestQuote = 200;

    private readonly Tokenizer tokenizer = new();
    private string? lastBlock;

    /// <summary>At least one phrase. The first has no verb if the line is no step at all.</summary>
    public List<Phrase> Read(int line, string text)
    {
        string[] words = tokenizer.WordsOf(text);
        var blank = new Phrase(line, Words.Shorten(text, LongestQuote), Legibility.Nothing);
        List<Phrase> phrases = [];
        for (int at = 0; ;)
        {
            int start = at;
            while (at < words.Length && Openers.Contains(words[at]) && lexicon.ReadVerb(words.AsSpan(at)) is null)
                at++;
            var gap = words.AsSpan(start..at);
            if (phrases is not [] && (at == words.Length || gap.Contains(":") || words[at] == "–"))
                return phrases;

            string? arm = ReadSubject(words, ref at);
            if (lexicon.ReadVerb(words.AsSpan(at)) is not var (verb, length))
                return phrases is [] || !IsRemark(gap, words.AsSpan(at)) ? [.. phrases, blank] : phrases;
            at += length;
            var phrase = ReadNouns(verb, words, ref at, isBracketed: gap is [.., "(" or "["])
                .ToPhrase(line, blank.Text);
            phrase = phrase with { Arm = phrase.Arm ?? arm };
            bool isNewSentence = gap.Contains(".") && !gap.Contains("(");
            if (!(isNewSentence && phrases is [.., var last] && phrase.SaysTheSameAs(last)))
                phrases.Add(phrase);
            if (!phrase.IsReadable)
                return phrases;
            Remember(phrase);
        }
    }

    /// <summary>For a later "it".</summary>
    public void Remember(Phrase phrase) => lastBlock = phrase.Nouns is [var first, ..] ? first : null;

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

    /// <summary>The arm of "arm 1: pick up A" and of "with the left arm, pick up A".</summary>
    private string? ReadSubject(string[] words, ref int at)
    {
        int start = at + (at < words.Length && Means.Contains(words[at]) ? 1 : 0);
        if (lexicon.ReadArm(words.AsSpan(start)) is not var (arm, length))
            return null;
        at = start + length + (words.AsSpan(start + length) is [":" or "," or "–", ..] ? 1 : 0);
        return arm;
    }

    /// <summary>Takes an arm among the nouns, with any "with" before it. Returns how many words that is.</summary>
    private int ReadArm(Clause clause, ReadOnlySpan<string> words)
    {
        int lead = Means.Contains(words[0]) || (words[0] == "(" && !clause.IsEmpty) ? 1 : 0;
        if (lexicon.ReadArm(words[lead..]) is not var (arm, length))
            return 0;
        clause.Arm = arm;
        if (lead == 0 && clause.Next != Role.Unstated)
            clause.Add(Problem.HandName);
        return lead + length;
    }

    private Clause ReadNouns(Verb verb, string[] words, ref int at, bool isBracketed)
    {
        var clause = new Clause(verb);
        for (int length; at < words.Length; at += length)
        {
            if ((length = ReadArm(clause, words.AsSpan(at))) > 0)
                continue;
            string word = words[at];
            var noun = lexicon.ReadNoun(words.AsSpan(at));
            bool isKnown = noun is not null, expectsNoun = clause.IsEmpty || clause.Next != Role.Unstated;
            length = noun?.Length ?? 1;
            if (word == "(" && clause.IsEmpty)
                isBracketed = true;
            else if (word is "(" or "[" && !isBracketed && lexicon.ReadVerb(words.AsSpan(at + 1)) is null)
                length = words.AsSpan(at).IndexOfAny(")", "]") is >= 0 and int end ? end + 1 : words.Length - at;
            else if ((word is "," && isBracketed) || (word is ":" && clause.IsEmpty))
                continue;
            else if ((word is "→" && clause.LacksTarget) || (!isKnown && Targets.Contains(word) && !IsRemarkAt(at)))
                clause.Next = clause.Next == Role.Source ? Role.Source : Role.Target;
            else if (word is "(" || Stops.Contains(word) || (!isKnown && IsRemarkAt(at)))
                break;
            else if (!isKnown && Sources.Contains(word))
                clause.Next = Role.Source;
            else if (!isKnown && Fillers.Contains(word))
                clause.IsDown |= word.ToLowerInvariant() is "down" or "aside";
            else if (isKnown || expectsNoun || !PlaceWords.Contains(word) || !EndsClause(words.AsSpan(at + 1)))
                clause.Add(noun?.Name ?? NameFor(word));

            bool IsRemarkAt(int start) => !expectsNoun && StartsRemark(words.AsSpan(start));
        }
        return clause;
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
}
