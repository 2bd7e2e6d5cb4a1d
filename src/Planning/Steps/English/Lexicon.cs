using BlocksPlanner.Planning.Judging;

namespace BlocksPlanner.Planning.Steps.English;

/// <summary>
/// The verbs and nouns that an answer to one problem can use. A domain's own names come before English.
/// </summary>
internal sealed class Lexicon
{
    private const int LongestName = 5;

    private static readonly Dictionary<string, Motion> English = new[]
    {
        (Motion.PickUp, "pickup pick"),
        (Motion.Unstack, "unstack"),
        (Motion.PutDown, "putdown setdown placedown drop release"),
        (Motion.Stack, "stack restack"),
        (Motion.Move, "move put place set transfer shift relocate return moveblock"),
    }.SelectMany(each => each.Item2.Split(' '), (each, verb) => (verb, each.Item1)).ToDictionary();

    /// <summary>These lift a block from wherever it is.</summary>
    private static readonly string[] Lifts = ["take", "remove", "lift", "grab", "grasp"];

    private readonly IReferee referee;
    private readonly Dictionary<string, string> aliases = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Schema> actions = [];

    public Lexicon(ProblemFile problem, IReferee referee, IReadOnlyDictionary<string, string>? names)
    {
        (Problem, this.referee) = (problem, referee);
        foreach (var (word, block) in names ?? new Dictionary<string, string>())
            aliases[word] = block;
        // An initial stands for the one word that has it, unless it is a name itself.
        foreach (
            var same in aliases
                .Where(each => each.Key.Length > 1)
                .ToLookup(each => each.Key[..1], StringComparer.OrdinalIgnoreCase))
        {
            if (
                same.ToArray() is [var only]
                && !Knows(same.Key)
                && !same.Key.Equals("a", StringComparison.OrdinalIgnoreCase))
                aliases.TryAdd(same.Key, only.Value);
        }
        foreach (var action in problem.IsPddl ? problem.Task.Domain.Actions : [])
            actions.TryAdd(Squeeze(action.Name), action);
    }

    public ProblemFile Problem { get; }

    /// <summary>Stands for the support of a block that is lifted from wherever it is.</summary>
    public static string Wherever => "";

    public bool Knows(string name) => referee.Knows(name);

    /// <summary>The domain's action of that name, whatever its hyphens.</summary>
    public Schema? FindAction(string name) => actions.GetValueOrDefault(Squeeze(name));

    /// <summary>The longest verb that some words start with, and how many of them it takes; or no words.</summary>
    public (Phrase Verb, int Length) ReadVerb(ReadOnlySpan<string> words, Phrase blank)
    {
        for (int length = Math.Min(LongestName, words.Length); length > 0; length--)
        {
            string verb = Squeeze(string.Concat(words[..length]));
            if (verb == "" || Squeeze(words[length - 1]) == "")
                continue;
            if (Lifts.Contains(verb))
                return (
                    blank with
                    {
                        Action = FindAction(verb)?.Name,
                        Motion = Motion.Unstack,
                        From = Wherever,
                    },
                    length);
            if (actions.ContainsKey(verb) || English.ContainsKey(verb))
                return (
                    blank with
                    {
                        Action = FindAction(verb)?.Name,
                        Motion = English.GetValueOrDefault(verb),
                    },
                    length);
        }
        return (blank, 0);
    }

    /// <summary>The longest name that some words start with, as the problem knows it; or no words.</summary>
    public (string Name, int Length) ReadNoun(ReadOnlySpan<string> words)
    {
        for (int length = Math.Min(LongestName, words.Length); length > 0; length--)
        {
            string name = string.Join(' ', words[..length]);
            if (
                length == 2
                && words[0].ToLowerInvariant() is "stack" or "peg" or "column" or "position" or "pile" or "slot"
                && Knows($"place {words[1]}"))
                return ($"place {words[1]}", length);
            if (
                name.Equals("the table", StringComparison.OrdinalIgnoreCase)
                || name.Equals(World.Problem.HandName, StringComparison.OrdinalIgnoreCase))
                continue;
            if (aliases.TryGetValue(name, out string? meant) || Knows(name))
                return (meant ?? name, length);
        }
        return ("", 0);
    }

    /// <summary>
    /// An end of a move in a list of triples. A number is a place, by its name or else by counting from 0.
    /// </summary>
    public string ReadPlace(string word) =>
        Knows($"place {word}") ? $"place {word}"
        : Problem.IsBlocksWorld
        && int.TryParse(word, out int index)
        && Problem.Problem.Places?.Names.ElementAtOrDefault(index) is { } name
            ? $"place {name}"
        : Resolve(word);

    public string Resolve(string word) => aliases.GetValueOrDefault(word, word);

    private static string Squeeze(string name) => name.Replace("-", "").Replace("_", "").ToLowerInvariant();
}
