using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Encodings;

/// <summary>Cores with weights, on sets to be hit that are dense enough to need counters of counters.</summary>
public class WeightedCoreTests
{
    private const int Variables = 11;

    [Theory, InlineData(2), InlineData(10), InlineData(1_000_000_000)]
    public void The_bound_ends_at_the_lightest_of_all_models(int weightsBelow)
    {
        var random = new SeededRandom((ulong)weightsBelow);
        int[] all = [.. Enumerable.Range(0, Variables)];
        for (int round = 0; round < 30; round++)
        {
            long[] weights = Array.ConvertAll(all, _ => (long)random.Below(weightsBelow));
            int[][] sets = [.. Enumerable.Range(0, 40).Select(_ => random.Shuffled(all)[..(2 + random.Below(3))])];
            long least = Enumerable
                .Range(0, 1 << Variables)
                .Where(model => sets.All(set => set.Any(variable => (model >> variable & 1) == 1)))
                .Min(model => all.Sum(variable => (model >> variable & 1) * weights[variable]));
            Assert.Equal((least, least), Minimize(weights, sets));
        }
    }

    private static (long Bound, long OfModel) Minimize(long[] weights, int[][] sets)
    {
        var incumbent = new BlocksIncumbent(new Instance(SampleProblems.Uniform(1), default), new SearchSettings());
        var solvers = new SolverPool(SolverCatalog.Cdcl);
        var solver = solvers.Create(incumbent);
        var terms = Array.ConvertAll(weights, weight => new CostTerm(solver.NewVariable(), weight));
        foreach (int[] set in sets)
            solver.Add(Array.ConvertAll(set, variable => terms[variable].Literal));

        var cores = new Oll(incumbent, solvers, solver, terms, log: null);
        while (!cores.Step(refine: () => false))
            continue;
        return (cores.Objective.Bound, terms.Where(term => solver.IsTrue(term.Literal)).Sum(term => term.Weight));
    }
}
