using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>
/// The clauses of an axiom file for one problem, at no time in particular. Each proposition has two variables in them:
/// 2 p + 1 for proposition p now, and 2 p + 2 for it in the next state.
/// </summary>
internal sealed class Template
{
    private readonly Dictionary<(string Name, Int128 Values), int> numbers = [];
    private readonly List<(Atom? Atom, Support[] Values)> propositions = [];

    public Template(AxiomFile file, Problem problem, CancellationToken cancellation)
    {
        (File, Problem) = (file, problem);
        Axioms =
        [
            .. from axiom in file.Axioms
               select (axiom,
                   new AxiomGrounder(this, axiom.Formula, new(problem, axiom.Formula, cancellation)).Ground()),
        ];
    }

    public AxiomFile File { get; }

    public Problem Problem { get; }

    public IReadOnlyList<(UserAxiom Axiom, Cnf Clauses)> Axioms { get; }

    /// <summary>By number. A helper variable has no atom.</summary>
    public IReadOnlyList<(Atom? Atom, Support[] Values)> Propositions => propositions;

    public static (int Proposition, bool IsNext) MeaningOf(Literal literal) =>
        ((literal.Variable - 1) / 2, literal.Variable % 2 == 0);

    public Literal LiteralOf(Atom atom, Bindings bindings)
    {
        const int BitsPerBlock = 18;
        Int128 values = 0;
        foreach (int slot in atom.Slots)
            values = (values << BitsPerBlock) + bindings[slot].Number;
        if (!numbers.TryGetValue((atom.Name, values), out int number))
            numbers[(atom.Name, values)] = number = Add(atom, bindings);
        return Literal.Positive((2 * number) + (atom.IsPrimed ? 2 : 1));
    }

    public Literal NewHelper()
    {
        propositions.Add((null, []));
        return Literal.Positive((2 * propositions.Count) - 1);
    }

    private int Add(Atom atom, Bindings bindings)
    {
        propositions.Add((atom, Array.ConvertAll(atom.Slots, slot => bindings[slot])));
        return propositions.Count - 1;
    }
}
