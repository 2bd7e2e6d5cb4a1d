using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>
/// Checks an order certificate. It builds the clauses from the problem; the evidence only says which block gets another
/// event, and which three events cannot form a cycle.
/// </summary>
internal sealed class OrderEvidence
{
    private readonly ICoreChecker checker;
    private readonly Layout layout;
    private OrderFormula formula;

    public OrderEvidence(Problem problem, ICoreChecker checker)
    {
        (this.checker, layout) = (checker, new Layout(problem));
        formula = Start(countsDepths: true);
    }

    public Dictionary<string, Action<List<int>>> Steps =>
        new()
        {
            ["levels"] = _ => formula = Start(countsDepths: false),
            ["extend"] = blocks => blocks.ForEach(Extend),
            ["cycle"] = AddCycle,
        };

    /// <summary>Forgets all that the evidence has shown so far.</summary>
    private OrderFormula Start(bool countsDepths)
    {
        checker.Restart();
        var first = new OrderFormula(layout, checker, countsDepths);
        checker.Bound = first.SureCost;
        foreach (var (term, weight) in first.Terms)
            checker.AddTerm(term, weight);
        return first;
    }

    private void Extend(int block)
    {
        checker.Require(formula.Movable.Contains(block), $"block {block} has no events");
        var (term, weight) = formula.Extend(block);
        checker.AddTerm(term, weight);
    }

    /// <summary>In any order, one of three events comes before the next of them in a ring.</summary>
    private void AddCycle(List<int> numbers)
    {
        var clause = numbers.Skip(1).ToList();
        var pairs = clause.ConvertAll(number => formula.Order.EventsOf(Literal.FromDimacs(number)));
        checker.Require(
            pairs.Count == 3 && pairs.All(pair => pair is var (_, second) && pairs.Any(next => next?.First == second)),
            "these are not the three steps of a cycle of events"
        );
        checker.AddChecked(clause, numbers[0]);
    }
}
