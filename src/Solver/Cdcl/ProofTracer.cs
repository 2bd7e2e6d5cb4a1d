using System.Runtime.InteropServices;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Works out each derived clause's hints after the fact, by walking the reasons on the trail, so that the search itself
/// keeps no books and pays nothing when no proof is wanted. Invariant: a root literal is cited by its own unit clause.
/// </summary>
internal sealed class ProofTracer(IProof proof, ClauseArena arena, Trail trail)
{
    private readonly List<int> hints = [], deletions = [];
    private readonly Stack<(int Clause, int Next)> path = [];
    private int[] unitIds = [];
    private long[] visits = [];
    private long visit;
    private int provenRootCount;

    public IProof Proof => proof;

    public void Reserve(int capacity)
    {
        Array.Resize(ref unitIds, capacity);
        Array.Resize(ref visits, capacity);
    }

    public void NoteUnit(Literal literal, int id) => unitIds[literal.Variable] = id;

    public int UnitId(Literal literal)
    {
        ProveRootLiterals();
        return unitIds[literal.Variable];
    }

    public void NoteDeletion(int id) => deletions.Add(id);

    public void FlushDeletions()
    {
        if (deletions.Count > 0)
            proof.Deleted(CollectionsMarshal.AsSpan(deletions));
        deletions.Clear();
    }

    /// <summary>
    /// Derives a clause whose literals, once false, make <paramref name="conflict"/> false by the trail's reasons.
    /// </summary>
    public int Derive(ReadOnlySpan<Literal> clause, int conflict)
    {
        ProveRootLiterals();
        return Emit(clause, conflict);
    }

    /// <summary>Derives what is left of a given clause without its literals that are false at the root.</summary>
    public int DeriveShortened(ReadOnlySpan<Literal> rest, ReadOnlySpan<Literal> whole, int wholeId)
    {
        ProveRootLiterals();
        Begin(rest);
        foreach (var literal in whole)
        {
            if (Visit(literal))
                hints.Add(unitIds[literal.Variable]);
        }
        hints.Add(wholeId);
        return proof.Derived(rest, CollectionsMarshal.AsSpan(hints));
    }

    public void ProveRootLiterals()
    {
        for (; provenRootCount < trail.RootCount; provenRootCount++)
        {
            var literal = trail[provenRootCount];
            int reason = trail.ReasonOf(literal);
            if (reason != ClauseArena.None)
                NoteUnit(literal, Emit([literal], reason));
        }
    }

    /// <summary>
    /// Depth first, a reason after those that it rests on: the order in which a checker finds them unit.
    /// </summary>
    private int Emit(ReadOnlySpan<Literal> clause, int conflict)
    {
        Begin(clause);
        path.Push((conflict, 0));
        while (path.TryPop(out var step))
        {
            var literals = arena.Literals(step.Clause);
            int next = step.Next;
            while (next < literals.Length && !Visit(literals[next]))
                next++;
            if (next == literals.Length)
            {
                hints.Add(step.Clause < 0 ? proof.Transitivity(literals) : arena.Header(step.Clause).Id);
                continue;
            }

            path.Push((step.Clause, next + 1));
            if (trail.LevelOf(literals[next]) == 0)
                hints.Add(unitIds[literals[next].Variable]);
            else
                path.Push((trail.ReasonOf(literals[next]), 0));
        }
        return proof.Derived(clause, CollectionsMarshal.AsSpan(hints));
    }

    private void Begin(ReadOnlySpan<Literal> clause)
    {
        visit++;
        hints.Clear();
        foreach (var literal in clause)
            Visit(literal);
    }

    /// <summary>Whether this is the first sight of a variable in the current derivation.</summary>
    private bool Visit(Literal literal)
    {
        if (visits[literal.Variable] == visit)
            return false;
        visits[literal.Variable] = visit;
        return true;
    }
}
