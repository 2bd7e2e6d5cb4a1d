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
/// <param name="leastCost">Of one move or action.</param>
/// <param name="greatestCost">Likewise.</param>
internal abstract class Incumbent(Instance instance, SearchSettings settings, long leastCost = 1, long greatestCost = 1)
{
    public Instance Instance => instance;

    public SearchSettings Settings => settings;

    public CancellationToken Cancellation => instance.Cancellation;

    public int MaxLength => settings.MaxLength;

    public int LowerBound { get; private set; }

    public long CostBound { get; private set; }

    public int? BestLength { get; private set; }

    public long? BestCost { get; private set; }

    /// <summary>Null unless steps are counted.</summary>
    public int? BestSteps { get; private set; }

    /// <summary>Why there is no plan, once that is proven.</summary>
    public Impossibility? Impossibility { get; private set; }

    public bool IsProven => settings.CountsSteps ? LowerBound == BestSteps : CostBound == BestCost;

    /// <summary>Whether it has a plan that is all that was asked for.</summary>
    public bool IsSatisfied => IsProven || (settings.TakesAnyPlan && BestLength <= MaxLength);

    /// <summary>Whether any plan was asked for, and it has one that will do.</summary>
    public bool IsSatisfiedByAnyPlan => settings.TakesAnyPlan && IsSatisfied;

    public bool NeedsFirstPlan => BestLength is null && !IsOver;

    public bool IsPastMaxLength => LowerBound > MaxLength;

    public bool IsOver => IsSatisfied || IsPastMaxLength || Impossibility is not null;

    /// <summary>Records that no plan is shorter than this.</summary>
    public void RaiseLowerBound(int length)
    {
        if (length <= LowerBound)
            return;
        (LowerBound, CostBound) = (length, Math.Max(CostBound, length * leastCost));
        Publish();
        settings.OnRefuted?.Invoke(length - 1);
    }

    /// <summary>Records that no plan costs less than this.</summary>
    public void RaiseCostBound(long cost)
    {
        if (cost <= CostBound)
            return;
        CostBound = cost;
        Publish();
        RaiseLowerBound((int)((cost - 1) / Math.Max(1, greatestCost)) + 1);
    }

    /// <summary>Records that a plan which is cheaper than the best is longer than this.</summary>
    public void RuleOutCheaperPlans(int length)
    {
        settings.OnRefuted?.Invoke(length);
        RaiseCostBound(Math.Min(BestCost ?? long.MaxValue, (length + 1) * leastCost));
    }

    public void ProveImpossible(Impossibility reason)
    {
        Impossibility = reason;
        Publish();
    }

    /// <summary>
    /// Keeps a plan, unless a better one is known. Memory cannot run out between taking the plan and its length.
    /// </summary>
    protected bool Accept(int length, long cost, Func<PlanFault?> findFault, Action keep, int? steps = null)
    {
        if (BestCost is { } best && (steps, cost, length).CompareTo((BestSteps, best, BestLength ?? 0)) > 0)
            return false;
        if (findFault() is { } fault)
            throw new WrongResultException($"a plan is invalid: {fault}");
        keep();
        (BestLength, BestCost, BestSteps) = (length, cost, steps);
        Publish();
        return true;
    }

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
