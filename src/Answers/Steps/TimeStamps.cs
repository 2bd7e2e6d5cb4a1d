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
        var byTime = stamped.DistinctBy(each => each.Step.Line).GroupBy(each => each.Time, each => each.Step.Line);
        if (byTime.FirstOrDefault(lines => lines.Count() > 1) is { } tie)
            warn(tie.ElementAt(1), $"line {tie.First()} has the same time stamp, and is taken first");
        if (stamped.Zip(stamped.Skip(1)).All(pair => pair.First.Time <= pair.Second.Time))
            return null;
        var sorted = stamped.OrderBy(each => each.Time).Select(each => each.Step);
        return firstLoose is { } loose
            ? Enumerable.Repeat<PlanStep>(new UnstampedStep(loose.Line, loose.Text), looseCount).Concat(sorted)
            : sorted;
    }
}
