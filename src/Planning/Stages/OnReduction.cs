using BlocksPlanner.Planning.Reductions;

namespace BlocksPlanner.Planning.Stages;

/// <summary>
/// Runs a row on a reduction to blocks, and lifts each plan and bound. The easier problem can be hard too, and is not
/// worth a long wait unless its plans fit.
/// </summary>
/// <typeparam name="TStep">Of the outer problem's plans.</typeparam>
internal sealed class OnReduction<TStep>(
    string name,
    Func<SearchContext, IReduction<Problem, Move, TStep>> reduce,
    Row row
) : IStage
{
    public string Name => name;

    /// <summary>Whether the row, which must be brief, goes on after a plan that is all that was asked for.</summary>
    public bool TidiesAnyPlan { get; init; }

    /// <summary>A plan of no moves is proven from the start, but a certificate of it still needs a log.</summary>
    public bool IsDue(SearchContext search) =>
        search.Incumbent is { IsOver: false } or { IsProven: true, IsSatisfiedByAnyPlan: false, BoundSource: null };

    public IEnumerable<Ticks> Work(SearchContext search)
    {
        var (reduction, outer) = (reduce(search), (Incumbent<TStep>)search.Incumbent);
        bool isGuess = reduction.Lift(default(Bound)) is null, fits = true;
        var patience = PatienceUnder(search.TimeLimit);
        // Since the piece of work that found the last plan; null during that piece.
        Ticks? waited = null;
        var settings = new SearchSettings { IsTimed = outer.Settings.IsTimed, OnProgress = LiftBound };
        var instance = new Instance(reduction.Inner, outer.Cancellation) { Memory = outer.Instance.Memory };
        var inner = search with
        {
            Incumbent = new BlocksIncumbent(instance, settings) { OnPlan = LiftPlan },
            Row = row,
            Evidence = isGuess ? null : search.Evidence,
        };
        foreach (var ticks in new Scheduler(inner).Work())
        {
            yield return ticks;
            waited = waited is { } sofar ? sofar + ticks : default(Ticks);
            bool isOfUse = fits || !(isGuess || waited > patience);
            bool mustLog = inner.Evidence is not null && outer is { IsProven: true, IsSatisfiedByAnyPlan: false };
            bool mustTidy = TidiesAnyPlan && outer is { IsSatisfiedByAnyPlan: true, IsProven: false };
            if (!mustLog && !mustTidy && (outer.IsOver || !isOfUse))
                yield break;
        }

        void LiftBound(Incumbent found)
        {
            if (found.Impossibility is not null || reduction.Lift(found.Bound) is not { } bound)
                return;
            outer.Source = found.Source;
            outer.Raise(bound);
        }

        void LiftPlan(IReadOnlyList<Move> plan)
        {
            var lifted = reduction.Lift(plan);
            (fits, waited) = (lifted is not null, null);
            if (lifted is not null)
                outer.Offer(lifted);
        }
    }

    /// <summary>For the work after a plan that does not fit: a second, or a quarter of a short limit.</summary>
    private static Ticks PatienceUnder(TimeSpan? limit) => Ticks.OfSeconds(Math.Min(1, limit?.TotalSeconds / 4 ?? 1));
}
