namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>
/// What a model of a user's formula says happens, held against the rules. The plan is read from its moves if it has
/// any, and else from its states. A step that changes nothing is allowed, and left out of the plan.
/// </summary>
internal sealed class ModelReading
{
    private const string AboutMoves = ". Its states alone are a legal plan. A move is read as move(block, to) or "
        + "move(block, from, to); under another name, the plan is read from the states";

    private readonly Problem problem;
    private readonly Replay replay;
    private readonly List<Literal> decisive = [];

    /// <summary>The first way in which the model's states differ from those that its moves lead to.</summary>
    private string? drift;

    public ModelReading(Problem problem, PlanVariables variables, int steps, Func<Literal, bool> isTrue)
    {
        (this.problem, replay) = (problem, new Replay(problem));
        var holding = variables.On.Where(each => isTrue(each.Variable));
        var facts = holding.ToLookup(each => each.Time, each => each.Placement);
        var moves = variables.Moves.ToLookup(each => each.Time);
        States = variables.On is [] ? null : [.. Enumerable.Range(0, steps + 1).Select(time => facts[time].ToArray())];
        Claims = [.. Enumerable.Range(0, steps).Select(time =>
            moves[time].Where(each => isTrue(each.Variable)).Select(each => each.Move).ToArray())];

        if (!variables.HasMoves)
        {
            Fault = FindDrift(time: 0, moved: null) ?? Play(steps, TakeChanges);
            decisive.AddRange(variables.On.Select(each => AsInModel(each.Variable)));
            return;
        }
        drift = FindDrift(time: 0, moved: null);
        if (Play(steps, TakeDecisiveMoves) is not { } fault)
            return;
        Fault = drift is null ? fault : $"{drift}. Its moves alone are no plan: {fault}";
        if (drift is null && States is not null
            && new ModelReading(problem, variables with { HasMoves = false }, steps, isTrue).IsPlan)
            Fault += AboutMoves;

        string? TakeDecisiveMoves(int time)
        {
            var real = moves[time].Where(each => !ChangesNothing(each.Move));
            decisive.AddRange(real.Select(each => AsInModel(each.Variable)));
            return TakeMoves(time);
        }

        Literal AsInModel(Literal variable) => variable.Is(isTrue(variable));
    }

    /// <summary>Why it is no plan, or null.</summary>
    public string? Fault { get; }

    /// <summary>Its legal moves, up to the fault.</summary>
    public List<Move> Plan { get; } = [];

    /// <summary>By time, the placements that the model makes true; null if the formula names none.</summary>
    public Placement[][]? States { get; }

    /// <summary>By step, the moves that the model makes true.</summary>
    public Move[][] Claims { get; }

    /// <summary>Literals of the model. Any other model that has them all is read as the same plan.</summary>
    public IReadOnlyList<Literal> Decisive => decisive;

    private bool IsPlan => Fault is null;

    public static string Spell(Move move, Problem problem) =>
        Words.Printable($"move {problem.SpellingOf(move.Block)} "
            + (move.From.IsAnywhere ? "" : $"from {problem.SpellingOf(move.From)} ")
            + $"to {problem.SpellingOf(move.To)}");

    /// <summary>The fault of the first step that has one, or else of the last state; or null.</summary>
    private string? Play(int steps, Func<int, string?> takeStep) =>
        Enumerable.Range(0, steps).Select(takeStep).FirstOrDefault(fault => fault is not null)
        ?? replay.GoalTest.Unmet(problem).Select(unmet => $"at the end, {replay.Explain(unmet)}").FirstOrDefault();

    private bool ChangesNothing(Move move) =>
        move.Block != Blocks.Nothing && replay.SupportOf(move.Block) == move.To
            && (move.From.IsAnywhere || move.From == move.To);

    private string? TakeMoves(int time)
    {
        var moves = Claims[time].Where(move => !ChangesNothing(move))
            .Select(move => move is { From.IsAnywhere: true, Block: > 0 }
                ? move with { From = replay.SupportOf(move.Block) }
                : move)
            .Distinct()
            .ToList();
        if (moves is [_, _, ..])
            return $"step {time + 1} makes {moves.Count} moves at once: "
                + Words.List(moves.Select(move => Spell(move, problem)));
        if (moves is [var only] && Take(only, time) is { } fault)
            return fault;
        drift ??= FindDrift(time + 1, moves is [var made] ? made : null);
        return null;
    }

    private string? TakeChanges(int time)
    {
        var supports = (States?[time + 1] ?? []).ToLookup(each => each.Block, each => each.Support);
        int loose = problem.AllBlocks.FirstOrDefault(block => supports[block].Count() != 1);
        if (loose != Blocks.Nothing)
            return $"after step {time + 1}, {Name(loose)} stands on "
                + (supports.Contains(loose) ? $"{Words.List(supports[loose].Select(Name))} at once" : "nothing");
        var moves = problem.AllBlocks
            .Select(block => new Move(block, replay.SupportOf(block), supports[block].Single()))
            .Where(move => move.From != move.To)
            .ToList();
        return moves switch
        {
            [] => null,
            [var only] => Take(only, time),
            _ => $"between steps {time} and {time + 1}, "
                + $"{Words.List(moves.Select(move => Name(move.Block)))} moved at once",
        };
    }

    private string? Take(Move move, int time)
    {
        string? fault = move.Block == Blocks.Nothing ? "the table cannot move" : replay.Try(move)?.Reason;
        if (fault is null)
            Plan.Add(move);
        return fault is null ? null : $"step {time + 1} is \"{Spell(move, problem)}\", but {fault}";
    }

    /// <param name="time">Of the state that the replay has reached.</param>
    /// <param name="moved">The move that led there, if any.</param>
    private string? FindDrift(int time, Move? moved)
    {
        if (States?[time] is not { } claimed)
            return null;
        Placement[] real = [.. problem.AllBlocks.Select(block => new Placement(block, replay.SupportOf(block)))];
        bool isExtra = claimed.Except(real).Any();
        if ((isExtra ? claimed.Except(real) : real.Except(claimed)).ToList() is not [var (block, support), ..])
            return null;
        var (name, under, between) = (Name(block), Name(support), $"between steps {time - 1} and {time}");
        // A block that stands where it should not has to do with the move only if that is where it came from.
        bool wasMoved = moved?.Block == block && (!isExtra || moved?.From == support);
        return (isExtra, wasMoved) switch
        {
            _ when time == 0 => $"in the model's first state {name} is {(isExtra ? "" : "not ")}on {under}, "
                + "and in the problem's it is otherwise",
            (true, true) => $"step {time} moves {name} off {under}, and afterwards it still stands there",
            (false, true) => $"step {time} moves {name} to {under}, and afterwards it does not stand there",
            (true, false) => $"{between}, {name} came to stand on {under}, and no move says so",
            (false, false) => $"{between}, {name} stopped standing on {under}, and no move says so",
        };
    }

    private string Name(Support support) =>
        support.IsBlock ? Words.Printable(problem.SpellingOf(support)) : "the table";

    private string Name(int block) => Name((Support)block);
}
