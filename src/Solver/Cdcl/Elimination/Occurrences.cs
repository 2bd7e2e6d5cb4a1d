using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl.Elimination;

/// <summary>A clause, with a bit for each of its variables modulo 32: a subset has no bit that its superset lacks.</summary>
internal readonly record struct Occurrence(int Clause, uint Signature);

/// <summary>
/// The given clauses by literal, while the solver's watches are out of use. Invariant: a count is of the clauses that
/// are not deleted; a list may still hold some that are. Root values are not drawn on, and readers allow for them.
/// </summary>
internal sealed class Occurrences
{
    private readonly ClauseArena arena;
    private readonly Trail trail;
    private readonly ClauseDatabase database;
    private readonly ProofTracer? tracer;
    private readonly List<Occurrence>?[] lists;
    private readonly int[] counts;
    private readonly List<Literal> free = [];

    public Occurrences(ClauseArena arena, Trail trail, ClauseDatabase database, ProofTracer? tracer, int variableCount)
    {
        (this.arena, this.trail, this.database, this.tracer) = (arena, trail, database, tracer);
        (lists, counts) = (new List<Occurrence>?[(2 * variableCount) + 2], new int[(2 * variableCount) + 2]);
        IsTouched = Array.ConvertAll(new bool[variableCount + 1], _ => true);
        for (int clause = 0; clause < arena.End; clause = arena.Next(clause))
        {
            if (arena.Header(clause) is not { Glue: 0, IsDeleted: false })
                continue;
            if (trail.TryKeepFree(arena.Literals(clause), free))
                Connect(clause);
            else
                database.Delete(clause);
        }
    }

    /// <summary>By variable: one of its clauses has gone since this was last cleared.</summary>
    public bool[] IsTouched { get; }

    /// <summary>The clauses that have yet to be tried against the others.</summary>
    public Queue<Occurrence> Fresh { get; } = [];

    /// <summary>The empty clause's number in the proof, once it is derived.</summary>
    public int? Refutation { get; private set; }

    public int CountOf(Literal literal) => counts[literal.Code];

    /// <summary>Valid until a clause with the literal is added.</summary>
    public Span<Occurrence> Of(Literal literal) => CollectionsMarshal.AsSpan(lists[literal.Code]);

    /// <summary>Copies the clauses of a literal that are neither deleted nor true.</summary>
    public void CollectLive(Literal literal, List<int> live)
    {
        live.Clear();
        foreach (var (clause, _) in Of(literal))
        {
            if (!arena.Header(clause).IsDeleted && trail.TryKeepFree(arena.Literals(clause), free))
                live.Add(clause);
        }
    }

    public void Delete(int clause)
    {
        database.Delete(clause);
        foreach (var literal in arena.Literals(clause))
        {
            counts[literal.Code]--;
            IsTouched[literal.Variable] = true;
        }
    }

    /// <summary>Adds what is left at the root of the resolvent of two clauses on a variable.</summary>
    public void AddResolvent(int first, int second, int variable)
    {
        free.Clear();
        foreach (int clause in (ReadOnlySpan<int>)[first, second])
        {
            foreach (var literal in arena.Literals(clause))
            {
                if (trail.IsTrue(literal))
                    return;
                if (literal.Variable != variable && trail.IsFree(literal) && (clause == first || !free.Contains(literal)))
                    free.Add(literal);
            }
        }

        var resolvent = CollectionsMarshal.AsSpan(free);
        int id = tracer?.DeriveResolvent(resolvent, first, second) ?? 0;
        if (resolvent is [var unit])
        {
            tracer?.NoteUnit(unit, id);
            trail.Assign(unit, ClauseArena.None);
        }
        else if (resolvent is [])
            Refutation ??= id;
        else
            Connect(arena.Add(resolvent, glue: 0, id));
    }

    private void Connect(int clause)
    {
        uint signature = 0;
        foreach (var literal in free)
            signature |= 1u << literal.Variable;
        foreach (var literal in arena.Literals(clause))
        {
            counts[literal.Code]++;
            if (trail.IsFree(literal))
                (lists[literal.Code] ??= []).Add(new Occurrence(clause, signature));
        }
        Fresh.Enqueue(new Occurrence(clause, signature));
    }
}
