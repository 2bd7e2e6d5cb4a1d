using System.Collections.Concurrent;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// One solver's end of a channel between solvers of the same clauses, each on its own thread. What one learns follows
/// from the clauses alone, whatever it assumed, and so holds for all.
/// </summary>
internal sealed class ClauseExchange
{
    private const int MostGlue = 16, Batch = 32;

    private readonly ConcurrentQueue<(Literal[] Clause, int Glue)> inbox = [];
    private readonly ClauseExchange[] all;

    private ClauseExchange(ClauseExchange[] all) => this.all = all;

    /// <summary>Whether there is enough to be worth a return to the root, where clauses can be added.</summary>
    public bool HasNews => inbox.Count >= Batch;

    public static ClauseExchange[] Connect(int count)
    {
        var all = new ClauseExchange[count];
        foreach (ref var end in all.AsSpan())
            end = new ClauseExchange(all);
        return all;
    }

    public void Offer(ReadOnlySpan<Literal> learned, int glue)
    {
        if (glue > MostGlue)
            return;
        Literal[] clause = [.. learned];
        foreach (var other in all)
        {
            if (other != this)
                other.inbox.Enqueue((clause, glue));
        }
    }

    public (Literal[] Clause, int Glue)? Take() => inbox.TryDequeue(out var news) ? news : null;
}
