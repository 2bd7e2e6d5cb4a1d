namespace BlocksPlanner.Recognition;

/// <summary>Makes moves by taking the domain's own actions. A move that is illegal says why.</summary>
internal sealed class MoveTranslator
{
    private readonly BlocksTask task;
    private readonly Execution execution;
    private readonly Replay replay;

    public MoveTranslator(BlocksTask task, Execution execution)
    {
        (this.task, this.execution, replay) = (task, execution, new Replay(task.Whole));
        if (task.HeldAtStart != Blocks.Nothing)
            replay.Try(new Move(task.HeldAtStart, Support.Table, Support.Hand));
    }

    public List<string> Taken { get; } = [];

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
        int[] around = StepAction.ObjectsAround(step, replay.SupportOf, ObjectOf, place => task.Sort.Places[place]);
        foreach (var (action, roles) in task.StepActions)
        {
            int[] arguments = Array.ConvertAll(roles, role => role < 0 ? around[~role] : role);
            var call = new ActionCall(task.Task.Domain.Actions[action], arguments);
            if (arguments.Contains(BlockSort.NoObject) || !execution.IsApplicable(call))
                continue;
            var change = execution.ChangeOf(call);
            if (!Makes(step, change))
                continue;
            execution.Take(call, change);
            Taken.Add(task.Task.Spell(call));
            return null;
        }
        throw new WrongResultException("no action makes a legal step, against the proof of recognition");
    }

    private int ObjectOf(int block) => task.Sort.Objects[block - 1];

    /// <summary>An action makes at most one step, so it is enough to see where it leaves the block.</summary>
    private bool Makes(Move step, Change change)
    {
        var (vocabulary, block) = (task.Vocabulary, ObjectOf(step.Block));
        var situation = Vocabulary.SituationOf(step.To, isCovered: false);
        return vocabulary.Shows(block, situation, IsTrueAfter)
            && vocabulary.Placings.All(each =>
                !each.Value.HasFlag(situation)
                || IsTrueAfter(BlockSort.Fill(each.Key, block, p: task.Sort.Places[step.ToPlace]))
            )
            && (!step.From.IsBlock || !vocabulary.On(block, ObjectOf(step.From.Block)).Any(IsTrueAfter))
            && (
                step.To.IsBlock
                    ? vocabulary.On(block, ObjectOf(step.To.Block)).All(IsTrueAfter)
                    : !change.Added.Exists(PutsBlockOnBlock)
            );

        bool IsTrueAfter(Fact fact) =>
            change.Added.Contains(fact) || (execution.State.Contains(fact) && !change.Deleted.Contains(fact));

        bool PutsBlockOnBlock(Fact added) =>
            task.Sort.PatternOf(added).Pattern is var pattern
            && (vocabulary.Relations.ContainsKey(pattern) || vocabulary.MeansOnItself(pattern))
            && !execution.State.Contains(added);
    }
}
