using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>The whole formula at once. The search adds a long cycle only when a model leaves it.</summary>
internal static class DeadlockFormula
{
    private const int MostCycles = 1_000_000;

    /// <summary>In words of sets, about two seconds of looking for cycles.</summary>
    private const long MostWork = 400_000_000, WorkPerStep = 25;

    public static Minimization Encode(Problem problem, IClauseSink clauses, CancellationToken cancellation)
    {
        var destinations = new Destinations(problem);
        var selfWaiting = destinations.FindSelfWaiting();
        var alone = new CycleClauses(problem, selfWaiting, clauses);
        for (int vertex = 0; vertex < selfWaiting.Count; vertex++)
            alone.AddCycle([vertex]);

        List<CostTerm> terms = [.. alone.Terms];
        var (cycles, work) = (0, 0L);
        foreach (int[] component in StrongComponents.Find(destinations, selfWaiting))
        {
            if (component.Length > WaitGraph.Largest)
                throw TooMany();
            var graph = new WaitGraph(destinations, component, cancellation);
            var part = new CycleClauses(problem, graph.BlockOf, clauses);
            foreach (int[] cycle in ChordlessCycles.Of(graph, () => Spend(WorkPerStep + (graph.Count / 32))))
                part.AddCycle(++cycles <= MostCycles ? cycle : throw TooMany());
            terms.AddRange(part.Terms);
        }
        return new Minimization(destinations.CostOfFirstMoves, terms, IsExact: true);

        void Spend(long amount)
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            if ((work += amount) > MostWork)
                throw TooMany();
        }
    }

    private static InputException TooMany() =>
        new Obstacle(
            $"the deadlocks are too many to write: over {MostCycles:N0}, or too long to list. "
                + "The planner itself adds only those that it needs"
        ).ToRefusal();
}
