namespace BlocksPlanner.Search.Steps;

/// <summary>A literal that an action relies on, if it is true.</summary>
/// <param name="Literal">Never a derived one.</param>
/// <param name="IsSure">Whether it is true wherever the action applies.</param>
internal readonly record struct Need(AtomLiteral Literal, bool IsSure);

/// <summary>
/// When actions may share a step. All apply in the state before it, their effects agree, and none undoes what another
/// needs: any other in a ∀-step, or a later one in an ∃-step. Taken in turn, each then has the effects that it would
/// have had at the start.
/// </summary>
internal sealed class Interference(GroundTask task)
{
    private readonly Dictionary<int, GroundCondition> bodies = task.BodiesByAtom();

    /// <summary>
    /// The literals of its precondition; and both values of each atom that decides an effect. A derived literal stands
    /// for those that it rests on.
    /// </summary>
    public Need[] NeedsOf(GroundAction action)
    {
        task.Cancellation.Polled().ThrowIfCancellationRequested();
        var precondition = action.Precondition;
        bool isPlain = bodies.Count == 0 && precondition.Disjunctions is [];
        if (isPlain && Array.TrueForAll(action.Effects, effect => effect.Condition == GroundCondition.True))
            return Array.ConvertAll(precondition.Literals, literal => new Need(literal, IsSure: true));

        var deciding = action.Effects.SelectMany(effect => effect.Condition.AllLiterals);
        Stack<AtomLiteral> open = new([.. precondition.AllLiterals, .. deciding, .. deciding.Select(each => !each)]);
        HashSet<AtomLiteral> seen = [], sure = [.. precondition.Literals];
        List<Need> needs = [];
        while (open.TryPop(out var literal))
        {
            if (!seen.Add(literal))
                continue;
            if (!task.IsDerived(literal.Atom))
                needs.Add(new(literal, sure.Contains(literal)));
            foreach (var part in bodies.GetValueOrDefault(literal.Atom)?.AllLiterals ?? [])
                open.Push(literal.IsPositive ? part : !part);
        }
        return [.. needs];
    }

    /// <summary>Why some steps are not a plan, or null. It takes no clauses.</summary>
    public string? FindFault(IEnumerable<GroundAction[]> steps, bool inEveryOrder)
    {
        ulong[] state = task.InitialState();
        foreach (var (index, step) in steps.Index())
        {
            if (FindFault(step, state, inEveryOrder) is { } fault)
                return $"in step {index + 1}, {fault}";
            foreach (var action in step)
                task.Apply(action, [.. state], state);
        }
        return task.Goal.HoldsIn(state) ? null : "the steps do not reach the goal";
    }

    /// <summary>
    /// Puts each action in the first step after all that write what it touches, or need what it writes.
    /// </summary>
    public List<GroundAction[]> Pack(IEnumerable<GroundAction> plan)
    {
        int[] afterWrite = new int[task.Atoms.Length], afterUse = new int[task.Atoms.Length];
        List<List<GroundAction>> steps = [];
        foreach (var action in plan)
        {
            int[] reads = Array.ConvertAll(NeedsOf(action), need => need.Literal.Atom),
                writes = Array.ConvertAll(action.Effects, effect => effect.Literal.Atom);
            int step = reads.Select(atom => afterWrite[atom]).Concat(writes.Select(atom => afterUse[atom]))
                .Append(0).Max();
            if (step == steps.Count)
                steps.Add([]);
            steps[step].Add(action);
            foreach (int atom in writes)
                afterWrite[atom] = step + 1;
            foreach (int atom in reads.Concat(writes))
                afterUse[atom] = Math.Max(afterUse[atom], step + 1);
        }
        return steps.ConvertAll(step => step.ToArray());
    }

    private string? FindFault(GroundAction[] step, ulong[] state, bool inEveryOrder)
    {
        var causes = (
            from each in step.Index()
            from effect in each.Item.Effects
            where effect.Condition.HoldsIn(state)
            select (effect.Literal, each.Index)
        ).ToLookup(each => each.Literal, each => each.Index);
        foreach (var (index, action) in step.Index())
        {
            if (!action.Precondition.HoldsIn(state))
                return $"{Spell(index)} does not apply at the start";
            var undoers = NeedsOf(action).Where(need => need.Literal.HoldsIn(state))
                .SelectMany(need => causes[!need.Literal])
                .Where(other => other < index || (inEveryOrder && other > index));
            if (undoers.FirstOrDefault(-1) is >= 0 and int undoer)
                return $"{Spell(undoer)} undoes what {Spell(index)} needs";
        }
        return causes.FirstOrDefault(same => causes.Contains(!same.Key)) is { } contested
            ? $"{Spell(contested.First())} undoes an effect of {Spell(causes[!contested.Key].First())}"
            : null;

        string Spell(int index) => task.Lifted.Spell(step[index].Call);
    }
}
