namespace BlocksPlanner.Answers.Steps;

/// <summary>Time stamps give the order of a plan, as they do in VAL. Only the steps that have one are kept.</summary>
internal sealed class TimeStamps
{
    private readonly List<(PlanStep Step, decimal Time)> stamped = [];
    private PlanStep? firstLoose;
    private int looseCount;

    public void Add(PlanStep step, decimal? time)
    {
        if (time is { } stamp)
            stamped.Add((step, stamp));
        else
            (firstLoose, looseCount) = (firstLoose ?? step, looseCount + 1);
    }

    /// <summary>The plan; or null if it is the steps as they came.</summary>
    public IEnumerable<PlanStep>? Reorder(Action<int, string> warn)
    {
        if (stamped is [])
            return null;
        if (stamped.GroupBy(each => each.Time, each => each.Step).FirstOrDefault(same => same.Count() > 1) is { } tie)
            WarnOfTie(tie.First().Line, tie.ElementAt(1).Line, warn);
        if (stamped.Zip(stamped.Skip(1)).All(pair => pair.First.Time <= pair.Second.Time))
            return null;
        var sorted = stamped.OrderBy(each => each.Time).Select(each => each.Step);
        return firstLoose is { } loose
            ? Enumerable.Repeat<PlanStep>(new UnstampedStep(loose.Line, loose.Text), looseCount).Concat(sorted)
            : sorted;
    }

    /// <summary>The plan with its times, in their order; or null if it has no time stamps.</summary>
    public IEnumerable<PlanStep>? InParallel()
    {
        if (stamped is [])
            return null;
        var sorted = stamped.OrderBy(each => each.Time).Select(each => each.Step with { Time = each.Time });
        if (firstLoose is not { } loose)
            return sorted;
        var rejected = new RejectedStep(loose.Line, loose.Text, "this has no time stamp, so it belongs to no step");
        return Enumerable.Repeat(loose as UnreadableStep ?? (PlanStep)rejected, looseCount).Concat(sorted);
    }

    private static void WarnOfTie(int first, int second, Action<int, string> warn) =>
        warn(
            second,
            (first == second ? "these actions have" : $"line {first} has")
                + " the same time stamp. The actions were taken one after another; --steps forall or --steps exists "
                + "judges them as parallel"
        );
}
