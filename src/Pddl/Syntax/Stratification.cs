namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Orders axioms so that a derived predicate is complete before anything reads its negation.</summary>
internal static class Stratification
{
    public static IEnumerable<Schema[]> Of(List<Schema> axioms, Domain domain)
    {
        var strata = domain.Derived.ToDictionary(predicate => predicate, _ => 0);
        var readers = axioms
            .SelectMany(axiom => axiom.AtomsRead, (axiom, atom) => (Axiom: axiom, Atom: atom))
            .ToLookup(read => read.Atom.Predicate);
        for (Queue<int> raised = new(domain.Derived); raised.TryDequeue(out int predicate);)
        {
            foreach (var (axiom, atom) in readers[predicate])
            {
                int least = strata[predicate] + (atom.IsPositive ? 0 : 1);
                if (least <= strata[HeadOf(axiom)])
                    continue;
                if (least >= strata.Count)
                    throw domain.Definition.Source.ErrorAt(
                        axiom.Offset,
                        $"{Words.Quote(axiom.Spelling)} has no meaning: it rests on a derived predicate "
                            + "that depends on its own negation"
                    );
                strata[HeadOf(axiom)] = least;
                raised.Enqueue(HeadOf(axiom));
            }
        }
        return axioms
            .GroupBy(axiom => strata[HeadOf(axiom)])
            .OrderBy(stratum => stratum.Key)
            .Select(stratum => stratum.ToArray());
    }

    private static int HeadOf(Schema axiom) => axiom.Effects[0].Atom.Predicate;
}
