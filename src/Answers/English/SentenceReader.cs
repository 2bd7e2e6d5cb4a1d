using static BlocksPlanner.Answers.English.FunctionWords;

namespace BlocksPlanner.Answers.English;

/// <summary>
/// The grammar of "stack the red block on top of B": a verb, and then nouns with their prepositions. What follows is
/// another step, a remark, or unreadable. A move may do without its verb, as in "C → table".
/// </summary>
internal sealed class SentenceReader(Lexicon lexicon)
{
    private const int LongestQuote = 200, LongestClause = 12;

    private readonly Tokenizer tokenizer = new();
    private string? lastBlock;

    /// <summary>At least one phrase. The first has no verb if the line is no step at all.</summary>
    public List<Phrase> Read(int line, string text)
    {
        string[] words = tokenizer.WordsOf(text);
        var blank = new Phrase(line, Words.Shorten(text, LongestQuote), Legibility.Nothing);
        List<Phrase> phrases = [];
        bool isInBrackets = false;
        for (int at = 0; ;)
        {
            int start = at;
            while (at < words.Length && Openers.Contains(words[at]) && !StartsStep(words.AsSpan(at)))
                at++;
            var gap = words.AsSpan(start..at);
            if (phrases is not [] && at < words.Length && words[at] == "–" && GoesOn(words.AsSpan(at + 1)))
            {
                at++;
                continue;
            }
            if (phrases is not [] && (at == words.Length || words[at] == "–" || IsAside(gap, isInBrackets)))
                return phrases;

            string? arm = ReadSubject(words, ref at);
            if ((lexicon.ReadVerb(words.AsSpan(at)) ?? ImpliedVerb(words.AsSpan(at))) is not var (verb, length))
                return phrases is [] || !IsRemark(gap, words.AsSpan(at)) ? [.. phrases, blank] : phrases;
            at += length;
            isInBrackets = gap is [.., "(" or "["];
            var phrase = ReadNouns(verb, words, ref at, isInBrackets).ToPhrase(line, blank.Text);
            if (length == 0 && !(phrase.IsReadable && phrase.Nouns.All(lexicon.Knows)))
                return phrases is [] || !IsRemark(gap, words.AsSpan(start + gap.Length)) ? [.. phrases, blank] : phrases;
            phrase = phrase with { Arm = phrase.Arm ?? arm };
            bool isNewSentence = gap.Contains(".") && !gap.Contains("(");
            if (!(isNewSentence && phrases is [.., var last] && phrase.SaysTheSameAs(last)))
                phrases.Add(phrase);
            if (!phrase.IsReadable)
                return phrases;
            Remember(phrase);
        }
    }

    /// <summary>
    /// The one step that a text is, with no word left over; else null. A plan file gets no benefit of the doubt, so
    /// this takes no remark, no aside in brackets and no "it".
    /// </summary>
    public Phrase? ReadWhole(int line, string text)
    {
        string[] words = tokenizer.WordsOf(text);
        int at = words is ["(", ..] ? 1 : 0;
        bool isBracketed = at > 0;
        if (lexicon.ReadVerb(words.AsSpan(at)) is not var (verb, length))
            return null;
        at += length;
        if (words.Skip(at + 1).Any(word => word is "(" or "["))
            return null;
        var phrase = ReadNouns(verb, words, ref at, isBracketed).ToPhrase(line, text);
        // In "move C to A B", the order of the nouns would make A the source, and the preposition the target.
        bool isInDoubt = phrase.From is not null
            && words.Any(word => Targets.Contains(word) && !lexicon.Knows(word))
            && !words.Any(Sources.Contains);
        // "The block on A" is not A, and neither "with B" nor "under B" says that it goes on B.
        isInDoubt |= words.Zip(words.Skip(1)).Any(pair => pair.First == "block" && Targets.Contains(pair.Second))
            || words.Any(word => word is "with" or "under" or "below" or "beneath" && !lexicon.Knows(word));
        return phrase.IsReadable && !isInDoubt && words[at..].All(word => word is ")" or "." or ",") ? phrase : null;
    }

    /// <summary>For a later "it".</summary>
    public void Remember(Phrase phrase) => lastBlock = phrase.Nouns is [var first, ..] ? first : null;

    private bool StartsStep(ReadOnlySpan<string> words) => (lexicon.ReadVerb(words) ?? ImpliedVerb(words)) is not null;

    private static bool GoesOn(ReadOnlySpan<string> words) =>
        words is ["and", .. var rest] ? rest is [var second, ..] && Sequencers.Contains(second)
        : words is [var first, ..] && Sequencers.Contains(first);

    /// <summary>What follows a colon, or is in brackets after a sentence, only says more about the step.</summary>
    private static bool IsAside(ReadOnlySpan<string> gap, bool followsBrackets) =>
        gap.Contains(":")
        || (!followsBrackets && gap.IndexOfAny("(", "[") is >= 0 and int at && !gap[..at].Contains(")")
            && !gap.ToArray().Any(Sequencers.Contains));

    /// <summary>The "move" of "C from A to the table" and of "C: A → table". It takes no word.</summary>
    private (Verb, int)? ImpliedVerb(ReadOnlySpan<string> words)
    {
        while (words is [var first, ..] && Fillers.Contains(first) && !lexicon.Knows(first))
            words = words[1..];
        if (lexicon.ReadNoun(words) is not var (_, length) || !lexicon.HasBlocks)
            return null;
        var rest = words[length..] is ["block", .. var after] ? after : words[length..];
        return rest is [":", _, "→", ..] or ["goes", _, _, ..]
            || (rest is [var next, _, ..] && (Directions.Contains(next) || next == "from"))
            ? (new Verb(null, Motion.Move), 0)
            : null;
    }

    /// <summary>"To" starts a purpose if a verb follows; and after a whole step, if no noun does.</summary>
    private bool StartsRemark(ReadOnlySpan<string> words, bool isAfterStep) =>
        Remarks.Contains(words[0])
        || words is ["in", "order", ..]
        || (words is ["to", var next, ..] && (Purposes.Contains(next) || (isAfterStep && !StartsNoun(words[1..]))));

    private bool StartsNoun(ReadOnlySpan<string> words) =>
        Fillers.Contains(words[0]) || lexicon.ReadNoun(words) is not null || NameFor(words[0]) != words[0];

    /// <summary>Words after "then" or "and" would be a step, unless they state a fact.</summary>
    private bool IsRemark(ReadOnlySpan<string> gap, ReadOnlySpan<string> rest)
    {
        string[] joints = [.. gap.ToArray().Select(word => word.ToLowerInvariant())];
        int end = rest.IndexOfAny([")", "]", ".", ",", ";"]) is >= 0 and int stop ? stop : rest.Length;
        string[] clause = [.. rest[..Math.Min(end, LongestClause)]];
        if (clause.Any(Statives.Contains))
            return true;
        bool isLikeAction = joints is not [.., "to"] && clause is [var first, _, ..]
            && !Remarks.Contains(first) && !StartsNoun(clause) && clause[1..].All(lexicon.Knows);
        return !isLikeAction
            && !joints.Any(Sequencers.Contains)
            && (joints.Any(word => word is "." or "(" or "[" or "→" or "now" or "that" or "to")
                || rest[0] == "!"
                || StartsRemark(rest, isAfterStep: true));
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
            else if (words.AsSpan(at) is [":", _, "→", ..] && clause.LacksTarget)
                clause.Next = Role.Source;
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

            bool IsRemarkAt(int start) => !expectsNoun && StartsRemark(words.AsSpan(start), clause.IsComplete);
        }
        return clause;
    }

    private static bool EndsClause(ReadOnlySpan<string> rest) =>
        rest is [] || Stops.Contains(rest[0]) || rest[0] is "to" or "onto";

    private string NameFor(string word) =>
        word.Equals("it", StringComparison.OrdinalIgnoreCase) && lastBlock is not null ? lastBlock : Standard(word);
}
