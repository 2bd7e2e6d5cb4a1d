namespace BlocksPlanner.Recognition;

/// <summary>
/// An action, by its number, that makes a step. Each argument is a prop, or else ~i for the ith of the objects around
/// the step.
/// </summary>
internal sealed record StepAction(int Action, int[] Arguments)
{
    /// <summary>
    /// The block that moves, where from, where to, what those two stand on, and the two places; or no object.
    /// </summary>
    public static int[] ObjectsAround(
        Move step,
        Func<int, Support> supportOf,
        Func<int, int> ofBlock,
        Func<int, int> ofPlace
    )
    {
        return
        [
            ofBlock(step.Block), Of(step.From), Of(step.To), Under(step.From), Under(step.To),
            OfPlace(step.FromPlace), OfPlace(step.ToPlace),
        ];

        int Of(Support support) => support.IsBlock ? ofBlock(support.Block) : BlockSort.NoObject;

        int Under(Support support) => support.IsBlock ? Of(supportOf(support.Block)) : BlockSort.NoObject;

        int OfPlace(int place) => place >= 0 ? ofPlace(place) : BlockSort.NoObject;
    }
}

/// <summary>
/// Proves that a domain, read through a vocabulary, is the blocks world for any number of blocks: each action makes at
/// most one legal step, and each legal step is made by some action. Both halves go through a complete split into
/// abstract states, and accept only what is sure in each. docs/internals/recognition.md has the argument.
/// </summary>
internal sealed class SimulationProof(
    BlockSort sort,
    Vocabulary vocabulary,
    Dictionary<Fact, bool?> constants,
    WorkLimit work
)
{
    private readonly VocabularySemantics semantics = new(sort, vocabulary, constants, work);

    /// <summary>
    /// Among them, an action for every legal step; filled in by <see cref="FindStepsWithoutAction"/>.
    /// </summary>
    public List<StepAction> StepActions { get; } = [];

    private AbstractState[] Hands =>
        [
            .. Enumerable
                .Range(0, vocabulary.HasArm ? 2 : 1)
                .Select(held => AbstractState.Least(isHandFull: held == 1, hasPlaces: sort.Places is not [])),
        ];

    /// <summary>
    /// The first half. On the way the vocabulary learns which facts are noise, and what holds of a block on itself; the
    /// pass that counts is one in which it learns nothing. Returns what failed, or null.
    /// </summary>
    public Obstacle? FindIllegalAction()
    {
        for (Schema? illegal = null; ;)
        {
            var known = (vocabulary.Noise.Count, vocabulary.Reachable);
            if (illegal is null || IsAlwaysLegal(illegal))
                illegal = Array.Find(sort.Task.Actions, action => !IsAlwaysLegal(action));
            if (known == (vocabulary.Noise.Count, vocabulary.Reachable))
                return illegal is null ? null : Blame(illegal);
        }
    }

    /// <summary>
    /// All that fails in both halves: the actions to blame, and then the kinds of step that lack one.
    /// </summary>
    public List<Obstacle> FindAllFaults() =>
        [
            .. FindIllegalAction() is null ? [] : sort.Task.Actions.Where(each => !IsAlwaysLegal(each)).Select(Blame),
            .. FindStepsWithoutAction().Distinct(),
        ];

    /// <summary>
    /// The second half, which needs the noise that the first has found. Yields what fails.
    /// </summary>
    public IEnumerable<Obstacle> FindStepsWithoutAction()
    {
        foreach (var (state, step) in AllSteps())
        {
            var wanted = semantics.ChangeOf(step, state);
            int[] around = StepAction.ObjectsAround(step, state.SupportOf, sort.StandIn, sort.PlaceStandIn);
            if (!sort.Task.Actions.Any(action => TryActionFor(action, state, around, wanted)))
                yield return new($"no action is sure to take a block from {Name(step.From)} to {Name(step.To)}");
        }

        static string Name(Support support) => support.IsBlock ? "a block" : support.IsTable ? "the table" : "the hand";
    }

    public static Obstacle Blame(Schema action) =>
        new($"{Words.Quote(action.Spelling)} may do other than move one clear block");

    /// <summary>The preconditions that can be told once so many parameters have their objects.</summary>
    private static Condition[][] ChecksOf(Schema action)
    {
        var checks = action.Conjuncts.ToLookup(part =>
            part.FreeTerms.Where(term => term.IsVariable).Select(term => term.Index + 1).Append(0).Max()
        );
        return [.. Enumerable.Range(0, action.Parameters.Length + 1).Select(count => checks[count].ToArray())];
    }

    private static bool AreSame(Dictionary<Fact, bool?> first, Dictionary<Fact, bool?> second) =>
        first.Count == second.Count
        && first.All(each => each.Value is not null && second.GetValueOrDefault(each.Key) == each.Value);

    private static IEnumerable<(AbstractState, Support Support, int Place)> TargetsIn(AbstractState state)
    {
        var (wider, empty) = state.WithEmptyPlace();
        return state
            .WithNewBlock(Situations.Clear)
            .Select(top => (top.State, (Support)top.Block, top.State.PlaceOf(top.Block)))
            .Append((wider, Support.Table, empty));
    }

    private bool IsAlwaysLegal(Schema action)
    {
        var (checks, binding) = (ChecksOf(action), action.Bind([]));
        return Hands.All(state => Continue(state, 0));

        bool MayApply(AbstractState state, int bound)
        {
            work.Spend(1 + checks[bound].Length);
            return semantics.AllHold(checks[bound], binding, state) != false;
        }

        bool Continue(AbstractState state, int bound)
        {
            if (!MayApply(state, bound))
                return true;
            if (bound == action.Parameters.Length)
                return semantics.AllHold(action.Conjuncts, binding, state) == false
                    || IsLegal(action, binding, state);

            var parameter = action.Parameters[bound];
            return sort.Props.Where(prop => sort.Fits(prop, parameter))
                    .All(prop => Bind(prop) && Continue(state, bound + 1))
                && (
                    sort.Places is []
                    || !sort.Fits(sort.Places[0], parameter)
                    || state
                        .WithAnyPlace()
                        .All(each => Bind(sort.PlaceStandIn(each.Place)) && Continue(each.State, bound + 1))
                )
                && state
                    .WithAnyBlock(vocabulary.Reachable)
                    .Where(each =>
                        sort.Fits(sort.StandIn(each.Block), parameter)
                        && Bind(sort.StandIn(each.Block))
                        && MayApply(each.State, bound + 1)
                    )
                    .All(each =>
                        each.State.Focus(each.Block, vocabulary.Reachable).All(focused => Continue(focused, bound + 1))
                    );

            bool Bind(int @object) => (binding[bound] = @object) >= 0;
        }
    }

    private bool IsLegal(Schema action, int[] binding, AbstractState state)
    {
        var change = ChangeOf(action, binding, state);
        LearnOfBlocksOnThemselves(change, state);
        if (change.Count == 0)
            return true;
        var made = state.LegalSteps(vocabulary.HasArm).FirstOrDefault(step =>
            IsAmongTheCases(state.After(step)) && AreSame(change, semantics.ChangeOf(step, state)));
        if (made.Block == Blocks.Nothing)
            return false;
        var moved = Enumerable.Range(0, action.Parameters.Length).Where(at => binding[at] == sort.StandIn(made.Block));
        var use = new ActionUse([.. moved], Picks: made.To.IsHand, Puts: !made.To.IsHand);
        vocabulary.ActionUses[NumberOf(action)] = use.And(vocabulary.ActionUses.GetValueOrDefault(NumberOf(action)));
        return true;
    }

    private int NumberOf(Schema action) => Array.FindIndex(sort.Task.Actions, each => ReferenceEquals(each, action));

    /// <summary>
    /// The proof is by induction, so a step must lead to situations that it goes through in their turn.
    /// </summary>
    private bool IsAmongTheCases(AbstractState state) =>
        state.AllBlocks.All(block =>
            (vocabulary.Reachable | Situations.Held).HasFlag(
                Vocabulary.SituationOf(state.SupportOf(block), isCovered: state.CoverOf(block) != Blocks.Nothing)
            )
        );

    /// <summary>What an action changes about the blocks and the hand. Whatever else it may change is noise.</summary>
    private Dictionary<Fact, bool?> ChangeOf(Schema action, int[] binding, AbstractState state)
    {
        var change = semantics.ChangeOf(action, binding, state);
        foreach (
            var fact in change
                .Keys.Where(fact =>
                    BlockSort.IsAboutProps(sort.PatternOf(fact).Pattern) && !vocabulary.HandFacts.ContainsKey(fact)
                )
                .ToList()
        )
        {
            vocabulary.Noise.Add(fact);
            change.Remove(fact);
        }
        return change;
    }

    /// <summary>
    /// The first time that a block comes to be on itself, or covered there, its facts define that situation.
    /// </summary>
    private void LearnOfBlocksOnThemselves(Dictionary<Fact, bool?> change, AbstractState state)
    {
        foreach (int block in state.AllBlocks)
        {
            var situation =
                BecomesOn(block, block) ? Situations.ClearOnItself
                : state.SupportOf(block) == Vocabulary.Itself && state.AllBlocks.Any(upper => BecomesOn(upper, block))
                    ? Situations.CoveredOnItself
                : Situations.None;
            if (vocabulary.Reachable.HasFlag(situation))
                continue;
            foreach (var pattern in vocabulary.Properties.Keys.ToList())
            {
                var fact = BlockSort.Fill(pattern, sort.StandIn(block));
                if (change.GetValueOrDefault(fact, semantics.ValueOf(fact, state)) == true)
                    vocabulary.Properties[pattern] |= situation;
            }
            vocabulary.Reachable |= situation;
        }

        bool BecomesOn(int upper, int lower) =>
            vocabulary.On(sort.StandIn(upper), sort.StandIn(lower)).Any(fact => change.GetValueOrDefault(fact) == true);
    }

    /// <summary>Every step of the blocks world, with the blocks around it in every situation.</summary>
    private IEnumerable<(AbstractState, Move)> AllSteps() =>
        from hand in Hands
        from mover in hand.IsHandFull ? [(hand, 1)] : hand.WithNewBlock(Situations.Clear)
        from source in mover.State.Focus(mover.Block, Situations.Standing)
        let start = source.SupportOf(mover.Block)
        from below in start.IsBlock ? source.Focus(start.Block, Situations.Standing) : [source]
        from target in vocabulary.HasArm && !hand.IsHandFull
            ? [(below, Support.Hand, Blocks.Anywhere)]
            : TargetsIn(below)
        let step = new Move(mover.Block, start, target.Item2, below.PlaceOf(mover.Block), target.Item3)
        where (step.To, step.ToPlace) != (step.From, step.FromPlace)
        from state in step.To.IsBlock ? target.Item1.Focus(step.To.Block, Situations.Standing) : [target.Item1]
        select (state, step);

    /// <summary>
    /// Looks for arguments with which an action is sure to apply, and to make just the wanted change.
    /// </summary>
    private bool TryActionFor(Schema action, AbstractState state, int[] around, Dictionary<Fact, bool?> wanted)
    {
        var (checks, binding, roles) = (ChecksOf(action), action.Bind([]), new int[action.Parameters.Length]);
        int[] candidates =
        [
            .. Enumerable
                .Range(0, around.Length)
                .Where(index => around[index] != BlockSort.NoObject)
                .Select(index => ~index),
            .. sort.Props,
        ];
        if (!Continue(0))
            return false;
        int number = NumberOf(action);
        if (!StepActions.Exists(known => known.Action == number && known.Arguments.SequenceEqual(roles)))
            StepActions.Add(new StepAction(number, roles));
        return true;

        bool Continue(int bound)
        {
            work.Spend(1 + checks[bound].Length);
            if (semantics.AllHold(checks[bound], binding, state) != true)
                return false;
            if (bound == roles.Length)
                return AreSame(ChangeOf(action, binding, state), wanted);
            foreach (int role in candidates)
            {
                (roles[bound], binding[bound]) = (role, role < 0 ? around[~role] : role);
                if (sort.Fits(binding[bound], action.Parameters[bound]) && Continue(bound + 1))
                    return true;
            }
            return false;
        }
    }
}
