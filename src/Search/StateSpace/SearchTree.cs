namespace BlocksPlanner.Search.StateSpace;

/// <summary>
/// The states seen so far, each with the action and the state that led to it. State 0 is the initial one.
/// </summary>
internal sealed class SearchTree
{
    private readonly GroundTask task;
    private readonly List<(int Parent, int Action)> origins = [default];
    private readonly ulong[] next;

    public SearchTree(GroundTask task)
    {
        (this.task, next, States) = (task, new ulong[task.StateWords], new StateTable(task.StateWords));
        States.Add(task.InitialState(), out _);
    }

    public StateTable States { get; }

    public int ParentOf(int state) => origins[state].Parent;

    public bool IsGoal(int state) => task.Goal.HoldsIn(States[state]);

    /// <summary>Takes an applicable action. Returns whether the state that it leads to is new.</summary>
    public bool Extend(int parent, int action, out int child)
    {
        task.Cancellation.Polled().ThrowIfCancellationRequested();
        task.Apply(task.Actions[action], States[parent], next);
        if (!States.Add(next, out child))
            return false;
        origins.Add((parent, action));
        return true;
    }

    public void Reattach(int child, int parent, int action) => origins[child] = (parent, action);

    public List<GroundAction> PathTo(int state)
    {
        List<GroundAction> path = [];
        for (; state != 0; state = origins[state].Parent)
            path.Add(task.Actions[origins[state].Action]);
        path.Reverse();
        return path;
    }
}
