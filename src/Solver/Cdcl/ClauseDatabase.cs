using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Decides which clauses stay, in three tiers by glue: the best for ever, the middling while they are used now and
/// then, and the rest only while they are used often.
/// </summary>
internal sealed class ClauseDatabase(ClauseArena arena, Trail trail, Propagator propagator, ProofTracer? tracer)
{
    public const int LastingGlue = 2;
    private const int MiddlingGlue = 6;

    /// <summary>
    /// So many clauses are learned before the first round of forgetting, and √n times as many before the nth.
    /// </summary>
    private const int Interval = 300;

    /// <summary>A round goes over all clauses, so it is rarer in a large formula.</summary>
    private const int WordsPerConflict = 1000;

    private readonly List<(int Badness, int Clause)> candidates = [];
    private readonly List<Literal> free = [];
    private long learnedSinceForgetting, rounds = 1;
    private double limit = Interval;
    private int sweptRootCount;

    public bool AreTooMany => learnedSinceForgetting >= limit;

    public static byte LivesAfterUse(int glue) => glue <= MiddlingGlue ? (byte)2 : (byte)1;

    /// <summary>Stores and watches a clause of two or more literals. A glue of 0 says that it was given.</summary>
    public int Add(ReadOnlySpan<Literal> literals, int glue, int id)
    {
        if (glue > 0)
            learnedSinceForgetting++;
        int clause = arena.Add(literals, glue, id);
        propagator.Attach(clause);
        return clause;
    }

    /// <summary>
    /// Needs the root level, fully propagated: then no clause is a reason that will be asked for again.
    /// </summary>
    public void Forget()
    {
        tracer?.ProveRootLiterals();
        if (sweptRootCount < trail.Count)
            Simplify();
        DeleteLeastUseful();
        tracer?.FlushDeletions();
        arena.Compact();
        propagator.AttachAll();
        learnedSinceForgetting = 0;
        limit = Math.Max(Interval * Math.Sqrt(++rounds), arena.End / WordsPerConflict);
    }

    /// <summary>The clause goes on working until the next <see cref="Forget"/>.</summary>
    private void Delete(int clause)
    {
        ref var header = ref arena.Header(clause);
        if (header.IsDeleted)
            return;
        header.IsDeleted = true;
        tracer?.NoteDeletion(header.Id);
    }

    /// <summary>Drops the clauses that the root satisfies, and the literals that it makes false.</summary>
    private void Simplify()
    {
        sweptRootCount = trail.Count;
        for (int clause = 0, end = arena.End; clause < end; clause = arena.Next(clause))
        {
            var header = arena.Header(clause);
            bool isOpen = trail.TryKeepFree(arena.Literals(clause), free);
            if (isOpen && (free.Count == header.Size || free.Count < 2))
                continue;
            if (isOpen)
            {
                var rest = CollectionsMarshal.AsSpan(free);
                int id = tracer?.DeriveShortened(rest, arena.Literals(clause), header.Id) ?? 0;
                arena.Add(rest, glue: Math.Min(header.Glue, rest.Length), id);
            }
            Delete(clause);
        }
    }

    private void DeleteLeastUseful()
    {
        candidates.Clear();
        for (int clause = 0; clause < arena.End; clause = arena.Next(clause))
        {
            ref var header = ref arena.Header(clause);
            if (header.Glue <= LastingGlue)
                continue;
            if (header.Lives > 0)
                header.Lives--;
            else
                candidates.Add(((header.Glue << 16) + Math.Min(header.Size, ushort.MaxValue), clause));
        }
        candidates.Sort();
        for (int index = candidates.Count / 4; index < candidates.Count; index++)
            Delete(candidates[index].Clause);
    }
}
