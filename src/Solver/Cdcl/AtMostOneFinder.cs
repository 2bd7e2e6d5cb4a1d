using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Finds at-most-one groups in the pairwise encoding: cliques in the graph whose edges are binary clauses. An encoder
/// writes a group's clauses together, so this looks only at each run of binary clauses, before they are stored.
/// Invariant: between calls, every node is the default.
/// </summary>
internal sealed class AtMostOneFinder(ClauseDatabase clauses, AtMostOneGroups groups)
{
    /// <summary>A literal of the run.</summary>
    /// <param name="Start">Where its neighbours begin.</param>
    /// <param name="Degree">How many of them there are.</param>
    /// <param name="Stamp">The latest stamp if it is a neighbour of every member of the clique that is growing.</param>
    /// <param name="Clique">The number of its group, or <see cref="TooSmall"/>, or 0 if it is in no clique.</param>
    private record struct Node(int Start, int Degree, int Stamp, int Clique);

    /// <summary>A smaller group has too few clauses to be worth a search, so they stay clauses.</summary>
    public const int SmallestGroup = 32;

    private const int FewestPairs = SmallestGroup * (SmallestGroup - 1) / 2, TooSmall = -1;

    private readonly List<(Literal First, Literal Second)> pairs = [];
    private readonly List<Literal> literals = [], neighbours = [], clique = [];
    private Node[] nodes = [];
    private int stamp;

    public void Add(Literal first, Literal second) => pairs.Add((first, second));

    /// <summary>Ends the run. Its groups are kept whole, and its other clauses go to the database in order.</summary>
    public void Flush(int capacity)
    {
        // A round puts each literal in one group at most, so rows and columns take two. Rounds go on only while the
        // run shrinks by a good part, which keeps the time linear.
        for (int most = int.MaxValue; pairs.Count >= FewestPairs && pairs.Count <= most;)
        {
            most = pairs.Count - (pairs.Count / 8);
            if (nodes.Length < 2 * capacity)
                nodes = new Node[2 * capacity];
            ExtractDisjointGroups();
        }
        foreach (var (first, second) in pairs)
            clauses.Add([first, second], glue: 0, id: 0);
        pairs.Clear();
    }

    private void ExtractDisjointGroups()
    {
        BuildGraph();
        foreach (var seed in literals)
        {
            if (nodes[seed.Code] is { Clique: 0, Degree: >= SmallestGroup - 1 })
                GrowClique(seed);
        }
        pairs.RemoveAll(pair => nodes[pair.First.Code].Clique is > 0 and var group
            && group == nodes[pair.Second.Code].Clique);

        foreach (var literal in literals)
            nodes[literal.Code] = default;
        literals.Clear();
        stamp = 0;
    }

    private void BuildGraph()
    {
        var ends = MemoryMarshal.Cast<(Literal, Literal), Literal>(CollectionsMarshal.AsSpan(pairs));
        foreach (var literal in ends)
        {
            if (nodes[literal.Code].Degree++ == 0)
                literals.Add(literal);
        }
        int start = 0;
        foreach (var literal in literals)
            nodes[literal.Code].Start = start += nodes[literal.Code].Degree;

        CollectionsMarshal.SetCount(neighbours, ends.Length);
        var all = CollectionsMarshal.AsSpan(neighbours);
        for (int index = ends.Length - 1; index >= 0; index--)
            all[--nodes[ends[index].Code].Start] = ends[index ^ 1];
    }

    /// <summary>Takes, greedily, each neighbour of the seed that is a neighbour of all that it has taken.</summary>
    private void GrowClique(Literal seed)
    {
        clique.Clear();
        clique.Add(seed);
        stamp++;
        foreach (var literal in NeighboursOf(seed))
            nodes[literal.Code].Stamp = stamp;
        foreach (var literal in NeighboursOf(seed))
        {
            // A neighbour with far fewer edges, such as an action's precondition, would shut out most of the group.
            var node = nodes[literal.Code];
            if (node.Stamp != stamp || node.Clique != 0 || node.Degree < nodes[seed.Code].Degree / 2)
                continue;
            clique.Add(literal);
            foreach (var next in NeighboursOf(literal))
                nodes[next.Code].Stamp += nodes[next.Code].Stamp == stamp ? 1 : 0;
            stamp++;
        }

        bool isLarge = clique.Count >= SmallestGroup;
        foreach (var literal in clique)
            nodes[literal.Code].Clique = isLarge ? stamp : TooSmall;
        if (isLarge)
            groups.Add([.. clique.Select(literal => !literal)]);
    }

    private ReadOnlySpan<Literal> NeighboursOf(Literal literal) =>
        CollectionsMarshal.AsSpan(neighbours).Slice(nodes[literal.Code].Start, nodes[literal.Code].Degree);
}
