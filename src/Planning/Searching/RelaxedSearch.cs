using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// The search of an easier problem, for the sake of another. It can be hard too, and is not worth a long wait unless
/// its plans fit.
/// </summary>
internal sealed class RelaxedSearch : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Incumbent outer;
    private readonly CancellationTokenSource impatience = new(Timeout.InfiniteTimeSpan, Timers.Provider);
    private readonly CancellationTokenRegistration link;
    private readonly BlocksIncumbent relaxed;
    private bool fits;

    /// <param name="problem">The easier one.</param>
    /// <param name="settings">For its search; they pass its bounds on.</param>
    /// <param name="tryPlan">Hears of each better plan, and says whether it fits.</param>
    /// <param name="timeLimit">Of the whole search.</param>
    /// <param name="outer">Of the other problem.</param>
    public RelaxedSearch(
        Problem problem,
        SearchSettings settings,
        Predicate<IReadOnlyList<Move>> tryPlan,
        TimeSpan? timeLimit,
        Incumbent outer
    )
    {
        var patience = TimeSpan.FromTicks(Math.Min(Patience.Ticks, (timeLimit ?? TimeSpan.MaxValue).Ticks / 4));
        (this.outer, link) = (outer, outer.Cancellation.Register(impatience.Cancel));
        relaxed = new BlocksIncumbent(new Instance(problem, impatience.Token) { Memory = outer.Instance.Memory },
            settings)
        {
            OnPlan = plan => impatience.CancelAfter((fits = tryPlan(plan)) ? Timeout.InfiniteTimeSpan : patience),
        };
    }

    /// <summary>Returns whether the first plan fits.</summary>
    public bool Offer(IReadOnlyList<Move> plan)
    {
        relaxed.Offer(plan);
        return fits;
    }

    public void Run(PlanEncoding encoding, SolverPool solvers, IEvidenceWriter? evidence)
    {
        try
        {
            encoding.Run(relaxed, solvers, evidence);
        }
        catch (OperationCanceledException) when (!outer.Cancellation.IsCancellationRequested) { }
    }

    public void Dispose()
    {
        link.Dispose();
        impatience.Dispose();
    }
}
