using System.Numerics;
using System.Runtime.InteropServices;

namespace BlocksPlanner.Search.Deadlocks;

/// <summary>
/// Bounds the weight of the vertices that move once, by the dual of a linear relaxation. At most one of a clique does;
/// so for any weights on cliques, their sum, plus what each vertex's cliques lack to its own weight, is a bound. They
/// come from coordinate descent on a smoothed dual, and new cliques from a greedy search where its primal values are
/// high. Invariant: a vertex's value is e^(what it lacks / temperature), where the mean weight of a vertex is 1.
/// </summary>
internal sealed class FractionalPacking
{
    private record struct Share(int[] Vertices, double Weight);

    private const double FirstTemperature = 0.15, LastTemperature = 0.01, Cooling = 0.96;
    private const int Sweeps = 6;

    /// <summary>A search passes over vertices of less value, and misjudges a value by up to this share.</summary>
    private const double LeastValue = 0.001, Noise = 0.8;

    /// <summary>Far more than the rounding error of the sum.</summary>
    private const double Margin = 1e-4;

    /// <summary>These keep the values finite, however far apart the weights are.</summary>
    private const double GreatestExponent = 600, LeastSum = 1e-300;

    private readonly WaitGraph graph;
    private readonly SeededRandom random = new(1);
    private readonly List<Share> cliques;
    private readonly double[] values;

    /// <summary>Every weight is a multiple of this, and so a bound is rounded to one.</summary>
    private readonly long grain;
    private double temperature = FirstTemperature;

    public FractionalPacking(WaitGraph graph, List<Clique> cover)
    {
        (this.graph, values, MostOnce) = (graph, new double[graph.Count], Cliques.WeightOf(cover));
        cliques = cover.ConvertAll(clique => new Share([.. clique.Vertices], clique.Weight / graph.MeanWeight));
        grain = (long)graph.Vertices.Aggregate(
            BigInteger.Zero,
            (divisor, vertex) => BigInteger.GreatestCommonDivisor(divisor, graph.WeightOf(vertex))
        );
        Evaluate();
    }

    /// <summary>The vertices that move once weigh no more than this.</summary>
    public long MostOnce { get; private set; }

    /// <summary>Those that move twice weigh at least this.</summary>
    public long Bound => graph.TotalWeight - MostOnce;

    /// <summary>Whether further rounds would gain next to nothing.</summary>
    public bool HasConverged => temperature < LastTemperature;

    public void RunRound(CancellationToken cancellation)
    {
        Descend();
        var active = BitSet.Of(graph.Count, graph.Vertices.Where(vertex => values[vertex] > LeastValue));
        foreach (int vertex in active)
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            if (GrowClique(vertex, active.Clone()) is var clique && SumOf(clique) <= 1)
                continue;
            cliques.Add(new Share(clique, Weight: 0));
            Balance(ref CollectionsMarshal.AsSpan(cliques)[^1]);
        }
        Descend();
        cliques.RemoveAll(clique => clique.Weight <= 0);
        temperature *= Cooling;
        Evaluate();
    }

    /// <summary>Works from the weights alone, so that no drift in the values can reach the bound.</summary>
    private void Evaluate()
    {
        Array.Clear(values);
        foreach (var (vertices, weight) in cliques)
        {
            foreach (int vertex in vertices)
                values[vertex] += weight;
        }
        foreach (int vertex in graph.Vertices)
            values[vertex] = (graph.WeightOf(vertex) / graph.MeanWeight) - values[vertex];
        double bound = cliques.Sum(clique => clique.Weight) + values.Sum(lack => Math.Max(0, lack));
        double grains = (bound + Margin) * (graph.MeanWeight / grain);
        if (grains < MostOnce / grain)
            MostOnce = (long)grains * grain;
        foreach (ref double value in values.AsSpan())
            value = Math.Exp(Math.Min(GreatestExponent, value / temperature));
    }

    private void Descend()
    {
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (ref var clique in CollectionsMarshal.AsSpan(cliques))
                Balance(ref clique);
        }
    }

    /// <summary>Gives a clique the weight at which its values add up to 1, or none if they stay below.</summary>
    private void Balance(ref Share clique)
    {
        double factor = 1 / Math.Max(LeastSum, SumOf(clique.Vertices)), change = -temperature * Math.Log(factor);
        if (change < -clique.Weight)
            (change, factor) = (-clique.Weight, Math.Exp(clique.Weight / temperature));
        clique.Weight += change;
        foreach (int vertex in clique.Vertices)
            values[vertex] *= factor;
    }

    private double SumOf(int[] vertices)
    {
        double sum = 0;
        foreach (int vertex in vertices)
            sum += values[vertex];
        return sum;
    }

    private int[] GrowClique(int vertex, BitSet rivals)
    {
        List<int> clique = [];
        for (; vertex >= 0; vertex = Pick(rivals))
        {
            clique.Add(vertex);
            rivals.IntersectWith(graph.AwaitedBy(vertex)).IntersectWith(graph.WaitingFor(vertex));
        }
        return [.. clique];
    }

    /// <summary>A vertex of high value, with some chance in it; or −1.</summary>
    private int Pick(BitSet candidates)
    {
        var (best, bestScore) = (-1, 0.0);
        foreach (int vertex in candidates)
        {
            double score = values[vertex] > bestScore ? values[vertex] * (1 - (Noise * random.Fraction())) : 0;
            if (score > bestScore)
                (best, bestScore) = (vertex, score);
        }
        return best;
    }
}
