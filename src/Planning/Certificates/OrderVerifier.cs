using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.Order;
using BlocksPlanner.Encodings.Places;
using BlocksPlanner.Planning.Searching;
using BlocksPlanner.Solver;
using static BlocksPlanner.Planning.Certificates.Verifier;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// Checks an order certificate. It builds the clauses from the problem; the evidence only says which block gets another
/// event, and which three events cannot form a cycle.
/// </summary>
internal sealed class OrderVerifier : CoreVerifier
{
    private readonly CancellationToken cancellation;
    private readonly OrderFormula formula;

    public OrderVerifier(Problem problem, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        double clauses = EncodingCatalog.Order.EstimateClauses(problem, moves: 0);
        Require(clauses * EncodingChoice.BytesPerClause <= Memory.Budget(null), "its formula does not fit in memory");
        formula = new OrderFormula(new Layout(problem), this);
        Bound = formula.SureMoves;
        foreach (var term in formula.Terms)
            AddTerm(term);
    }

    public override void Add(params ReadOnlySpan<Literal> clause)
    {
        cancellation.ThrowIfCancellationRequested();
        base.Add(clause);
    }

    protected override Action<List<int>>? FindStep(string keyword) =>
        keyword switch
        {
            "extend" => blocks => blocks.ForEach(Extend),
            "cycle" => AddCycle,
            _ => null,
        };

    private void Extend(int block)
    {
        Require(formula.Movable.Contains(block), $"block {block} has no events");
        AddTerm(formula.Extend(block));
    }

    /// <summary>In any order, one of three events comes before the next of them in a ring.</summary>
    private void AddCycle(List<int> numbers)
    {
        var clause = numbers.Skip(1).ToList();
        var pairs = clause.ConvertAll(number => formula.Order.EventsOf(Literal.FromDimacs(number)));
        Require(
            pairs.Count == 3 && pairs.All(pair => pair is var (_, second) && pairs.Any(next => next?.First == second)),
            "these are not the three steps of a cycle of events"
        );
        NumberClauses(below: numbers[0]).AddGiven(clause);
    }
}
