using System.Runtime.InteropServices;

namespace BlocksPlanner.Pddl.Semantics;

/// <summary>
/// The facts that are true. Invariant: each index holds exactly the facts of its predicate, by one argument. An index
/// is built when a query first needs it, so a domain without quantifiers pays for none.
/// </summary>
/// <param name="initial">The facts.</param>
/// <param name="statics">A task whose static facts are true as well. They are looked up there, and not copied.</param>
internal sealed class FactSet(IEnumerable<Fact> initial, PlanningTask? statics = null)
{
    /// <summary>Rows pay where a hash set outgrows the cache, unless they would take more room than it does.</summary>
    private const int FewestFactsForRows = 10_000, MostCellsPerFact = 8;

    private static readonly HashSet<Fact> None = [];

    private readonly FactTable facts =
        statics is { ChangingInit.Count: >= FewestFactsForRows and var count }
        && (long)statics.Objects.Count * statics.Predicates.Count <= (long)MostCellsPerFact * count
            ? new(initial, statics.Objects.Count, statics.Predicates.Count)
            : new(initial);

    private readonly Dictionary<int, List<Index>> indexes = [];

    /// <summary>Without those of the task.</summary>
    public FactTable All => facts;

    public bool Contains(Fact fact) =>
        statics?.Domain.IsStatic(fact.Predicate) == true ? statics.Init.ContainsKey(fact) : facts.Contains(fact);

    /// <summary>Other facts, beside the same static ones.</summary>
    public FactSet With(IEnumerable<Fact> others) => new(others, statics);

    public bool Add(Fact fact)
    {
        if (!facts.Add(fact))
            return false;
        if (indexes.TryGetValue(fact.Predicate, out var own))
        {
            foreach (var index in own)
                index.BucketOf(fact).Add(fact);
        }
        return true;
    }

    public void Remove(Fact fact)
    {
        if (!facts.Remove(fact) || !indexes.TryGetValue(fact.Predicate, out var own))
            return;
        foreach (var index in own)
            index.BucketOf(fact).Remove(fact);
    }

    /// <summary>The facts of a predicate that have an object at a position; or, at position −1, all of them.</summary>
    public HashSet<Fact> Having(int predicate, int position, int @object)
    {
        var own = CollectionsMarshal.GetValueRefOrAddDefault(indexes, predicate, out _) ??= [];
        foreach (var known in own)
        {
            if (known.Position == position)
                return known.Buckets.GetValueOrDefault(position < 0 ? 0 : @object, None);
        }
        own.Add(new Index(position, []));
        foreach (var fact in statics?.Domain.IsStatic(predicate) == true ? statics.Init.Keys : facts)
        {
            if (fact.Predicate == predicate)
                own[^1].BucketOf(fact).Add(fact);
        }
        return Having(predicate, position, @object);
    }

    private sealed record Index(int Position, Dictionary<int, HashSet<Fact>> Buckets)
    {
        public HashSet<Fact> BucketOf(Fact fact) =>
            CollectionsMarshal.GetValueRefOrAddDefault(Buckets, Position < 0 ? 0 : fact.Arguments[Position], out _)
                ??= [];
    }
}
