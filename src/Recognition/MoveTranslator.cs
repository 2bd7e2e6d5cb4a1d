namespace BlocksPlanner.Recognition;

/// <summary>Makes moves by taking the domain's own actions. A move that is illegal says why.</summary>
internal sealed class MoveTranslator
{
    private readonly BlocksTask task;
    private readonly Execution execution;
    private readonly Replay replay;
    private readonly Func<Move, int[]> objectsAround;

    /// <summary>Each action that is tried overwrites this, so that a long plan leaves little garbage.</summary>
    private readonly Change buffer = new([], []);

    /// <summary>By the kinds of a step's two ends, the action that made the last one. It is tried first.</summary>
    private readonly StepAction?[,] likeliest = new StepAction?[3, 3];

    public MoveTranslator(BlocksTask task, Execution execution, int expectedMoves = 0)
    {
        Taken = new(task.Task.Domain.Actions, capacity: task.Vocabulary.HasArm ? 2 * expectedMoves : expectedMoves);
        (this.task, this.execution, replay) = (task, execution, new Replay(task.Whole));
        Func<int, Support> supportOf = replay.SupportOf;
        Func<int, int> ofBlock = ObjectOf, ofPlace = place => task.Sort.Places[place];
        objectsAround = step => StepAction.ObjectsAround(step, supportOf, ofBlock, ofPlace);
        if (task.HeldAtStart != Blocks.Nothing)
            replay.Try(new Move(task.HeldAtStart, Support.Table, Support.Hand));
    }

    public CallList Taken { get; }

    public Support SupportOf(int block) => replay.SupportOf(block);

    public Support TopOf(int place) => replay.TopOf(place);

    public PlanFault? Try(Move move)
    {
        bool isHalf = move.From.IsHand || move.To.IsHand;
        if (!task.Vocabulary.HasArm)
            return isHalf ? new("this domain has no hand") : TryStep(move);
        return isHalf
            ? TryStep(move)
            : TryStep(move with { To = Support.Hand, ToPlace = Blocks.Anywhere })
                ?? TryStep(move with { From = Support.Hand, FromPlace = Blocks.Anywhere });
    }

    private PlanFault? TryStep(Move step)
    {
        int fromPlace = replay.PlaceOf(step.Block);
        if (replay.Try(step) is { } obstacle)
            return obstacle;
        step = step with { FromPlace = fromPlace, ToPlace = replay.PlaceOf(step.Block) };
        int[] around = objectsAround(step);
        ref var likely = ref likeliest[KindOf(step.From), KindOf(step.To)];
        if (likely is not null && TryAction(likely, step, around))
            return null;
        foreach (var action in task.StepActions)
        {
            if (TryAction(likely = action, step, around))
                return null;
        }
        throw new WrongResultException("no action makes a legal step, against the proof of recognition");

        static int KindOf(Support end) => end.IsBlock ? 0 : end.IsHand ? 1 : 2;
    }

    private bool TryAction(StepAction action, Move step, int[] around)
    {
        int[] arguments = [.. action.Arguments];
        foreach (ref int argument in arguments.AsSpan())
            argument = argument < 0 ? around[~argument] : argument;
        var call = new ActionCall(task.Task.Domain.Actions[action.Action], arguments);
        if (arguments.Contains(BlockSort.NoObject) || !execution.IsApplicable(call))
            return false;
        var change = execution.ChangeOf(call, buffer);
        if (!Makes(change, step))
            return false;
        execution.Take(call, change);
        Taken.Add(action.Action, arguments);
        return true;
    }

    private int ObjectOf(int block) => task.Sort.Objects[block - 1];

    /// <summary>An action makes at most one step, so it is enough to see where it leaves the block.</summary>
    private bool Makes(Change change, Move step)
    {
        var (vocabulary, block) = (task.Vocabulary, ObjectOf(step.Block));
        var situation = Vocabulary.SituationOf(step.To, isCovered: false);
        foreach (var (pattern, situations) in vocabulary.Properties)
        {
            if (IsTrueAfter(BlockSort.Fill(pattern, block)) != situations.HasFlag(situation))
                return false;
        }
        foreach (var (pattern, situations) in vocabulary.Placings)
        {
            if (situations.HasFlag(situation)
                && !IsTrueAfter(BlockSort.Fill(pattern, block, p: task.Sort.Places[step.ToPlace])))
                return false;
        }
        foreach (var relation in vocabulary.Relations)
        {
            if ((step.From.IsBlock && IsTrueAfter(Vocabulary.On(relation, block, ObjectOf(step.From.Block))))
                || (step.To.IsBlock && !IsTrueAfter(Vocabulary.On(relation, block, ObjectOf(step.To.Block)))))
                return false;
        }
        return step.To.IsBlock || !change.Added.Exists(IsNewOnBlock);

        bool IsTrueAfter(Fact fact) =>
            change.Added.Contains(fact) || (!change.Deleted.Contains(fact) && execution.State.Contains(fact));
    }

    private bool IsNewOnBlock(Fact added) =>
        added.Arguments.Length > 1
        && task.Sort.PatternOf(added).Pattern is var pattern
        && (task.Vocabulary.Relations.ContainsKey(pattern) || task.Vocabulary.MeansOnItself(pattern))
        && !execution.State.Contains(added);
}
