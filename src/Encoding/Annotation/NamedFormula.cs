namespace BlocksPlanner.Encodings.Annotation;

/// <summary>A formula that remembers each clause's axiom and each variable's name, and spells them out.</summary>
internal sealed class NamedFormula(CancellationToken cancellation) : IAnnotatedSink
{
    /// <summary>Each axiom holds from its clause up to that of the next.</summary>
    private readonly List<Axiom> axioms = [new("other", "Clauses that the encoding does not describe.")];
    private readonly List<int> starts = [0];
    private readonly List<Func<IEnumerable<(Literal, string)>>> sources = [];
    private readonly Dictionary<Literal, string> names = [];
    private (int Variables, int Sources) namedUpTo;

    public Cnf Formula { get; } = new();

    public IEnumerable<(Literal Variable, string Name)> Names => sources.SelectMany(source => source());

    public Literal NewVariable() => Formula.NewVariable();

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        cancellation.Polled().ThrowIfCancellationRequested();
        Formula.Add(clause);
    }

    public void Begin(Axiom axiom)
    {
        if (starts[^1] == Formula.ClauseCount)
            axioms[^1] = axiom;
        else if (axioms[^1] != axiom)
        {
            axioms.Add(axiom);
            starts.Add(Formula.ClauseCount);
        }
    }

    public void Name(Func<IEnumerable<(Literal, string)>> names) => sources.Add(names);

    public void Ask(string question) { }

    public Axiom AxiomOf(int clause) => axioms[starts.BinarySearch(clause) is var at && at >= 0 ? at : ~at - 1];

    /// <summary>A variable without a name is <c>aux</c> and its number.</summary>
    public string Spell(Literal literal)
    {
        if (namedUpTo != (Formula.VariableCount, sources.Count))
        {
            namedUpTo = (Formula.VariableCount, sources.Count);
            foreach (var (named, name) in Names)
                (names[named], names[!named]) = (name, $"¬{name}");
        }
        return names.GetValueOrDefault(literal) ?? $"{(literal.IsNegative ? "¬" : "")}aux{literal.Variable}";
    }

    /// <summary>A clause in the form in which its axiom is stated.</summary>
    public string Spell(int clause)
    {
        Literal[] literals = [.. Formula[clause]];
        if (literals is [])
            return "⊥";
        int count = Math.Min(AxiomOf(clause).Premises, literals.Length - 1);
        string conclusion = string.Join(" ∨ ", literals[count..].Select(Spell));
        return count == 0
            ? conclusion
            : $"{string.Join(" ∧ ", literals[..count].Select(premise => Spell(!premise)))} → {conclusion}";
    }
}
