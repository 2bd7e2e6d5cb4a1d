namespace BlocksPlanner.Encodings.Unrolled;

/// <summary>What the answers for k steps say about plans. That depends on how much one step may hold.</summary>
internal interface IStepObjective
{
    /// <summary>So much is known without asking: no plan has fewer steps.</summary>
    int FewestSteps { get; }

    bool IsOver { get; }

    /// <summary>The solver has a model of so many steps.</summary>
    void TakeModel(int steps);

    /// <summary>It has none, or none that is better than the last.</summary>
    void RuleOut(int steps);
}

/// <summary>
/// One move or action in a step, so that the first model is a shortest plan. Where costs differ, the questions then go
/// on, for plans cheaper than the best.
/// </summary>
/// <param name="incumbent">Gets the bounds.</param>
/// <param name="offerModel">Hands it the plan of so many steps that the solver has just found.</param>
/// <param name="asksToTheEnd">Whether the solver is to find a model even if another search has one as good.</param>
internal sealed class SequentialSteps(Incumbent incumbent, Action<int> offerModel, bool asksToTheEnd) : IStepObjective
{
    private bool hasModel;

    public int FewestSteps => incumbent.LowerBound;

    public bool IsOver => incumbent.IsOver && (hasModel || !asksToTheEnd || incumbent.IsPastMaxLength);

    public void TakeModel(int steps)
    {
        offerModel(steps);
        hasModel = true;
    }

    public void RuleOut(int steps)
    {
        if (hasModel)
            incumbent.RuleOutCheaperPlans(length: steps);
        else
            incumbent.RaiseLowerBound(steps + 1);
    }
}

/// <summary>Several actions in a step, so that the first model has the fewest steps.</summary>
/// <param name="incumbent">Gets the bounds.</param>
/// <param name="offerModel">Hands it the plan that the solver has just found.</param>
/// <param name="asksToTheEnd">Whether the solver is to find that model even if another search has one as good.</param>
internal sealed class ParallelSteps(Incumbent incumbent, Action offerModel, bool asksToTheEnd) : IStepObjective
{
    private bool hasModel;

    public int FewestSteps => incumbent.LowerBound;

    public bool IsOver => hasModel || (incumbent.IsOver && !(asksToTheEnd && incumbent.IsProven));

    public void TakeModel(int steps)
    {
        offerModel();
        hasModel = true;
    }

    public void RuleOut(int steps) => incumbent.RaiseLowerBound(steps + 1);
}
