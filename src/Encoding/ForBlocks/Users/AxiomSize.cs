using BlocksPlanner.Logic;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>
/// At most how much an axiom comes to for so many blocks, worked out without making a clause. It follows the cases of
/// <see cref="AxiomGrounder"/>, and takes every guard to hold.
/// </summary>
internal readonly record struct AxiomSize(double Clauses, double Literals)
{
    /// <summary>So many literals take the room of one more clause.</summary>
    private const int LiteralsPerClause = 8;

    /// <summary>Far past any memory, and small enough that no product is infinite.</summary>
    private const double Most = 1e30;

    /// <summary>In clauses of a few literals each.</summary>
    public static double Of(IndexedFormula formula, int blocks)
    {
        var sizes = new (AxiomSize True, AxiomSize False)[formula.Nodes.Length];
        foreach (var (position, node) in formula.Nodes.Index())
        {
            var (symbol, left, right) = node;
            double instances = formula.Binders.GetValueOrDefault(position, [])
                .Aggregate(1.0, (count, binder) => Math.Min(Most, count * (blocks + (binder.TakesTable ? 1 : 0))));
            sizes[position] = symbol switch
            {
                _ when node.IsLeaf => (new(1, 1), new(1, 1)),
                Symbol.Not => (sizes[left].False, sizes[left].True),
                _ when node.IsQuantifier => OfQuantifier(symbol, instances, sizes[left].True, sizes[right]),
                _ => OfConnective(symbol, sizes[left], sizes[right]),
            };
        }
        return sizes[^1].True.Clauses + (sizes[^1].True.Literals / LiteralsPerClause);
    }

    private static (AxiomSize, AxiomSize) OfConnective(
        Symbol symbol,
        (AxiomSize True, AxiomSize False) left,
        (AxiomSize True, AxiomSize False) right
    )
    {
        var same = And(Or(left.False, right.True), Or(left.True, right.False));
        var different = And(Or(left.True, right.True), Or(left.False, right.False));
        return symbol switch
        {
            Symbol.And => (And(left.True, right.True), Or(left.False, right.False)),
            Symbol.Or => (Or(left.True, right.True), And(left.False, right.False)),
            Symbol.Implies => (Or(left.False, right.True), And(left.True, right.False)),
            Symbol.Iff => (same, different),
            _ => (different, same),
        };
    }

    /// <summary>A guard makes no clause. It takes time for each instance, and that counts as literals do.</summary>
    private static (AxiomSize, AxiomSize) OfQuantifier(
        Symbol symbol,
        double count,
        AxiomSize guard,
        (AxiomSize True, AxiomSize False) body
    )
    {
        double pairs = count * count / 2;
        var (atMostOne, two) = (All(pairs, Or(body.False, body.False)), Any(pairs, And(body.True, body.True)));
        var (holds, fails) = symbol switch
        {
            Symbol.ForAll => (All(count, body.True), Any(count, body.False)),
            Symbol.Exists => (Any(count, body.True), All(count, body.False)),
            Symbol.AtMostOne => (atMostOne, two),
            _ => (And(atMostOne, Any(count, body.True)), Or(two, All(count, body.False))),
        };
        var testing = new AxiomSize(0, count * guard.Literals);
        return (And(holds, testing), And(fails, testing));
    }

    private static AxiomSize Capped(double clauses, double literals) =>
        new(Math.Min(Most, clauses), Math.Min(Most, literals));

    private static AxiomSize And(AxiomSize left, AxiomSize right) =>
        Capped(left.Clauses + right.Clauses, left.Literals + right.Literals);

    private static AxiomSize All(double count, AxiomSize each) => Capped(count * each.Clauses, count * each.Literals);

    /// <summary>One clause is distributed over the other side. Two conjunctions each get a new variable.</summary>
    private static AxiomSize Or(AxiomSize left, AxiomSize right) =>
        left.Clauses <= 1 || right.Clauses <= 1
            ? Capped(left.Clauses * right.Clauses, (left.Literals * right.Clauses) + (right.Literals * left.Clauses))
            : Capped(left.Clauses + right.Clauses + 1,
                left.Literals + right.Literals + left.Clauses + right.Clauses + 2);

    private static AxiomSize Any(double count, AxiomSize each) =>
        each.Clauses <= 1
            ? Capped(1, count * each.Literals)
            : Capped((count * each.Clauses) + 1, count * (each.Literals + each.Clauses + 1));
}
