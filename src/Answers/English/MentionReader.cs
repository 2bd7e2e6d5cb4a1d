using static BlocksPlanner.Answers.English.FunctionWords;

namespace BlocksPlanner.Answers.English;

/// <summary>A step that some prose speaks of.</summary>
/// <param name="Step">As much of it as is said.</param>
/// <param name="IsOrder">"Move A to B" is one. "By moving A to B" and "so that we can move A" are not.</param>
internal readonly record struct Mention(Phrase Step, bool IsOrder);

/// <summary>Finds every step that a line speaks of, wherever it stands in a sentence and in whatever tense.</summary>
internal sealed class MentionReader(Lexicon lexicon)
{
    private const int LongestStep = 16, LongestPredicate = 4;

    private static readonly Verb Move = new(null, Motion.Move);

    private readonly Tokenizer tokenizer = new();
    private string? lastBlock;

    public IEnumerable<Mention> Read(int line, string text)
    {
        string[] words = tokenizer.WordsOf(text);
        for (int at = 0; at < words.Length; at++)
        {
            int start = at;
            var window = words.AsSpan(at, Math.Min(LongestStep, words.Length - at));
            if ((ReadWithVerb(window) ?? ReadFromSubject(window)) is not var (clause, length, isOrder))
            {
                if (words[at + 1 < words.Length ? at + 1 : at] is "is" or "block" && lexicon.ReadNoun(window) is { } noun)
                    lastBlock = noun.Name;
                continue;
            }
            at += length - 1;
            var step = clause.ToPhrase(line, string.Join(' ', window[..length]));
            lastBlock = step.Nouns is [var block, ..] ? block : lastBlock;
            var before = words[Math.Max(0, start - LongestPredicate)..start];
            yield return new(step, before.Any(Sequencers.Contains) || (isOrder && !IsPurpose(before)));
        }
    }

    private static bool IsPurpose(string[] before) =>
        before is [.., "can" or "could"] or [.., "can" or "could", "now"]
        || (before is [.., "to" or "To"] && before is not [.., "need" or "have" or "is" or "forget" or "remember", _]);

    /// <summary>What "moving", "stacked" and "puts" may be forms of.</summary>
    private static string[] Stems(string word) =>
        word switch
        {
            [.. var stem, 'i', 'n', 'g'] when stem.Length > 2 => [stem, stem + "e", stem[..^1]],
            [.. var stem, 'e', 'd'] when stem.Length > 2 => [stem, stem + "e", stem[..^1]],
            [_, _, _, .., 's'] => [word[..^1]],
            _ => [],
        };

    private (Clause, int Length, bool IsOrder)? ReadWithVerb(ReadOnlySpan<string> words)
    {
        var plain = lexicon.ReadVerb(words);
        var found = plain;
        foreach (string stem in plain is null ? Stems(words[0]) : [])
            found ??= lexicon.ReadVerb([stem, .. words[1..]]);
        if (found is not var (verb, length))
            return null;
        var clause = new Clause(verb);
        length += ReadNouns(clause, words[length..]);
        return clause.IsEmpty && verb.Action?.Arity != 0 ? null : (clause, length, plain is not null);
    }

    /// <summary>"A → table", "A goes to the table".</summary>
    private (Clause, int Length, bool IsOrder)? ReadFromSubject(ReadOnlySpan<string> words)
    {
        if (!lexicon.HasBlocks || lexicon.ReadNoun(words) is not var (block, start))
            return null;
        // In "C: A → table", A is where C comes from.
        start += words[start..] is [":", _, "→", ..] ? 2 : 0;
        for (int at = start; at < Math.Min(words.Length, start + LongestPredicate + 1); at++)
        {
            if (Directions.Contains(words[at]))
            {
                var clause = new Clause(Move);
                clause.Add(block);
                int length = at + ReadNouns(clause, words[at..]);
                return clause.IsComplete && block != Problem.TableName ? (clause, length, at == start) : null;
            }
            if (Stops.Contains(words[at]) || lexicon.ReadVerb(words[at..]) is not null)
                return null;
        }
        return null;
    }

    /// <summary>As far as they are names of the problem. Returns how many words that is.</summary>
    private int ReadNouns(Clause clause, ReadOnlySpan<string> words)
    {
        var (end, role) = (0, Role.Unstated);
        for (int at = 0; at < words.Length; at++)
        {
            string word = words[at];
            var noun = ReadNoun(words[at..], clause.IsEmpty);
            if (noun is var (name, length) && !(clause.IsEmpty && name == Problem.TableName))
            {
                clause.Next = role;
                clause.Add(name);
                (end, role) = (at + length, Role.Unstated);
                at = end - 1;
            }
            else if (clause.HasTarget && Targets.Contains(word))
                break;
            else if (words[at..] is ["to", var verb, ..] && Purposes.Contains(verb))
                break;
            else if (Fillers.Contains(word))
                clause.IsDown |= word is "down" or "aside";
            else if (!clause.IsEmpty && Sources.Contains(word))
                role = Role.Source;
            else if (!clause.IsEmpty && (Targets.Contains(word) || (word == "→" && clause.LacksTarget)))
                role = role == Role.Source ? role : Role.Target;
            else if (!(word == "(" && at == 0) && !(word == "," && words[0] == "("))
                break;
        }
        return end;
    }

    /// <summary>In "pick up a block", a is no name. As a target, "it" may be any block.</summary>
    private (string Name, int Length)? ReadNoun(ReadOnlySpan<string> words, bool isFirst) =>
        words switch
        {
            ["a", "block" or "clear" or "new" or "single" or "stack" or "tower", ..] => null,
            _ when lexicon.ReadNoun(words) is { } noun => noun,
            ["it", ..] when isFirst && lastBlock is not null => (lastBlock, 1),
            _ => Standard(words[0]) == Problem.TableName ? (Problem.TableName, 1) : null,
        };
}
