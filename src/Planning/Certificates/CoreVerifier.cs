using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Solver;
using static BlocksPlanner.Planning.Certificates.Verifier;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>Redoes the count behind a bound that was raised core by core. An encoding checks its own steps.</summary>
internal sealed class CoreVerifier(CancellationToken cancellation) : ICoreChecker
{
    /// <summary>Ends one log in a file of several.</summary>
    public const string End = "end";

    /// <summary>By variable, the weight that is left of each term.</summary>
    private readonly Dictionary<int, long> terms = [];
    private readonly List<(Totalizer Sum, long Weight, int Built)> sums = [];

    /// <summary>Built but not numbered yet: the solver may derive a clause between any two that it is given.</summary>
    private readonly Queue<int[]> unnumbered = [];
    private LratChecker checker = new(allowRat: false);
    private int variableCount;

    public long Bound { get; set; }

    /// <summary>Raises the bound as far as the evidence shows.</summary>
    public void Count(TokenReader log, Dictionary<string, Action<List<int>>> ownSteps)
    {
        while (log.Peek() != TokenReader.End)
        {
            switch (log.ReadWord())
            {
                case End:
                    return;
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
                    var step = ownSteps.GetValueOrDefault(other) ?? throw Reject($"unknown step {Words.Quote(other)}");
                    step(log.ReadList());
                    break;
            }
        }
    }

    public Literal NewVariable() => Literal.Positive(++variableCount);

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        cancellation.ThrowIfCancellationRequested();
        unnumbered.Enqueue(Array.ConvertAll(clause.ToArray(), literal => literal.ToDimacs()));
    }

    /// <summary>The log gives each clause of transitivity that it uses.</summary>
    public bool TryAddToOrder(ReadOnlySpan<Literal> othersFirst) => true;

    public Exception Reject(string reason) => new CheckException(reason);

    public void RequireRoomFor(double clauses) =>
        Require(clauses * PlanEncoding.BytesPerClause <= Memory.Budget(null), "its formula does not fit in memory");

    public void AddChecked(List<int> clause, int number) => NumberClauses(below: number).AddGiven(clause);

    public void Restart()
    {
        (variableCount, checker) = (0, new LratChecker(allowRat: false));
        unnumbered.Clear();
        sums.Clear();
        terms.Clear();
    }

    /// <summary>
    /// Hands the checker the clauses that have been built, as far as their numbers stay below a limit.
    /// </summary>
    private LratChecker NumberClauses(int below = int.MaxValue)
    {
        while (checker.LastId + 1 < below && unnumbered.TryDequeue(out int[]? clause))
            checker.AddGiven(clause);
        return checker;
    }

    public void AddTerm(Literal term, long weight)
    {
        if (weight > 0)
            terms[term.Variable] = weight;
    }

    public long Spend(List<int> variables)
    {
        Require(variables.Count > 0, "a core or a clique is empty");
        HashSet<int> seen = [];
        foreach (int variable in variables)
        {
            Require(
                terms.ContainsKey(variable) && seen.Add(variable),
                $"variable {variable} is not a term, or is counted twice"
            );
        }
        long least = variables.Min(variable => terms[variable]);
        foreach (int variable in variables)
        {
            if ((terms[variable] -= least) == 0)
                terms.Remove(variable);
        }
        return least;
    }

    /// <summary>
    /// One of the terms is true. The weight that is taken from each joins the bound once; any more are the outputs
    /// 2, 3, … of their sum, each of that weight.
    /// </summary>
    private void CountCore(int clauseId, List<int> core)
    {
        Require(
            NumberClauses().IsWithin(clauseId, core),
            $"clause {clauseId} does not say that one of the core's terms is true"
        );
        long weight = Spend(core);
        Bound += weight;
        sums.Add((new Totalizer(this, [.. core.Select(Literal.Positive)]), weight, 1));
    }

    private void BuildOutput(int core)
    {
        Require(
            core >= 1 && core <= sums.Count && sums[core - 1].Built < sums[core - 1].Sum.Size,
            $"core {core} has no further output"
        );
        var (sum, weight, built) = sums[core - 1];
        AddTerm(sum.AtLeast(built + 1), weight);
        sums[core - 1] = (sum, weight, built + 1);
    }
}
