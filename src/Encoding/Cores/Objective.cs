using BlocksPlanner.Encodings.Cardinality;

namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The count of true terms, as the OLL algorithm rewrites it. Invariant: the count is <see cref="Bound"/>,
/// plus the true <see cref="Terms"/>, plus the true outputs of sums that have not been built yet.
/// </summary>
internal sealed class Objective(IClauseSink clauses, IEnumerable<Literal> terms, CoreLog? log)
{
    /// <summary>"At least so many of a core's terms are true".</summary>
    private sealed record Output(int Core, Totalizer Sum, int Weight, int Count);

    private readonly Dictionary<Literal, Output> outputs = [];
    private readonly List<Output> delayed = [];
    private int coreCount;

    public int Bound { get; private set; }

    public List<Literal> Terms { get; } = [.. terms];

    public bool HasDelayedTerms => delayed.Count > 0;

    /// <summary>
    /// How many first terms and cliques a term speaks of. A solver reasons about light terms more easily.
    /// </summary>
    public int WeightOf(Literal term) => outputs.TryGetValue(term, out var output) ? output.Weight : 1;

    /// <summary>All of a clique but one are true. What is left to count is whether that one is too.</summary>
    public void CountClique(Literal[] clique)
    {
        clauses.Begin(
            "cliques",
            "All but one of a clique move twice anyway. A new term says that all do.",
            Axiom.AllButLast
        );
        log?.Write("clique", clique);
        Bound += clique.Length - 1;
        Terms.RemoveAll(clique.ToHashSet().Contains);
        Terms.Add(clauses.NewVariable());
        clauses.Add([.. clique.Select(term => !term), Terms[^1]]);
    }

    /// <summary>
    /// One term of a core is true. What is left to count is whether two are, and then three. Those terms are delayed,
    /// so that the next cores are found among fewer and simpler ones.
    /// </summary>
    public void CountCore(Literal[] core, int clauseId)
    {
        log?.Write($"core {clauseId}", core);
        Bound++;
        Terms.RemoveAll(core.ToHashSet().Contains);
        int weight = (int)Math.Min(core.Sum(term => (long)WeightOf(term)), ushort.MaxValue);
        Delay(new Output(++coreCount, new Totalizer(clauses, core), weight, Count: 2));
        foreach (var term in core)
        {
            if (outputs.Remove(term, out var output))
                Delay(output with { Count = output.Count + 1 });
        }
    }

    public void AddDelayedTerms()
    {
        clauses.Begin(
            "counters",
            "If so many terms of a core are true, so is that output of their counter.",
            Axiom.AllButLast
        );
        foreach (var output in delayed)
        {
            log?.Count(output.Core);
            Terms.Add(output.Sum.AtLeast(output.Count));
            outputs[Terms[^1]] = output;
        }
        delayed.Clear();
    }

    private void Delay(Output output)
    {
        if (output.Count <= output.Sum.Size)
            delayed.Add(output);
    }
}
