using BlocksPlanner.Checker;
using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Solver;
using static BlocksPlanner.Planning.Certificates.Verifier;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// Redoes the count behind a bound that was raised core by core. Take a shortest plan, and give each variable its
/// meaning in that plan. Invariant: every clause is then true, and the plan has at least <see cref="Bound"/> moves,
/// plus one for each term that is true or is a sum's output yet to be built.
/// </summary>
internal abstract class CoreVerifier : IClauseSink
{
    private readonly HashSet<int> terms = [];
    private readonly List<(Totalizer Sum, int Built)> sums = [];

    /// <summary>Built but not numbered yet: the solver may derive a clause between any two that it is given.</summary>
    private readonly Queue<int[]> unnumbered = [];
    private LratChecker checker = new(allowRat: false);
    private int variableCount;

    protected int Bound { get; set; }

    /// <summary>The fewest moves that the evidence leaves possible.</summary>
    public int CountMoves(TokenReader log)
    {
        while (log.Peek() != TokenReader.End)
        {
            switch (log.ReadWord())
            {
                case "core":
                    CountCore(log.ReadNumber(), log.ReadList());
                    break;
                case "count":
                    BuildOutput(log.ReadNumber());
                    break;
                case "lemma":
                    int id = log.ReadNumber();
                    NumberClauses(below: id).AddDerived(id, log.ReadList(), log.ReadList());
                    break;
                case "delete":
                    NumberClauses().Delete(log.ReadList());
                    break;
                case var other:
                    var step = FindStep(other) ?? throw new CheckException($"unknown step {Words.Quote(other)}");
                    step(log.ReadList());
                    break;
            }
        }
        return Bound;
    }

    public Literal NewVariable() => Literal.Positive(++variableCount);

    public virtual void Add(params ReadOnlySpan<Literal> clause) =>
        unnumbered.Enqueue(Array.ConvertAll(clause.ToArray(), literal => literal.ToDimacs()));

    /// <summary>The log gives each clause of transitivity that it uses.</summary>
    public bool TryAddToOrder(ReadOnlySpan<Literal> othersFirst) => true;

    /// <summary>What checks one of the encoding's own steps, given its numbers; or null.</summary>
    protected abstract Action<List<int>>? FindStep(string keyword);

    /// <summary>Forgets the variables and clauses, and keeps the bound.</summary>
    protected void Restart()
    {
        (variableCount, checker) = (0, new LratChecker(allowRat: false));
        unnumbered.Clear();
        sums.Clear();
        terms.Clear();
    }

    /// <summary>
    /// Hands the checker the clauses that have been built, as far as their numbers stay below a limit.
    /// </summary>
    protected LratChecker NumberClauses(int below = int.MaxValue)
    {
        while (checker.LastId + 1 < below && unnumbered.TryDequeue(out int[]? clause))
            checker.AddGiven(clause);
        return checker;
    }

    protected void AddTerm(Literal term) => terms.Add(term.Variable);

    protected void Spend(List<int> variables)
    {
        Require(variables.Count > 0, "a core or a clique is empty");
        foreach (int variable in variables)
            Require(terms.Remove(variable), $"variable {variable} is not a term, or is counted twice");
    }

    /// <summary>
    /// One of the terms is true. That one joins the bound; any more are the outputs 2, 3, … of their sum.
    /// </summary>
    private void CountCore(int clauseId, List<int> core)
    {
        Require(
            NumberClauses().IsWithin(clauseId, core),
            $"clause {clauseId} does not say that one of the core's terms is true"
        );
        Spend(core);
        Bound++;
        sums.Add((new Totalizer(this, [.. core.Select(Literal.Positive)]), 1));
    }

    private void BuildOutput(int core)
    {
        Require(
            core >= 1 && core <= sums.Count && sums[core - 1].Built < sums[core - 1].Sum.Size,
            $"core {core} has no further output"
        );
        var (sum, built) = sums[core - 1];
        AddTerm(sum.AtLeast(built + 1));
        sums[core - 1] = (sum, built + 1);
    }
}
