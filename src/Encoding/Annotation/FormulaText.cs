using BlocksPlanner.Encodings.Cores;

namespace BlocksPlanner.Encodings.Annotation;

/// <summary>A formula for reading: its clauses by name, under the axioms that made them.</summary>
internal static class FormulaText
{
    public static void Write(
        TextWriter writer,
        IEnumerable<string> heading,
        NamedFormula clauses,
        Minimization? minimization,
        CancellationToken cancellation
    )
    {
        var formula = clauses.Formula;
        foreach (string line in heading)
            writer.WriteLine(line);
        writer.WriteLine(
            $"{Words.Count(formula.VariableCount, "variable")}, {Words.Count(formula.ClauseCount, "clause")}; "
                + (minimization is null ? "@t is the state after t steps, or the step that leaves it; " : "")
                + "aux is a helper variable"
        );
        foreach (var axiom in Enumerable.Range(0, formula.ClauseCount).GroupBy(clauses.AxiomOf))
        {
            writer.WriteLine($"\n{axiom.Key.Name}, {Words.Count(axiom.Count(), "clause")}: {axiom.Key.Sentence}");
            foreach (int clause in axiom)
            {
                cancellation.Polled().ThrowIfCancellationRequested();
                writer.WriteLine($"  {clauses.Spell(clause)}");
            }
        }
        if (minimization is not var (constant, terms, isExact))
            return;
        bool isCount = terms.All(term => term.Weight == 1);
        writer.WriteLine(
            $"\nobjective, {Words.Count(terms.Count, "term")}: The {minimization.Subject} is "
                + $"{(isExact ? "" : "at least ")}{constant} plus the {(isCount ? "fewest" : "least weight")} of these "
                + "that can be true."
        );
        foreach (var (term, weight) in terms)
            writer.WriteLine($"  {clauses.Spell(term)}{(isCount ? "" : $" weighs {weight}")}");
    }
}
