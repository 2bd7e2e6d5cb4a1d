using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// The evidence for a deadlock search's lower bound, a line for each step as it is taken; docs/proofs.md has the
/// format. Within a tangle, clauses are numbered as they come, whether given or derived.
/// </summary>
internal sealed class DeadlockLog(TextWriter writer) : IProof
{
    private int lastId;

    /// <summary>The clause that the latest "unsatisfiable" rests on.</summary>
    public int Conclusion { get; private set; }

    public void SelfWaiting(IEnumerable<int> blocks) => Write("self", blocks);

    public void Tangle(IEnumerable<int> blocks)
    {
        lastId = 0;
        Write("tangle", blocks);
    }

    public void Cycle(IEnumerable<Literal> twice) => Write("cycle", twice.Select(literal => literal.Variable));

    public void Clique(IEnumerable<Literal> twice) => Write("clique", twice.Select(literal => literal.Variable));

    public void Core(int clauseId, IEnumerable<Literal> terms) =>
        Write($"core {clauseId}", terms.Select(literal => literal.Variable));

    /// <summary>The next output of the sum over a core, which are numbered from 1.</summary>
    public void Count(int core) => writer.Write($"count {core}\n");

    public int Given() => checked(++lastId);

    public int Derived(ReadOnlySpan<Literal> clause, ReadOnlySpan<int> hints)
    {
        writer.Write("lemma ");
        LratWriter.WriteStep(writer, Given(), clause, hints, literal => literal.ToDimacs());
        return lastId;
    }

    public void Deleted(ReadOnlySpan<int> ids) => Write("delete", ids.ToArray());

    public void Concluded(int id) => Conclusion = id;

    private void Write(string keyword, IEnumerable<int> numbers)
    {
        writer.Write(keyword + " ");
        LratWriter.WriteList(writer, [.. numbers]);
    }
}
