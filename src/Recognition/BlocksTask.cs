namespace BlocksPlanner.Recognition;

/// <summary>
/// A PDDL task that is proven to be the blocks world: the bridge from its facts to blocks, and from moves back to its
/// actions.
/// </summary>
internal sealed class BlocksTask
{
    public const string TooManyFacts = "its facts tell more than where the blocks are";

    private BlocksTask(BlockSort sort, Vocabulary vocabulary, Arrangement start, BlocksGoal goal)
    {
        (Sort, Vocabulary, HeldAtStart, Goal) = (sort, vocabulary, start.Held, goal);
        var initial = State.FromSupports([.. start.Supports.Select(support => support.OrTable)]);
        Whole = new Problem([.. sort.Objects.Select(each => Task.Objects[each].Name)], initial, goal.Goal)
        {
            Spellings = [.. sort.Objects.Select(each => Task.Objects[each].Spelling)],
            Title = Task.Definition.Name,
            Impossibility = goal.Impossibility,
            Places = sort.Places is []
                ? null
                : new NamedPlaces(
                    [.. sort.Places.Select(each => Task.Objects[each].Name)],
                    [.. initial.Stacks.Select(stack => start.Places[stack[0]] - 1)]
                )
                {
                    Spellings = [.. sort.Places.Select(each => Task.Objects[each].Spelling)],
                },
        };
    }

    public PlanningTask Task => Sort.Task.Task;

    public BlockSort Sort { get; }

    public Vocabulary Vocabulary { get; }

    public required IReadOnlyList<StepAction> StepActions { get; init; }

    /// <summary>What each action costs; 0 if they differ.</summary>
    public required Cost ActionCost { get; init; }

    /// <summary>The problem, with <see cref="HeldAtStart"/> standing on the table.</summary>
    public Problem Whole { get; }

    public int HeldAtStart { get; }

    public BlocksGoal Goal { get; }

    /// <summary>
    /// Checks what the proof about the domain leaves open: the initial state, the costs and the goal.
    /// </summary>
    /// <param name="sort">The blocks.</param>
    /// <param name="vocabulary">What the facts mean.</param>
    /// <param name="stepActions">From the proof.</param>
    /// <param name="unproven">
    /// Where the proof failed, if it did. The vocabulary then only serves to warn of omissions.
    /// </param>
    public static Recognized Read(
        BlockSort sort,
        Vocabulary vocabulary,
        List<StepAction> stepActions,
        Obstacle? unproven
    )
    {
        var task = sort.Task.Task;
        var start = new Arrangement(vocabulary, sort, sort.Task.Fluents);
        // A fact that a block keeps in every situation is a record of something else, and no slip if it is missing.
        bool isAllPhysical = vocabulary.Properties.Values.All(each => !each.HasFlag(Situations.Standing));
        if (start.Flaw is not null && (!isAllPhysical || start.Flaw.IsForeign))
            return new(null, unproven ?? new(TooManyFacts));
        if (start.Flaw is { } flaw && (unproven is null || (flaw.IsOmission && NamesOnlyPropsInUse(sort, vocabulary))))
        {
            int offset = flaw.Culprit is { } fact ? task.Init[fact] : task.InitOffset;
            string cause = FindNeedlessTable(sort, vocabulary, sort.Task.Fluents) ?? flaw.Cause;
            string warning = $"the initial state is not physical: {cause}. It is taken as it is written";
            return Recognized.Not("its initial state is not physical",
                task.Definition.Source.WarningAt(offset, warning));
        }
        if (unproven is not null)
            return new(null, unproven);
        if (sort.Objects.Any(each => task.Objects[each].Name == Problem.TableName))
            return Recognized.Not("one of its blocks is called 'table'");
        if (sort.Places is not [] && start.Held != Blocks.Nothing)
            return Recognized.Not("its places are few, and it starts with a block in the hand");

        var (goal, cost) = (new BlocksGoal(sort, vocabulary, task.Goal.Preconditions), FindCommonCost(task));
        if ((cost is null ? new("its actions differ in cost") : goal.Obstacle) is { } obstacle)
            return new(null, obstacle) { Open = new(Open) };
        var wanted = task.Goal.Conjuncts.OfType<Atom>().Select(atom => atom.Ground([]));
        string? advice = goal.Impossibility is null ? null : FindNeedlessTable(sort, vocabulary, wanted);
        return new(
            WithGoal(goal),
            null,
            advice is null ? null : task.Definition.Source.WarningAt(task.Goal.Offset, advice)
        );

        BlocksTask WithGoal(BlocksGoal own) =>
            new(sort, vocabulary, start, own) { StepActions = stepActions, ActionCost = cost ?? 0 };

        OpenBlocks? Open() =>
            cost is not null ? new(sort, vocabulary, WithGoal)
            : OpenBlocks.FindPrices(sort, vocabulary) is { } prices ? new(sort, vocabulary, WithGoal) { Costs = prices }
            : null;
    }

    /// <summary>The domain's own actions for a complete plan, replayed under the domain's own rules.</summary>
    /// <remarks>No limit ends this, as the plan would be lost. Its time is linear in the plan.</remarks>
    public CallList ActionsFor(IReadOnlyCollection<Move> plan) =>
        TryActionsFor(plan) ?? throw new WrongResultException("a plan does not meet the goal under the domain's rules");

    /// <summary>The same for a plan that may meet only a part of the task's goal; then null.</summary>
    public CallList? TryActionsFor(IReadOnlyCollection<Move> plan)
    {
        var execution = new Execution(Task, CancellationToken.None);
        var translator = new MoveTranslator(this, execution, plan.Count);
        if (plan.Select(translator.Try).FirstOrDefault(fault => fault is not null) is { } fault)
            throw new WrongResultException($"a plan fails under the domain's rules: {fault}");
        return execution.UnmetGoals().Any() ? null : translator.Taken;
    }

    /// <summary>Says what a fact is about in a state, in terms of blocks; or null, if that cannot be said.</summary>
    public Func<Fact, string?> ExplainerFor(IEnumerable<Fact> state)
    {
        var arrangement = ArrangementOf(state);
        return fact => arrangement.Flaw is null ? arrangement.Explain(fact) : null;
    }

    public Arrangement ArrangementOf(IEnumerable<Fact> state) =>
        new(Vocabulary, Sort, state.Where(fact => Sort.Task.IsFluent(fact.Predicate)).ToHashSet());

    /// <summary>An unproven guess that takes an object without facts for the table is no ground for advice.</summary>
    private static bool NamesOnlyPropsInUse(BlockSort sort, Vocabulary vocabulary) =>
        vocabulary.Props.All(prop =>
            prop < sort.Task.Task.Domain.NamedObjects.Count
            || sort.Task.Fluents.Any(fact => fact.Arguments.Contains(prop))
        );

    /// <summary>
    /// Advice for facts that name an object <c>table</c> in a domain that has no use for one; or null.
    /// </summary>
    private static string? FindNeedlessTable(BlockSort sort, Vocabulary vocabulary, IEnumerable<Fact> facts)
    {
        var task = sort.Task.Task;
        if (!task.ObjectNumbers.TryGetValue(Problem.TableName, out int table)
            || sort.Places is not []
            || vocabulary.Props.Contains(table)
            || !facts.Any(fact => fact.Arguments.Contains(table)))
            return null;
        var onTable = vocabulary.Properties
            .Where(each => (each.Value & ~Situations.OnItself) == Situations.OnTable)
            .Select(each => task.Spell(BlockSort.Fill(each.Key, sort.Objects.FirstOrDefault(block => block != table))));
        return $"this domain has no object for the table, so {Words.Quote(task.Objects[table].Spelling)} is one more "
            + "block. Leave it out"
            + string.Concat(onTable.Take(1).Select(fact => $", and write {fact} for a block on the table"));
    }

    private static decimal? FindCommonCost(PlanningTask task) =>
        !task.HasMetric ? 1
        : task.Domain.Actions.Select(action => action.Cost).Distinct().ToList() is [Number { Value: >= 0 } only]
            ? only.Value
        : null;
}
