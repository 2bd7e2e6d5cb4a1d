namespace BlocksPlanner.Recognition.Twists;

/// <summary>Meets the goals that an action which moves no block can reach, such as that a block is painted.</summary>
internal sealed class FurtherGoals
{
    private readonly ActionSelector selector;

    /// <summary>By their first block, or under "nothing".</summary>
    private readonly ILookup<int, (GoalLiteral Goal, PartialCall[] Calls)> goals;

    private readonly ILookup<int, GoalLiteral> ofMoves;

    /// <summary>The blocks whose goals are worth a try.</summary>
    private readonly HashSet<int> due;

    public FurtherGoals(Twist twist, ActionSelector selector)
    {
        this.selector = selector;
        var others =
            from goal in twist.Literals
            where twist.Reading.PositionIn(goal.Fact) is null
                && twist.Reading.Task.Domain.Fluents.Contains(goal.Fact.Predicate)
            let calls = PartialCall.Achieving(twist.Reading.Task, goal).Where(call => selector.IsIdle(call.Action))
            select (Goal: goal, Calls: calls.ToArray());
        var byKind = others.ToLookup(each => each.Calls is []);
        goals = byKind[false].ToLookup(each => BlockOf(each.Goal));
        ofMoves = byKind[true].Select(each => each.Goal).ToLookup(BlockOf);
        due = [.. goals.Select(each => each.Key)];

        int BlockOf(GoalLiteral goal) => twist.Reading.Sort.PatternOf(goal.Fact).X;
    }

    public bool Exist => goals.Count > 0;

    /// <summary>A block's unmet goals that only an action which moves a block can reach.</summary>
    public List<GoalLiteral> LeftToMoves(int block) =>
        [.. ofMoves[block].Where(goal => selector.State.Contains(goal.Fact) != goal.Value)];

    /// <summary>Notes that a block has moved, or has been uncovered.</summary>
    public void Reconsider(int block)
    {
        if (block != Blocks.Nothing && goals.Contains(block))
            due.Add(block);
    }

    /// <summary>
    /// Tries the goals of the blocks that are ready. One that is covered waits until it is reconsidered.
    /// </summary>
    public void Try(Predicate<int> isReady, Predicate<int> isCovered) =>
        due.RemoveWhere(block =>
            isReady(block) && (goals[block].Count(Meet) == goals[block].Count() || isCovered(block)));

    public void TryAll() => _ = goals.SelectMany(each => each).Count(Meet);

    private bool Meet((GoalLiteral Goal, PartialCall[] Calls) each) =>
        selector.State.Contains(each.Goal.Fact) == each.Goal.Value
        || selector.Take(each.Calls, each.Goal.IsMetBy) is not null;
}
