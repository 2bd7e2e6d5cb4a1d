using System.Numerics;

namespace BlocksPlanner.Recognition.Twists;

/// <summary>
/// Takes actions for a purpose, without grounding. Where none applies, it first looks for the cheapest actions that
/// move no block and make one apply, such as a robot's journey.
/// </summary>
internal sealed class ActionSelector(Twist twist, WorkLimit work)
{
    /// <summary>For one purpose.</summary>
    private const int MostStates = 2000;

    private readonly PlanningTask task = twist.Reading.Task;
    private readonly Execution execution = new(twist.Reading.Task, work);
    private readonly HashSet<GoalLiteral> goals =
        [.. twist.Literals.Where(each => twist.Reading.PositionIn(each.Fact) is null)];
    private readonly Dictionary<(int, BigInteger), Query> queries = [];
    private readonly Dictionary<int, Schema[]> helpers = [];

    public List<ActionCall> Taken { get; } = [];

    public FactTable State => execution.State;

    public bool MeetsGoal => !execution.UnmetGoals().Any();

    public bool IsIdle(Schema action) => !Array.Exists(twist.Reading.Movers, mover => mover.Offset == action.Offset);

    /// <summary>Takes the best of some calls whose change serves, and returns that; or takes nothing.</summary>
    public Change? Take(IReadOnlyList<PartialCall> calls, Predicate<Change> serves)
    {
        var best = FindBest(calls, serves);
        if (best is null && FindPreparation(calls, serves) is { } preparation)
        {
            preparation.ForEach(each => Take(each));
            best = FindBest(calls, serves);
        }
        return best is { } call ? Take(call) : null;
    }

    private Change Take(ActionCall call)
    {
        var change = ChangeOf(call);
        execution.Take(call, change);
        Taken.Add(call);
        return change;
    }

    /// <summary>One that gains the most goals, and then costs least.</summary>
    private ActionCall? FindBest(IReadOnlyList<PartialCall> calls, Predicate<Change> serves)
    {
        List<ActionCall> able = [];
        foreach (var partial in calls)
            able.AddRange(Complete(partial).Where(call => task.CostOf(call) is not null && serves(ChangeOf(call))));
        return able switch
        {
            [] => null,
            [var only] => only,
            _ => able.MinBy(call => (-GoalsGained(ChangeOf(call)), task.CostOf(call))),
        };
    }

    private Change ChangeOf(ActionCall call) => execution.NetChangeOf(call);

    private List<ActionCall> Complete(PartialCall call)
    {
        if (!queries.TryGetValue(call.Shape, out var query))
            query = queries[call.Shape] = new Query([.. call.Unbound], call.Action.Conjuncts);
        return execution.Calls(call.Action, query, call.Arguments);
    }

    private IEnumerable<Fact> Flipped(Change change) =>
        change.Added.Where(fact => !State.Contains(fact)).Union(change.Deleted);

    private int GoalsGained(Change change) =>
        Flipped(change).Sum(fact =>
            (goals.Contains(new(fact, !State.Contains(fact))) ? 1 : 0)
                - (goals.Contains(new(fact, State.Contains(fact))) ? 1 : 0));

    /// <summary>Uniform-cost search. A state is the facts in which it differs from the present one.</summary>
    private List<ActionCall>? FindPreparation(IReadOnlyList<PartialCall> calls, Predicate<Change> serves)
    {
        var actions = calls.SelectMany(call => HelpersOf(call.Action)).DistinctBy(action => action.Offset).ToList();
        HashSet<int> changing = [.. actions.SelectMany(each => each.Effects, (_, effect) => effect.Atom.Predicate)];
        if (actions is [] || !calls.Any(call => MayApplyAfter(call, changing)))
            return null;
        HashSet<HashSet<Fact>> closed = new(HashSet<Fact>.CreateSetComparer());
        PriorityQueue<(HashSet<Fact> Flipped, List<ActionCall> Path), (Cost Cost, int Length)> open = new();
        open.Enqueue(([], []), (0, 0));
        while (closed.Count < MostStates && open.TryDequeue(out var node, out var spent))
        {
            if (!closed.Add(node.Flipped))
                continue;
            execution.Flip(node.Flipped);
            bool isReady = FindBest(calls, serves) is not null;
            foreach (var call in isReady ? [] : actions.SelectMany(execution.ApplicableCalls))
            {
                work.Spend(node.Path.Count + node.Flipped.Count);
                HashSet<Fact> next = [.. node.Flipped];
                next.SymmetricExceptWith(Flipped(ChangeOf(call)));
                if (task.CostOf(call) is { } cost)
                    open.Enqueue((next, [.. node.Path, call]), (spent.Cost + cost, spent.Length + 1));
            }
            execution.Flip(node.Flipped);
            if (isReady)
                return node.Path;
        }
        return null;
    }

    /// <summary>Whether those of its preconditions hold that no change to some predicates would mend.</summary>
    private bool MayApplyAfter(PartialCall call, HashSet<int> changing)
    {
        var lasting = Array.FindAll(call.Action.Conjuncts, part =>
            !part.Atoms.Any(atom => changing.Contains(atom.Predicate) || task.Domain.Derived.Contains(atom.Predicate)));
        var named = call.Unbound.Where(each => lasting.Any(part => part.FreeTerms.Contains(new(true, each.Slot))));
        return execution.Calls(call.Action, new Query([.. named], lasting), call.Arguments) is not [];
    }

    /// <summary>The actions that move no block, and bring about what an action or another of them needs.</summary>
    private Schema[] HelpersOf(Schema action)
    {
        if (helpers.TryGetValue(action.Offset, out var known))
            return known;
        HashSet<(int Predicate, bool Value)> needed = [];
        Need(action.AtomsRead);
        return helpers[action.Offset] = [.. task.Domain.Actions.Where(Helps)];

        bool Helps(Schema other) =>
            IsIdle(other) && other.Effects.Any(each => needed.Contains((each.Atom.Predicate, each.Atom.IsPositive)));

        void Need(IEnumerable<Atom> atoms)
        {
            foreach (var atom in atoms.Where(atom => needed.Add((atom.Predicate, atom.IsPositive))))
            {
                var rules = task.Domain.AxiomsFor[atom.Predicate].SelectMany(axiom => axiom.AtomsRead);
                Need(rules.Select(each => each with { IsPositive = each.IsPositive == atom.IsPositive }));
                Need(task.Domain.Actions.Where(Helps).SelectMany(other => other.AtomsRead));
            }
        }
    }
}
