using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Places;
using BlocksPlanner.Encodings.Theory;

namespace BlocksPlanner.Planning.Searching;

/// <summary>
/// What <c>auto</c> does on a limited table. The problem on an unlimited one comes first: its optimum is a bound, and
/// its plan often fits. If that does not settle it, <c>order</c> does; or, beyond its reach, local search goes on
/// alone.
/// </summary>
internal sealed class LimitedSearch(BlocksIncumbent search, IEvidenceStore? evidence, TimeSpan? timeLimit)
{
    /// <summary>In the local search's units, of which it does some hundred million a second.</summary>
    private const long Round = 20_000_000, WorkWithoutLimit = 300_000_000;

    private const int MostBlocksForOrder = 500;

    /// <summary>The unlimited problem can be hard too, and is not worth a long wait unless its plans fit.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    /// <summary>The encoding that the bound is from.</summary>
    public IEncoding Encoding { get; private set; } = EncodingCatalog.Deadlock;

    public void Run(bool orderFits)
    {
        bool usesOrder = orderFits && search.Problem.Count <= MostBlocksForOrder;
        SolveUnlimited();
        int unlimitedBound = search.LowerBound;
        try
        {
            if (!usesOrder)
                ImproveAlone();
            else if (ImproveWhileItPays())
                EncodingCatalog.Order.Run(search, evidence);
        }
        finally
        {
            if (search.LowerBound > unlimitedBound || (usesOrder && !search.IsOver))
                Encoding = EncodingCatalog.Order;
        }
    }

    private void SolveUnlimited()
    {
        var relaxation = new UnlimitedRelaxation(search.Table.Layout);
        var patience = TimeSpan.FromTicks(Math.Min(Patience.Ticks, (timeLimit ?? TimeSpan.MaxValue).Ticks / 4));
        using var impatience = CancellationTokenSource.CreateLinkedTokenSource(search.Cancellation);
        var settings = search.Settings with
        {
            OnRow = row => search.RaiseLowerBound(row.Moves + 1),
            OnProgress = null,
            Cancellation = impatience.Token,
        };
        var unlimited = new BlocksIncumbent(relaxation.Problem, settings) { OnPlan = Fit };
        try
        {
            unlimited.Offer(Gn2.GreedyPlan(new Destinations(relaxation.Problem)));
            EncodingCatalog.Deadlock.Run(unlimited, evidence);
        }
        catch (OperationCanceledException) when (!search.Cancellation.IsCancellationRequested) { }

        void Fit(IReadOnlyList<Move> plan)
        {
            var fitted = relaxation.Fit(plan);
            if (fitted is not null)
                search.Offer(fitted);
            impatience.CancelAfter(fitted is null ? patience : Timeout.InfiniteTimeSpan);
        }
    }

    /// <summary>
    /// Doubles the work for as long as that saves a hundredth of the plan. Returns whether more is to be done.
    /// </summary>
    private bool ImproveWhileItPays()
    {
        for (long work = 0; !search.IsOver && search.BestLength is { } before;)
        {
            search.ImproveBy(work = Math.Max(2 * work, 200L * before * before));
            if (search.BestLength >= 0.99 * before)
                break;
        }
        return !search.IsOver;
    }

    private void ImproveAlone()
    {
        for (
            long work = Round;
            search.BestPlan is not null && !search.IsOver && (timeLimit is not null || work <= WorkWithoutLimit);
            work += Round
        )
            search.ImproveBy(Round);
    }
}
