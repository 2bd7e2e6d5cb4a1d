using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Finds blocks, places, the table, the hand and arms by any name that our outputs give them.</summary>
internal sealed class PlaceNames
{
    private readonly Problem problem;
    private readonly Dictionary<string, Support> supports = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> places = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> arms = new(StringComparer.OrdinalIgnoreCase);

    public PlaceNames(Problem problem)
    {
        this.problem = problem;
        var pddl = new StandardPddl(problem);
        int[] named = [.. Enumerable.Range(0, problem.Places?.Names.Count ?? 0)];
        Learn(
            supports,
            problem.AllBlocks.Select(block => (Support)block),
            block => MoveText.Spell(problem.NameOf(block)),
            problem.NameOf,
            block => Words.Printable(problem.NameOf(block)),
            support => pddl.NameOf(support.Block)
        );
        Learn(
            places,
            named,
            place => MoveText.Spell(Name(place)),
            Name,
            place => Words.Printable(Name(place)),
            place => $"place {Name(place)}",
            pddl.NameOfPlace
        );
        supports.TryAdd(Problem.TableName, Support.Table);
        supports.TryAdd("the table", Support.Table);
        supports.TryAdd(Problem.HandName, Support.Hand);
        foreach (var (arm, name) in pddl.Arms.Index())
            LearnArm(arm, name, $"arm {arm + 1}");
        foreach (var (arm, side) in pddl.Arms is [_, _] ? [(0, "left"), (1, "right")] : Array.Empty<(int, string)>())
            LearnArm(arm, $"{side} arm", $"{side} hand");

        string Name(int place) => problem.Places?.Names[place] ?? "";
    }

    public bool Knows(string name) => Find(name) is not null;

    /// <summary>The arm of that name, from 0; or null.</summary>
    public int? FindArm(string? name) => name is not null && arms.TryGetValue(name, out int arm) ? arm : null;

    /// <summary>The move that some names stand for, or why there is none.</summary>
    /// <param name="step">The names. One that is just a place stands for the top of that place.</param>
    /// <param name="supportOf">What a block stands on.</param>
    /// <param name="topOf">What a block that is put in a place comes to stand on.</param>
    /// <param name="move">The move.</param>
    public PlanFault? Resolve(MoveStep step, Func<int, Support> supportOf, Func<int, Support> topOf, out Move move)
    {
        move = default;
        string[] ends = [step.From ?? step.To, step.To];
        if (!supports.TryGetValue(step.Block, out var mover) || !ends.All(Knows))
            return new(
                ExplainUnknown(supports.ContainsKey(step.Block) ? ends.First(name => !Knows(name)) : step.Block)
            );
        if (!mover.IsBlock)
            return new($"{problem.Mention(mover)} cannot be moved");
        int block = mover.Block;
        if (!step.PrefersBlocks && ends.FirstOrDefault(IsBlockAndPlace) is { } both)
            return new(
                $"{Words.Quote(both)} could be a block or a place. Write {Words.Quote($"place {both}")}, or the "
                + "block and then 'at place' and its place"
            );
        var (from, to) = (Find(step.From) ?? (null, Blocks.Anywhere), Find(step.To) ?? default);
        move = new Move(block, from.Support ?? supportOf(block), to.Support ?? topOf(to.Place), from.Place, to.Place);
        return null;
    }

    private static void Learn<T>(Dictionary<string, T> names, IEnumerable<T> things, params Func<T, string>[] spellings)
    {
        foreach (var spell in spellings)
        {
            foreach (var thing in things)
                names.TryAdd(spell(thing), thing);
        }
    }

    private void LearnArm(int arm, params string[] spellings)
    {
        foreach (string name in spellings.Where(name => !Knows(name)))
            (supports[name], arms[name]) = (Support.Hand, arm);
    }

    private bool IsBlockAndPlace(string name) =>
        places.ContainsKey(name) && supports.ContainsKey(name) && Find(name)?.Place == Blocks.Anywhere;

    /// <summary>Our own spelling comes first. A name without the quotes that we would give it is found too.</summary>
    private (Support? Support, int Place)? Find(string? name) =>
        name is null ? null
        : FindAtPlace(name, MoveText.HideQuoted(name)) is { } both ? both
        : supports.TryGetValue(name, out var support) ? (support, Blocks.Anywhere)
        : places.TryGetValue(name, out int place) ? (null, place)
        : FindAtPlace(name, name);

    private (Support? Support, int Place)? FindAtPlace(string name, string searched) =>
        places.Count > 0
        && searched.LastIndexOf(MoveText.AtPlace, StringComparison.OrdinalIgnoreCase) is >= 0 and int at
        && supports.TryGetValue(name[..at], out var support)
        && places.TryGetValue(name[(at + MoveText.AtPlace.Length)..], out int place)
            ? (support, place)
            : null;

    private string ExplainUnknown(string name)
    {
        if (problem.Places is not { } named)
            return $"the problem has no block {Words.Quote(name)}{Spelling.Suggest(name, problem.Spellings)}";
        string unknown = name.Split(MoveText.AtPlace).FirstOrDefault(part => !Knows(part), name);
        return "the problem has no block or place "
            + $"{Words.Quote(unknown)}{Spelling.Suggest(unknown, problem.Spellings.Concat(named.Spellings))}";
    }
}
