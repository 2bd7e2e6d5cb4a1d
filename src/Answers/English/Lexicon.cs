using System.Text.RegularExpressions;
using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Answers.English;

/// <summary>
/// The verbs and nouns that an answer to one problem can use. A domain's own names come before English.
/// </summary>
internal sealed partial class Lexicon : IStepNames
{
    private const int LongestName = 5;

    private static readonly Dictionary<string, Motion> English = new[]
    {
        (Motion.PickUp, "pickup pick"),
        (Motion.Unstack, "unstack take remove lift grab grasp"),
        (Motion.PutDown, "putdown setdown placedown drop release"),
        (Motion.Stack, "stack restack"),
        (Motion.Move, "move put place set transfer shift relocate return moveblock"),
    }.SelectMany(each => each.Item2.Split(' '), (each, verb) => (verb, each.Item1)).ToDictionary();

    private static readonly char[] Separators = [.. " \n\t,.;:!?()[]{}<>\"“”`*$\\/|=→–—-"];

    private readonly IStepNames known;
    private readonly Dictionary<string, string> aliases = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Schema> actions = [];
    private readonly Dictionary<string, bool> verbStarts = [];
    private readonly Lazy<HashSet<string>> blocks;

    public Lexicon(StatedProblem problem, IStepNames known, IReadOnlyDictionary<string, string>? names)
    {
        (Problem, this.known) = (problem, known);
        blocks = new(() => new(problem.Names, StringComparer.OrdinalIgnoreCase));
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
        foreach (var action in problem.Task?.Domain.Actions ?? [])
            actions.TryAdd(Squeeze(action.Name), action);
    }

    public StatedProblem Problem { get; }

    private ILookup<string, Schema> FirstWords =>
        field ??= actions.Values.ToLookup(action => action.Name.Split('-', '_')[0], StringComparer.OrdinalIgnoreCase);

    /// <summary>The first word of each name.</summary>
    private HashSet<string> NameParts =>
        field ??= blocks.Value.Concat(aliases.Keys)
            .SelectMany(name => Fold(name).Split(Separators, StringSplitOptions.RemoveEmptyEntries).Take(1))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);

    public bool Knows(string name) => known.Knows(name);

    public bool KnowsAction(string name) => known.KnowsAction(name);

    public bool IsArm(string name) => known.IsArm(name);

    public bool HasArms => Problem.WithoutDomain?.Arms is not null;

    public bool HasBlocks => Problem.Blocks is not null;

    /// <summary>Whether a step means just what it would in a plan file, so that English has nothing to add.</summary>
    public bool IsClean(PlanStep step) =>
        step.Names.All(name => Knows(name) && !aliases.ContainsKey(name))
        && step switch
        {
            MoveStep => HasBlocks && (Problem.Task is not null || HasArms || !step.Names.Any(IsHand)),
            ActionStep action => KnowsAction(action.Name) && Fits(action),
            _ => false,
        };

    /// <summary>An end of a move, with the table under its own name.</summary>
    public string Plain(string name) => Means(name, "the table") ? World.Problem.TableName : name;

    /// <summary>The domain's action of that name, whatever its hyphens.</summary>
    public Schema? FindAction(string name) => actions.GetValueOrDefault(Squeeze(name));

    /// <summary>The longest verb that some words start with, and how many of them it takes.</summary>
    public (Verb Verb, int Length)? ReadVerb(ReadOnlySpan<string> words)
    {
        if (words is [] || !MayStartVerb(words[0]))
            return null;
        for (int length = Math.Min(LongestName, words.Length); length > 0; length--)
        {
            string verb = Squeeze(string.Concat(words[..length]));
            if (Squeeze(words[length - 1]) == "" || !(actions.ContainsKey(verb) || English.ContainsKey(verb)))
                continue;
            var action = FindAction(verb) ?? (HasBlocks ? null : ByFirstWord(verb, words[length..]));
            return (new Verb(action, English.GetValueOrDefault(verb)), length);
        }
        return ByFirstWord(words[0], words[1..]) is { } only ? (new Verb(only, Motion.None), 1) : null;
    }

    /// <summary>The longest name that some words start with, as the problem knows it.</summary>
    public (string Name, int Length)? ReadNoun(ReadOnlySpan<string> words)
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
        return words is [var word, ..] && Fold(word) is var plain && plain != word && Knows(plain) ? (plain, 1) : null;
    }

    /// <summary>
    /// Whether a text has a block's or an object's name, however it is marked up, even in a script without spaces.
    /// </summary>
    public bool IsNamedIn(ReadOnlySpan<char> text)
    {
        foreach (var range in text.SplitAny(Separators))
        {
            if (IsNamePart(text[range]))
                return true;
            foreach (var run in SpacedWord().EnumerateMatches(text[range]))
            {
                if (IsNamePart(text[range].Slice(run.Index, run.Length)))
                    return true;
            }
        }
        return false;

        bool IsNamePart(ReadOnlySpan<char> word) =>
            word is not ("" or "a") && NameParts.Contains(Fold(word.Trim("'‘’").ToString()));
    }

    /// <summary>The arm that some words start with, as "the left arm" and "arm 2" do, and how many they are.</summary>
    public (string Name, int Length)? ReadArm(ReadOnlySpan<string> words)
    {
        int article = words is ["the" or "The", ..] ? 1 : 0;
        return HasArms && ReadNoun(words[article..]) is var (name, length) && IsArm(name)
            ? (name, article + length)
            : null;
    }

    /// <summary>
    /// An end of a move in a list of triples. A number is a place, by its name or else by counting from 0.
    /// </summary>
    public string ReadPlace(string word) =>
        Knows($"place {word}") ? $"place {word}"
        : HasBlocks
        && int.TryParse(word, out int index)
        && Problem.Blocks?.Places?.Names.ElementAtOrDefault(index) is { } name
            ? $"place {name}"
        : Resolve(word);

    public string Resolve(string word) => aliases.GetValueOrDefault(word, word);

    /// <summary>A quick test, remembered for each word: most words start no verb, and most are repeated.</summary>
    private bool MayStartVerb(string word)
    {
        if (verbStarts.TryGetValue(word, out bool known))
            return known;
        string start = Squeeze(word);
        return verbStarts[word] =
            English.Keys.Concat(actions.Keys).Any(verb => verb.StartsWith(start, StringComparison.Ordinal));
    }

    /// <summary>
    /// "Load" is <c>load-truck</c> if no other action starts so, or if only that one's second word is in the clause.
    /// </summary>
    private Schema? ByFirstWord(string word, ReadOnlySpan<string> rest)
    {
        Schema[] candidates = [.. FirstWords[word]];
        if (candidates.Length > 1)
        {
            string[] words = [.. rest[..Math.Min(rest.Length, 2 * LongestName)]];
            var clause = words.TakeWhile(each => !FunctionWords.Stops.Contains(each));
            candidates = Array.FindAll(candidates, action =>
                action.Name.Split('-', '_') is [_, [_, ..] second, ..]
                && clause.Any(each => each.StartsWith(second, StringComparison.OrdinalIgnoreCase)));
        }
        return candidates is [var only] ? only : null;
    }

    /// <summary>
    /// In our action <c>(move c left right)</c> a place is its floor. Outside PDDL's brackets, people mean its top.
    /// </summary>
    private bool Fits(ActionStep step) =>
        (step.Name.ToLowerInvariant(), Array.FindAll(step.Arguments, name => !IsArm(name))) switch
        {
            var (action, arguments) when Problem.Task is { } task =>
                task.Domain.ActionsByName[action].Any(schema => schema.Arity == arguments.Length)
                && arguments.All(name => task.ObjectNumbers.ContainsKey(name.ToLowerInvariant())),
            ("move", var arguments) => arguments.Length == 3 && step.Text.StartsWith('('),
            ("move-to-table" or "move-from-table", var arguments) => arguments.Length == 2,
            ("stack" or "unstack", var arguments) => arguments is [_, var under] && !ArrangementReader.IsTable(under),
            var (_, arguments) => arguments.Length == 1,
        };

    private bool IsHand(string name) => Means(name, World.Problem.HandName);

    /// <summary>A block that has such a name comes first.</summary>
    private bool Means(string name, string words) =>
        name.Equals(words, StringComparison.OrdinalIgnoreCase) && !blocks.Value.Contains(name);

    /// <summary>Subscripts become plain digits: <c>b₃</c> and <c>b_3</c> are <c>b3</c>.</summary>
    private static string Fold(string text) =>
        text.AsSpan().ContainsAnyInRange('₀', '₉') || text.Contains('_')
            ? string.Concat(text.Where(c => c != '_').Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c))
            : text;

    private static string Squeeze(string name) => name.Replace("-", "").Replace("_", "").ToLowerInvariant();

    /// <summary>What is between underscores, or between the letters of an East Asian script.</summary>
    [GeneratedRegex(@"[^_\u2e80-\uffff]+")]
    private static partial Regex SpacedWord();
}
