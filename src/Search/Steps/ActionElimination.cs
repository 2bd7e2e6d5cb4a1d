namespace BlocksPlanner.Search.Steps;

/// <summary>
/// Greedy action elimination (Nakhost and Müller): tries a plan without each action, and without the later ones that
/// then cannot be taken. A sequence is a plan with one action in each step.
/// </summary>
/// <param name="task">What the plans are for.</param>
/// <param name="isLegal">Judges steps that reach the goal, where that is not all that they must do.</param>
/// <param name="cancellation">Ends it early, with a plan all the same.</param>
internal sealed class ActionElimination(
    GroundTask task,
    Func<List<GroundAction[]>, bool>? isLegal,
    CancellationToken cancellation)
{
    private readonly ulong[] before = new ulong[task.StateWords], end = new ulong[task.StateWords];

    public static List<GroundAction> Shorten(GroundTask task, IEnumerable<GroundAction> plan, CancellationToken stop) =>
    [
        .. new ActionElimination(task, isLegal: null, stop)
            .Shorten([.. plan.Select(action => new[] { action })])
            .SelectMany(step => step),
    ];

    public List<GroundAction[]> Shorten(List<GroundAction[]> steps)
    {
        // To drop an action may free an earlier one.
        for (bool hasDropped = true; hasDropped;)
        {
            hasDropped = false;
            ulong[] state = task.InitialState();
            for (int step = 0; step < steps.Count; Take(steps[step++], state, without: -1))
            {
                for (int action = steps[step].Length - 1; action >= 0; action--)
                {
                    if (!cancellation.Polled().IsCancellationRequested
                        && Without(steps, step, action, state) is { } shorter)
                        (steps, hasDropped) = (shorter, true);
                }
            }
            steps = steps.FindAll(step => step is not []);
        }
        return steps;
    }

    /// <summary>Null if that is no plan.</summary>
    private List<GroundAction[]>? Without(List<GroundAction[]> steps, int first, int action, ulong[] state)
    {
        state.CopyTo(end, 0);
        for (int step = first; step < steps.Count; step++)
            Take(steps[step], end, step == first ? action : -1);
        if (!task.Goal.HoldsIn(end))
            return null;

        state.CopyTo(end, 0);
        var shorter = steps[..first];
        for (int step = first; step < steps.Count; step++)
        {
            int without = step == first ? action : -1;
            shorter.Add([.. steps[step].Where((each, index) => index != without && each.Precondition.HoldsIn(end))]);
            Take(shorter[^1], end, without: -1);
        }
        return isLegal?.Invoke(shorter) == false ? null : shorter;
    }

    /// <summary>Takes the actions that apply at the start of a step.</summary>
    private void Take(GroundAction[] step, ulong[] state, int without)
    {
        if (step is [var only] && !only.Precondition.HoldsIn(state))
            return;
        state.CopyTo(before, 0);
        for (int index = 0; index < step.Length; index++)
        {
            if (index == without || !step[index].Precondition.HoldsIn(before))
                continue;
            foreach (var (condition, literal) in step[index].Effects)
            {
                if (condition.HoldsIn(before))
                    literal.SetIn(state);
            }
        }
        task.Derive(state);
    }
}
