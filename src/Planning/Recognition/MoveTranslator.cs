namespace BlocksPlanner.Planning.Recognition;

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
            replay.Try(new Move(task.HeldAtStart, Blocks.Table, Blocks.Hand));
    }

    public List<string> Taken { get; } = [];

    public int SupportOf(int block) => replay.SupportOf(block);

    public string? Try(Move move)
    {
        bool isHalf = move.From == Blocks.Hand || move.To == Blocks.Hand;
        if (!task.Vocabulary.HasArm)
            return isHalf ? "this domain has no hand" : TryStep(move);
        return isHalf
            ? TryStep(move)
            : TryStep(move with { To = Blocks.Hand }) ?? TryStep(move with { From = Blocks.Hand });
    }

    private string? TryStep(Move step)
    {
        int[] around = StepAction.BlocksAround(step, replay.SupportOf);
        if (replay.Try(step) is { } obstacle)
            return obstacle;
        foreach (var (name, roles) in task.StepActions)
        {
            int[] arguments = Array.ConvertAll(roles, role => role < 0 ? ObjectOf(around[~role]) : role);
            var call = new ActionCall(task.Task.Domain.Actions[name], arguments);
            if (arguments.Contains(BlockSort.NoObject) || !execution.IsApplicable(call))
                continue;
            var change = execution.ChangeOf(call);
            if (!Makes(step, change))
                continue;
            execution.Take(call, change);
            Taken.Add(task.Task.Spell(call));
            return null;
        }
        throw new Encodings.WrongResultException("no action makes a legal step, against the proof of recognition");
    }

    private int ObjectOf(int block) => block > Blocks.Table ? task.Sort.Objects[block - 1] : BlockSort.NoObject;

    /// <summary>An action makes at most one step, so it is enough to see where it leaves the block.</summary>
    private bool Makes(Move step, Change change)
    {
        var (vocabulary, block) = (task.Vocabulary, ObjectOf(step.Block));
        return vocabulary.Shows(block, Vocabulary.SituationOf(step.To, isCovered: false), IsTrueAfter)
            && (step.From <= Blocks.Table || !vocabulary.On(block, ObjectOf(step.From)).Any(IsTrueAfter))
            && (
                step.To > Blocks.Table
                    ? vocabulary.On(block, ObjectOf(step.To)).All(IsTrueAfter)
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
