using BlocksPlanner.Encodings.Cardinality;

namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// The weight of the true terms, as the OLL algorithm rewrites it. Invariant: that weight is <see cref="Bound"/>, plus
/// what is left of the weights of the true <see cref="Terms"/>, plus those of the true outputs of sums that have not
/// been built yet.
/// </summary>
internal sealed class Objective
{
    /// <summary>"At least so many of a core's terms are true". It starts with the weight that the core took.</summary>
    private sealed record Output(int Core, Totalizer Sum, long Weight, int Breadth, int Count);

    private readonly IClauseSink clauses;
    private readonly CoreLog? log;
    private readonly List<Literal> terms = [];
    private readonly Dictionary<Literal, long> weights = [];
    private readonly Dictionary<Literal, Output> outputs = [];
    private readonly List<Output> delayed = [];
    private int coreCount;

    public Objective(IClauseSink clauses, IEnumerable<CostTerm> terms, CoreLog? log)
    {
        (this.clauses, this.log) = (clauses, log);
        foreach (var (term, weight) in terms)
            Add(term, weight);
    }

    public long Bound { get; private set; }

    /// <summary>Those that have some weight left.</summary>
    public IReadOnlyList<Literal> Terms => terms;

    public bool HasDelayedTerms => delayed.Count > 0;

    public long WeightOf(Literal term) => weights[term];

    /// <summary>
    /// How many first terms and cliques a term speaks of. A solver reasons about narrow terms more easily.
    /// </summary>
    public int BreadthOf(Literal term) => outputs.TryGetValue(term, out var output) ? output.Breadth : 1;

    /// <summary>Takes a variable that is not a term yet. One that weighs nothing is left out.</summary>
    public void Add(Literal term, long weight = 1)
    {
        if (weight == 0)
            return;
        weights.Add(term, weight);
        terms.Add(term);
    }

    /// <summary>All of a clique but one are true. What is left to count is whether that one is too.</summary>
    public void CountClique(Literal[] clique)
    {
        clauses.Begin(
            "cliques",
            "All but one of a clique move twice anyway. A new term says that all do.",
            Axiom.AllButLast
        );
        log?.Write("clique", clique);
        long weight = Spend(clique);
        Bound += weight * (clique.Length - 1);
        Add(clauses.NewVariable(), weight);
        clauses.Add([.. clique.Select(term => !term), terms[^1]]);
    }

    /// <summary>
    /// One term of a core is true. What is left to count is whether two are, and then three. Those terms are delayed,
    /// so that the next cores are found among fewer and simpler ones. An output needs no successor while it has weight
    /// left: if it is false, so are those.
    /// </summary>
    public void CountCore(Literal[] core, int clauseId)
    {
        log?.Write($"core {clauseId}", core);
        long weight = Spend(core);
        Bound += weight;
        int breadth = (int)Math.Min(core.Sum(term => (long)BreadthOf(term)), ushort.MaxValue);
        Delay(new Output(++coreCount, new Totalizer(clauses, core), weight, breadth, Count: 2));
        foreach (var term in core)
        {
            if (!weights.ContainsKey(term) && outputs.Remove(term, out var output))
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
            Add(output.Sum.AtLeast(output.Count), output.Weight);
            outputs[terms[^1]] = output;
        }
        delayed.Clear();
    }

    /// <summary>Weight splitting: takes the least of their weights from each, and returns it.</summary>
    private long Spend(Literal[] some)
    {
        long least = some.Min(WeightOf);
        HashSet<Literal> spent = [];
        foreach (var term in some)
        {
            if ((weights[term] -= least) == 0 && weights.Remove(term))
                spent.Add(term);
        }
        terms.RemoveAll(spent.Contains);
        return least;
    }

    private void Delay(Output output)
    {
        if (output.Count <= output.Sum.Size)
            delayed.Add(output);
    }
}
