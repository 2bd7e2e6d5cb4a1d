using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The evidence for a lower bound that is raised core by core, a line for each step as it is taken.
/// docs/internals/certificate-format.md has the format. An encoding adds steps of its own.
/// Clauses are numbered as they come, whether given or derived.
/// </summary>
internal sealed class CoreLog(TextWriter writer) : IProof
{
    private readonly Dictionary<(Literal, Literal, Literal), int> transitivityIds = [];
    private int lastId;

    /// <summary>The clause that the latest "unsatisfiable" rests on.</summary>
    public int Conclusion { get; private set; }

    /// <summary>For a new solver.</summary>
    public void RestartNumbering() => lastId = 0;

    public void Write(string keyword, IEnumerable<int> numbers)
    {
        writer.Write(keyword + " ");
        LratWriter.WriteList(writer, [.. numbers]);
    }

    public void Write(string keyword, IEnumerable<Literal> literals) =>
        Write(keyword, literals.Select(literal => literal.ToDimacs()));

    /// <summary>The next output of the sum over a core, which are numbered from 1.</summary>
    public void Count(int core) => writer.Write($"count {core}\n");

    public int Given() => checked(++lastId);

    public int Transitivity(ReadOnlySpan<Literal> clause)
    {
        Literal[] sorted = [.. clause];
        Array.Sort(sorted, (left, right) => left.Code - right.Code);
        if (transitivityIds.TryGetValue((sorted[0], sorted[1], sorted[2]), out int id))
            return id;
        Write($"cycle {Given()}", sorted);
        return transitivityIds[(sorted[0], sorted[1], sorted[2])] = lastId;
    }

    public int Derived(ReadOnlySpan<Literal> clause, ReadOnlySpan<int> hints)
    {
        writer.Write("lemma ");
        LratWriter.WriteStep(writer, Given(), clause, hints, literal => literal.ToDimacs());
        return lastId;
    }

    public void Deleted(ReadOnlySpan<int> ids) => Write("delete", ids.ToArray());

    public void Concluded(int id) => Conclusion = id;
}
