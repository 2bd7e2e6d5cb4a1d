namespace BlocksPlanner.Pddl.Semantics;

/// <summary>
/// A conjunctive query: the values of some variables for which some conditions all hold. Where a positive atom
/// mentions a variable, its values come from the true facts and not from all objects, as in a database join.
/// </summary>
/// <param name="variables">What it binds.</param>
/// <param name="conjuncts">What must hold.</param>
internal sealed class Query(Variable[] variables, Condition[] conjuncts)
{
    private Step[]? steps;

    public Variable[] Variables => variables;

    public Condition[] Conjuncts => conjuncts;

    /// <summary>The order of work. The first step binds nothing, and has the tests that need no variable.</summary>
    public Step[] Steps => steps ??= [.. PlanSteps()];

    private IEnumerable<Step> PlanSteps()
    {
        var unbound = variables.ToDictionary(variable => new Term(IsVariable: true, variable.Slot));
        List<Condition> waiting = [.. conjuncts];
        yield return new Step(Source: null, KeyPosition: -1, [], TakeTests());
        while (unbound.Count > 0)
        {
            // An atom with an argument that is known has the fewest facts to look through.
            var source = waiting
                .OfType<Atom>()
                .Where(atom => atom.IsPositive)
                .MaxBy(atom => atom.Terms.Count(term => !unbound.ContainsKey(term)));
            int key = Array.FindIndex(source?.Terms ?? [], term => !unbound.ContainsKey(term));
            Term[] terms = source is null ? [unbound.Keys.First()] : [.. source.Terms.Intersect(unbound.Keys)];
            var binds = Array.ConvertAll(terms, term => unbound[term]);
            Array.ForEach(terms, term => unbound.Remove(term));
            waiting.RemoveAll(part => ReferenceEquals(part, source));
            yield return new Step(source, key, binds, TakeTests());
        }

        Condition[] TakeTests()
        {
            var isReady = waiting.ToLookup(part => !part.FreeTerms.Any(unbound.ContainsKey));
            waiting = [.. isReady[false]];
            return [.. isReady[true]];
        }
    }

    /// <summary>Binds some variables, and then tests the conditions that need no others.</summary>
    /// <param name="Source">The atom whose facts give the values. Without one, a variable takes every object.</param>
    /// <param name="KeyPosition">An argument of that atom that is known beforehand, or −1.</param>
    /// <param name="Binds">The variables.</param>
    /// <param name="Tests">The conditions.</param>
    internal sealed record Step(Atom? Source, int KeyPosition, Variable[] Binds, Condition[] Tests);
}
