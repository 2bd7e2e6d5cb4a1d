namespace BlocksPlanner.Search;

/// <summary>When a search may end, and who hears of it meanwhile.</summary>
internal sealed record SearchSettings
{
    /// <summary>The search ends once no plan so short is possible.</summary>
    public int MaxLength { get; init; } = int.MaxValue;

    /// <summary>Whether the best plan is the one of the fewest parallel steps, and not the cheapest.</summary>
    public bool CountsSteps { get; init; }

    /// <summary>Whether the search ends with its first plan that is within <see cref="MaxLength"/>.</summary>
    public bool TakesAnyPlan { get; init; }

    /// <summary>Whether a time limit will end the search, so that work without an end may start.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Whether it is one of many easy problems, which do not repay good cliques and narrow cores.</summary>
    public bool IsHasty { get; init; }

    /// <summary>Hears of each length at which there is no plan, or no better one.</summary>
    public Action<int>? OnRefuted { get; init; }

    /// <summary>Hears of each better bound and each better plan.</summary>
    public Action<Incumbent>? OnProgress { get; init; }
}

/// <summary>
/// The one owner of the bounds and the best plan, which are all that is left if a search is cut short. Invariant: the
/// best plan has been replayed; no plan is shorter than <see cref="LowerBound"/>, or costs less than
/// <see cref="CostBound"/>. A length counts moves or actions, however an encoding packs them into its steps. Where
/// steps are counted, the bound is on those; and as no step is empty, it holds for the length too.
/// </summary>
/// <param name="instance">What is searched.</param>
/// <param name="settings">When to end.</param>
/// <param name="initialCost">Of the empty plan.</param>
internal abstract class Incumbent(Instance instance, SearchSettings settings, Cost initialCost)
{
    private readonly Cost initialCost = initialCost;

    public Instance Instance => instance;

    public SearchSettings Settings => settings;

    public CancellationToken Cancellation => instance.Cancellation;

    public int MaxLength => settings.MaxLength;

    public int LowerBound { get; private set; }

    public Cost CostBound { get; private set; } = initialCost;

    public int? BestLength { get; private set; }

    public Cost? BestCost { get; private set; }

    /// <summary>Null unless steps are counted.</summary>
    public int? BestSteps { get; private set; }

    /// <summary>Why there is no plan, once that is proven.</summary>
    public Impossibility? Impossibility { get; private set; }

    public Bound Bound => new(LowerBound, CostBound);

    /// <summary>The encoding that the running stage works for. What the stage finds is put down to it.</summary>
    public string? Source { get; set; }

    /// <summary>The source of the bound on what is minimised, or of the proof that there is no plan.</summary>
    public string? BoundSource { get; private set; }

    public string? PlanSource { get; private set; }

    public bool IsProven => settings.CountsSteps ? LowerBound == BestSteps : CostBound == BestCost;

    /// <summary>Whether it has a plan that is all that was asked for.</summary>
    public bool IsSatisfied => IsProven || (settings.TakesAnyPlan && BestLength <= MaxLength);

    /// <summary>Whether any plan was asked for, and it has one that will do.</summary>
    public bool IsSatisfiedByAnyPlan => settings.TakesAnyPlan && IsSatisfied;

    public bool NeedsFirstPlan => BestLength is null && !IsOver;

    public bool IsPastMaxLength => LowerBound > MaxLength;

    public bool IsOver => IsSatisfied || IsPastMaxLength || Impossibility is not null;

    /// <summary>What one move or action costs at least, and at most.</summary>
    protected abstract (Cost Least, Cost Greatest) StepCosts { get; }

    /// <summary>Records that no plan is shorter than this.</summary>
    public void RaiseLowerBound(int length)
    {
        if (length <= LowerBound)
            return;
        if (settings.CountsSteps || LeastCostOf(length) > CostBound)
            BoundSource = Source;
        (LowerBound, CostBound) = (length, Cost.Max(CostBound, LeastCostOf(length)));
        Publish();
        settings.OnRefuted?.Invoke(length - 1);
    }

    /// <summary>Records that no plan costs less than this.</summary>
    public void RaiseCostBound(Cost cost)
    {
        if (cost > CostBound)
        {
            (CostBound, BoundSource) = (cost, Source);
            Publish();
        }
        if (StepCosts.Greatest > 0)
            RaiseLowerBound(checked((int)(CostBound - initialCost).CeilingOver(StepCosts.Greatest)));
    }

    /// <summary>Takes the bound of another search, which is the source even of a bound of nothing.</summary>
    public void Raise(Bound bound)
    {
        BoundSource ??= Source;
        RaiseLowerBound(bound.Length);
        RaiseCostBound(bound.Cost);
    }

    /// <summary>Records that a plan which is cheaper than the best is longer than this.</summary>
    public void RuleOutCheaperPlans(int length)
    {
        settings.OnRefuted?.Invoke(length);
        RaiseCostBound(Cost.Min(BestCost ?? Cost.Infinite, LeastCostOf(length + 1)));
    }

    public void ProveImpossible(Impossibility reason)
    {
        (Impossibility, BoundSource) = (reason, Source);
        Publish();
    }

    /// <summary>
    /// Keeps a plan, unless a better one is known. Memory cannot run out between taking the plan and its length.
    /// </summary>
    protected bool Accept(int length, Cost cost, Func<PlanFault?> findFault, Action keep, int? steps = null)
    {
        if (BestCost is { } best && (steps, cost, length).CompareTo((BestSteps, best, BestLength ?? 0)) > 0)
            return false;
        if (findFault() is { } fault)
            throw new WrongResultException($"a plan is invalid: {fault}");
        keep();
        (BestLength, BestCost, BestSteps, PlanSource) = (length, cost, steps, Source);
        Publish();
        return true;
    }

    private Cost LeastCostOf(int length) => initialCost + (length * StepCosts.Least);

    /// <summary>Nobody hears of bounds that have crossed.</summary>
    private void Publish()
    {
        if ((BestSteps ?? BestLength) is { } length && length < LowerBound)
            throw new WrongResultException($"a length of {LowerBound - 1} was ruled out, yet a plan has {length}");
        if (BestCost < CostBound || (BestCost is not null && Impossibility is not null))
            throw new WrongResultException($"a plan of cost {BestCost} was ruled out, yet there is one");
        settings.OnProgress?.Invoke(this);
    }
}

/// <summary>An incumbent whose plans are lists of moves, or of actions.</summary>
internal abstract class Incumbent<TStep>(Instance instance, SearchSettings settings, Cost initialCost)
    : Incumbent(instance, settings, initialCost)
{
    public IReadOnlyList<TStep>? BestPlan { get; protected set; }

    /// <summary>How many of its moves or actions each parallel step has; null unless those are counted.</summary>
    public int[]? StepSizes { get; protected set; }

    /// <summary>Replays a plan and keeps it, unless a better one is known.</summary>
    public abstract void Offer(IReadOnlyList<TStep> plan);
}
