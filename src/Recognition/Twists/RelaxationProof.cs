namespace BlocksPlanner.Recognition.Twists;

/// <summary>
/// One way in which an action may make a step. Its ends are the table, the hand, or <see cref="Support.Anywhere"/> for
/// some block.
/// </summary>
/// <param name="Action">The schema.</param>
/// <param name="From">Where the block leaves.</param>
/// <param name="To">Where it arrives.</param>
/// <param name="Slots">The parameters that are the block and its two ends, or −1.</param>
internal sealed record StepKind(Schema Action, Support From, Support To, (int Block, int From, int To) Slots);

/// <summary>
/// Proves that no action does more than the blocks world allows: in every reachable state, it moves no block or makes
/// one legal step. It goes through a complete split into abstract states, and widens the invariant by what it finds,
/// until no action teaches more. docs/internals/recognition.md has the argument.
/// </summary>
internal sealed class RelaxationProof(Reading reading, InductiveInvariant invariant, WorkLimit work)
{
    private const int Unbound = BlockSort.NoObject;

    private readonly BlockSort sort = reading.Sort;

    public HashSet<StepKind> Steps { get; } = [];

    /// <summary>Whether a block may move without an arm, while no arm is sure to be free.</summary>
    public bool MovesBesideArms { get; private set; }

    /// <summary>Yields the actions that may do more. The proof stands if it ends without any.</summary>
    public IEnumerable<Obstacle> FindFaults()
    {
        var actions = sort.Task.Actions.Select(WhatMatters).Where(action => action.Effects is not []).ToList();
        for (int index = 0, unchanged = 0; unchanged < actions.Count; index = (index + 1) % actions.Count)
        {
            int known = invariant.Version;
            if (!IsAlwaysLegal(actions[index]))
                yield return SimulationProof.Blame(actions[index]);
            unchanged = known == invariant.Version ? unchanged + 1 : 0;
        }
    }

    private static IEnumerable<int> ParametersIn(IEnumerable<Term> terms, Schema action) =>
        terms.Where(term => term.IsVariable && term.Index < action.Parameters.Length).Select(term => term.Index);

    private Schema WhatMatters(Schema action) =>
        action with { Effects = Array.FindAll(action.Effects, effect => invariant.IsObserved(effect.Atom.Predicate)) };

    /// <summary>
    /// Parameters that no effect names, such as sizes, stay unbound, but for props of which the invariant knows.
    /// Leaving their preconditions out only adds cases.
    /// </summary>
    private bool IsAlwaysLegal(Schema action)
    {
        var terms = action.Effects.SelectMany(each => each.When.Conjuncts.Append(each.Atom), (_, it) => it.FreeTerms);
        var tested = action.Conjuncts.Where(part => part.Atoms.Any(atom => invariant.SaysSomethingOf(atom.Predicate)));
        var ofProps = ParametersIn(tested.SelectMany(part => part.FreeTerms), action)
            .Where(slot => !sort.Fits(sort.StandIn(1), action.Parameters[slot]));
        int[] slots = [.. ParametersIn(terms.SelectMany(each => each), action).Union(ofProps).Order()];
        var all = Array.FindAll(action.Conjuncts, part => ParametersIn(part.FreeTerms, action).All(slots.Contains));
        var byLastSlot =
            all.ToLookup(part => Array.IndexOf(slots, ParametersIn(part.FreeTerms, action).Append(-1).Max()) + 1);
        Condition[][] checks = [.. Enumerable.Range(0, slots.Length + 1).Select(bound => byLastSlot[bound].ToArray())];
        var props = Array.ConvertAll(slots, slot =>
            Array.FindAll(sort.Props, prop => sort.Fits(prop, action.Parameters[slot])));
        int[] binding = action.Bind([.. action.Parameters.Select(_ => Unbound)]);
        var nothing = AbstractState.Least(isHandFull: false, hasPlaces: false);
        bool isLegal = true;
        foreach (var state in reading.ArmCount == 1 ? invariant.FocusArm(nothing, 0) : [nothing])
            Continue(state, 0);
        return isLegal;

        bool MayApply(AbstractState state, Condition[] conditions)
        {
            work.Spend();
            return invariant.AllHold(conditions, binding, state) != false;
        }

        void Continue(AbstractState state, int bound)
        {
            if (!MayApply(state, checks[bound]))
                return;
            if (bound == slots.Length)
            {
                Finish(state);
                return;
            }
            var parameter = action.Parameters[slots[bound]];
            foreach (int prop in props[bound])
            {
                binding[parameter.Slot] = prop;
                Continue(state, bound + 1);
            }
            foreach (var (wider, block) in sort.Fits(sort.StandIn(1), parameter) ? invariant.WithAnyBlock(state) : [])
            {
                binding[parameter.Slot] = sort.StandIn(block);
                foreach (var focused in MayApply(wider, checks[bound + 1])
                    ? wider.Focus(block, invariant.Standing)
                    : [])
                    Continue(focused, bound + 1);
            }
        }

        void Finish(AbstractState state)
        {
            if (!MayApply(state, all))
                return;
            var change = invariant.ChangeOf(action, binding, state);
            var arms = change.Keys.Select(fact => reading.PositionIn(fact)?.Arm ?? Blocks.Anywhere);
            if (arms.FirstOrDefault(arm => arm >= 0 && state.IsFull(arm) is null, Blocks.Anywhere) is >= 0 and int open)
                invariant.FocusArm(state, open).ToList().ForEach(Finish);
            else
                isLegal &= TryObserve(action, binding, state, change);
        }
    }

    /// <summary>Returns whether the change is no step, or a legal one.</summary>
    private bool TryObserve(Schema action, int[] binding, AbstractState state, Dictionary<Fact, bool?> change)
    {
        var positions = change
            .Select(each => (Position: reading.PositionIn(each.Key), each.Value))
            .Where(each => each.Position is not null)
            .ToLookup(each => each.Value, each => each.Position ?? default);
        if (positions.Count == 0)
        {
            invariant.Observe(state, change, state);
            return true;
        }
        if (positions[null].Any() || FindStep(state, [.. positions[false]], [.. positions[true]]) is not { } step)
            return false;
        invariant.Observe(state, change, state.After(step));
        if (!step.From.IsHand || !step.To.IsHand)
            Record(action, binding, step);
        MovesBesideArms |= !step.From.IsHand && !step.To.IsHand && invariant.WorkingArms.All(state.MayBeFull);
        return true;
    }

    /// <summary>The legal step that leaves and reaches just these positions, or null.</summary>
    private Move? FindStep(AbstractState state, BlockPosition[] left, BlockPosition[] reached)
    {
        int block = left.Concat(reached).First().Block;
        if (left.Length > 1 || reached.Length > 1 || !state.AllBlocks.Contains(block))
            return null;
        var from = left.FirstOrDefault(reading.Unplaced(block));
        var to = reached.FirstOrDefault(reading.Unplaced(block));
        bool hasRoom =
            to.Support.IsBlock ? IsClear(to.Support.Block) && !state.SupportOf(to.Support.Block).IsHand
            : !to.Support.IsHand || state.IsFull(to.Arm) == false;
        return from == new BlockPosition(to.Block, state.SupportOf(block), state.PlaceOf(block))
            && IsClear(block) && hasRoom
            ? new Move(block, from.Support, to.Support, from.Arm, to.Arm)
            : null;

        bool IsClear(int each) => state.AllBlocks.Contains(each) && state.CoverOf(each) == Blocks.Nothing;
    }

    private void Record(Schema action, int[] binding, Move step)
    {
        var slots = (SlotOf(step.Block), SlotOf(step.From), SlotOf(step.To));
        var whole = reading.Task.Domain.Actions.First(each => each.Offset == action.Offset);
        Steps.Add(new StepKind(whole, KindOf(step.From), KindOf(step.To), slots));

        int SlotOf(Support end) =>
            end.IsBlock ? Array.IndexOf(binding, sort.StandIn(end.Block), 0, action.Parameters.Length) : -1;

        static Support KindOf(Support end) => end.IsBlock ? Support.Anywhere : end.IsHand ? end : Support.Table;
    }
}
