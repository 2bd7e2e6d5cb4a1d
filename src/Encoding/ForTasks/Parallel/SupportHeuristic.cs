namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// Branches on actions that support open goals (Rintanen, 2012). From each goal it goes back in time. If an action that
/// is taken makes it true, that action's needs are goals in turn. If it gets to a state in which the goal is false, an
/// action that would make it true there is a candidate. Without candidates, the plan is whole, and no more is taken.
/// </summary>
internal sealed class SupportHeuristic(TaskUnrolling unrolling, GroundTask task) : IAdvisor
{
    private const int MostCandidates = 10;

    private readonly Dictionary<int, GroundCondition> bodies = task.BodiesByAtom();

    /// <summary>Those that must have become true earliest come first.</summary>
    private readonly PriorityQueue<(AtomLiteral Literal, int Time), int> goals = new();

    private readonly List<Literal> candidates = [];
    private readonly SeededRandom random = new(1);

    /// <summary>By variable, the last traversal that met it.</summary>
    private int[] visits = [];

    private int traversals;

    /// <summary>
    /// Once the plan is whole, the number of conflicts then, and how many actions are known to have values.
    /// </summary>
    private (long Conflicts, int Settled) whole = (-1, 0);

    /// <summary>The time at which the goal is wanted.</summary>
    public int Horizon
    {
        get;
        set => (field, whole) = (value, (-1, 0));
    }

    public long Work { get; private set; }

    public Literal? Advise(Assignment values, long conflicts)
    {
        if (whole.Conflicts != conflicts)
        {
            FindCandidates(values);
            if (candidates is not [])
                return candidates[random.Below(candidates.Count)];
            whole = (conflicts, 0);
        }
        int actions = unrolling.Table.Actions.Length;
        for (; whole.Settled < actions * unrolling.Steps.Count; whole.Settled++)
        {
            if (unrolling.Steps[whole.Settled / actions].Taken[whole.Settled % actions] is var taken && values.IsFree(taken))
                return !taken;
        }
        return null;
    }

    private void FindCandidates(Assignment values)
    {
        if (visits.Length < values.Capacity)
            visits = new int[values.Capacity];
        traversals++;
        candidates.Clear();
        goals.Clear();
        Want(task.Goal, Horizon, values);
        for (int latest = int.MaxValue; candidates.Count < MostCandidates && goals.TryDequeue(out var goal, out _);)
        {
            if (FindSupport(goal.Literal, goal.Time, values) is not var (effect, time))
                continue;
            var cause = unrolling.Steps[time].Causes[effect];
            if (values.IsFree(cause))
            {
                // Further candidates serve the first, and so come before it.
                if (time > latest)
                    return;
                latest = candidates is [] ? time : latest;
                candidates.Add(cause);
            }
            var (action, (condition, _)) = unrolling.Table.Effects[effect];
            Want(unrolling.Table.Actions[action].Precondition, time, values);
            Want(condition, time, values);
        }
    }

    private void Want(GroundCondition condition, int time, Assignment values)
    {
        var state = unrolling.States[time];
        foreach (var literal in condition.Literals)
        {
            Work += 10;
            if (visits[state[literal].Variable] == traversals)
                continue;
            visits[state[literal].Variable] = traversals;
            if (bodies.Count > 0 && bodies.TryGetValue(literal.Atom, out var body))
            {
                Want(literal.IsPositive ? body : GroundCondition.True, time, values);
                continue;
            }
            int since = time;
            while (since > 0 && values.IsTrue(unrolling.States[since - 1][literal]))
                since--;
            Work += 2 * (time - since);
            if (since > 0)
                goals.Enqueue((literal, time), since);
        }
        foreach (var alternatives in condition.Disjunctions)
            Want(Likeliest(alternatives, state, values), time, values);
    }

    /// <summary>One that holds, or else the first that still may.</summary>
    private GroundCondition Likeliest(GroundCondition[] alternatives, GroundState state, Assignment values)
    {
        GroundCondition? open = null;
        foreach (var alternative in alternatives)
        {
            var (holds, mayHold) = (true, true);
            foreach (var literal in alternative.Literals)
                (holds, mayHold) = (holds && values.IsTrue(state[literal]), mayHold && !values.IsTrue(!state[literal]));
            Work += 2 * alternative.Literals.Length;
            if (holds)
                return alternative;
            open ??= mayHold ? alternative : null;
        }
        return open ?? GroundCondition.True;
    }

    /// <summary>
    /// The effect that makes a literal true by a time, or that could; null if it may be true from the start.
    /// </summary>
    private (int Effect, int Time)? FindSupport(AtomLiteral literal, int by, Assignment values)
    {
        int[] achievers = unrolling.Table.AchieversOf(literal);
        for (int time = by - 1; time >= 0; time--)
        {
            var (step, free) = (unrolling.Steps[time], -1);
            Work += 2;
            // An effect that takes place has made the literal true afterwards.
            if (!values.IsTrue(step.Next[literal]) && !values.IsTrue(!step.Now[literal]))
                continue;
            Work += achievers.Length;
            foreach (int effect in achievers)
            {
                if (values.IsTrue(step.Causes[effect]))
                    return (effect, time);
                free = free < 0 && values.IsFree(step.Causes[effect]) ? effect : free;
            }
            if (values.IsTrue(!step.Now[literal]))
                return free < 0 ? null : (free, time);
        }
        return null;
    }
}
