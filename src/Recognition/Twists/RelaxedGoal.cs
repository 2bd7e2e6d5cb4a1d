namespace BlocksPlanner.Recognition.Twists;

/// <summary>A fact, and the value that the goal wants it to have.</summary>
internal readonly record struct GoalLiteral(Fact Fact, bool Value)
{
    public bool IsMetBy(Change change) => (Value ? change.Added : change.Deleted).Contains(Fact);
}

/// <summary>What follows from a goal about where blocks end. The rest of it is left out.</summary>
internal sealed class RelaxedGoal
{
    private readonly Reading reading;
    private readonly InductiveInvariant invariant;
    private readonly Dictionary<(Fact, bool), Situations> allowedByPattern = [];
    private readonly Situations[] allowed;

    public RelaxedGoal(Reading reading, InductiveInvariant invariant, IReadOnlyList<GoalLiteral> literals)
    {
        (this.reading, this.invariant) = (reading, invariant);
        var blocks = Blocks.UpTo(reading.Sort.Objects.Length).ToList();
        allowed = [.. Enumerable.Repeat(~Situations.None, blocks.Count + 1)];
        List<Placement> placements = [];
        List<GoalLiteral> ofArms = [];
        foreach (var (fact, value) in literals)
        {
            var (pattern, x, y) = reading.Sort.PatternOf(fact);
            if (value && reading.PositionIn(fact) is { Support.IsBlock: true } position)
                placements.Add(new Placement(position.Block, position.Support));
            else if (x > 0 && y == 0 && invariant.SaysSomethingOf(fact.Predicate))
                allowed[x] &= Allowed(pattern, value);
            else if (x == 0 && invariant.SaysSomethingOf(fact.Predicate))
                ofArms.Add(new(fact, value));
        }

        var onTable = blocks.Where(block => IsWithin(block, Situations.OnTable | Situations.OnItself));
        Goal = new Goal(
            blocks.Count,
            placements.Concat(onTable.Select(block => new Placement(block, Support.Table))),
            blocks.Where(block => IsWithin(block, Situations.Clear | Situations.ClearOnItself | Situations.Held))
        );
        MustEndHeld = blocks.FindAll(block => IsWithin(block, Situations.Held));
        bool mayHold = invariant.WorkingArms.Any(arm => ofArms.TrueForAll(literal => MayHoldWhileFull(literal, arm)));
        MayEndHeld = [.. blocks.Where(block => mayHold && allowed[block].HasFlag(Situations.Held) && IsFree(block))];
    }

    public Goal Goal { get; }

    public HashSet<int> MayEndHeld { get; }

    public List<int> MustEndHeld { get; }

    private static AbstractState Nothing => AbstractState.Least(isHandFull: false, hasPlaces: false);

    /// <summary>Its atoms, and those of each "for all" that has one changing atom.</summary>
    public static List<GoalLiteral> LiteralsOf(PlanningTask task, Evaluator statics)
    {
        List<GoalLiteral> literals = [];
        int[] binding = task.Goal.Bind([]);
        foreach (var part in task.Goal.Conjuncts)
        {
            if (part is Atom atom)
                literals.Add(new(atom.Ground(binding), atom.IsPositive));
            if (part is not Exists { IsPositive: false, Query: var none })
                continue;
            var changes = none.Conjuncts.ToLookup(each => each.Atoms.Any(it => !task.Domain.IsStatic(it.Predicate)));
            if (changes[true].ToList() is [Atom denied])
                statics.ForEach(new Query(none.Variables, [.. changes[false]]), binding, () =>
                    literals.Add(new(denied.Ground(binding), !denied.IsPositive)));
        }
        return [.. literals.Distinct()];
    }

    /// <summary>A literal that holds nowhere is left for the general road to blame.</summary>
    private bool IsWithin(int block, Situations situations) =>
        (allowed[block] & invariant.Reachable) is not Situations.None and var left && situations.HasFlag(left)
        && allowed[block] != ~Situations.None;

    private bool IsFree(int block) => Goal.SupportOf(block).IsAnywhere && Goal.CoverOf(block) == Blocks.Nothing;

    private bool MayHoldWhileFull(GoalLiteral literal, int arm) =>
        invariant.ValueOf(literal.Fact, Nothing.WithArm(arm, isFull: true)) != !literal.Value;

    private Situations Allowed(Fact pattern, bool value)
    {
        if (allowedByPattern.TryGetValue((pattern, value), out var known))
            return known;
        var situations =
            from each in invariant.WithAnyBlock(Nothing)
            from state in each.State.Focus(each.Block, invariant.Standing)
            where invariant.ValueOf(BlockSort.Fill(pattern, reading.Sort.StandIn(each.Block)), state) != !value
            select AbstractSemantics.SituationOf(each.Block, state);
        return allowedByPattern[(pattern, value)] = situations.Aggregate(Situations.None, (all, one) => all | one);
    }
}
