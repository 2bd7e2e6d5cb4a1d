namespace BlocksPlanner.Pddl.Grounding;

/// <summary>Sorts ground axioms topologically (Kahn's algorithm). Those that are left over are recursive.</summary>
internal static class AxiomOrder
{
    public static GroundTask Sort(GroundTask task)
    {
        var reads = task.Axioms.ToDictionary(
            axiom => axiom.Atom,
            axiom => axiom.Body.AllLiterals.Select(literal => literal.Atom).Where(task.IsDerived).ToHashSet()
        );
        var readers = reads
            .Checking(task.Cancellation)
            .SelectMany(axiom => axiom.Value, (axiom, read) => (Reader: axiom.Key, Read: read))
            .ToLookup(each => each.Read, each => each.Reader);

        Dictionary<int, int> ranks = [];
        for (Queue<int> ready = new(reads.Keys.Where(atom => reads[atom].Count == 0)); ready.TryDequeue(out int atom);)
        {
            task.Cancellation.Polled().ThrowIfCancellationRequested();
            ranks[atom] = ranks.Count;
            foreach (
                int reader in readers[atom].Where(reader => reads[reader].Remove(atom) && reads[reader].Count == 0)
            )
                ready.Enqueue(reader);
        }
        return task with
        {
            Strata = [.. task.Strata.Select(InOrder)],
            IsRecursive = ranks.Count < reads.Count,
        };

        GroundAxiom[] InOrder(GroundAxiom[] stratum) =>
            [.. stratum.OrderBy(axiom => ranks.GetValueOrDefault(axiom.Atom, int.MaxValue))];
    }
}
