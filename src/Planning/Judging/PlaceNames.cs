using BlocksPlanner.Planning.Reading;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Finds blocks, the table and the hand by any name that one of our outputs gives them.</summary>
internal sealed class PlaceNames
{
    private readonly Problem problem;
    private readonly Dictionary<string, int> places = new(StringComparer.OrdinalIgnoreCase);

    public PlaceNames(Problem problem)
    {
        this.problem = problem;
        var pddl = new StandardPddl(problem);
        foreach (int block in problem.AllBlocks)
            places.TryAdd(problem.NameOf(block), block);
        foreach (int block in problem.AllBlocks)
            places.TryAdd(Words.Printable(problem.NameOf(block)), block);
        foreach (int block in problem.AllBlocks)
            places.TryAdd(pddl.NameOf(block), block);
        places.TryAdd(Problem.TableName, Blocks.Table);
        places.TryAdd("the table", Blocks.Table);
        places.TryAdd(Problem.HandName, Blocks.Hand);
    }

    public bool Knows(string name) => places.ContainsKey(name);

    /// <summary>The move that some names stand for, or why there is none.</summary>
    public string? Resolve(MoveStep step, Func<int, int> supportOf, out Move move)
    {
        move = default;
        if (new[] { step.Block, step.From ?? step.To, step.To }.FirstOrDefault(name => !Knows(name)) is { } unknown)
            return $"the problem has no block {Words.Quote(unknown)}{Spelling.Suggest(unknown, problem.Spellings)}";
        int block = places[step.Block];
        if (block <= Blocks.Table)
            return $"{problem.Mention(block)} cannot be moved";
        move = new Move(block, step.From is null ? supportOf(block) : places[step.From], places[step.To]);
        return null;
    }
}
