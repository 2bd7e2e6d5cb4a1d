using System.Collections.Immutable;
using BlocksPlanner.Solver;
using Form = System.Collections.Immutable.ImmutableList<BlocksPlanner.Solver.Literal[]>;

namespace BlocksPlanner.Logic;

/// <summary>
/// An equivalent CNF over the same variables: De Morgan's laws push negations inwards, and "or" is distributed over
/// "and". That can take exponentially many clauses, so the work is bounded.
/// </summary>
internal sealed class Distribution
{
    private const int MaxClauses = 100_000;
    private const long MaxLiteralsHandled = 60_000_000;

    private static readonly Form True = [],
        False =

        [
            [],
        ];

    private readonly List<Literal> merged = [];
    private long literalsHandled;

    public static Cnf Convert(Formula formula)
    {
        var cnf = new Cnf();
        foreach (string _ in formula.Variables)
            cnf.NewVariable();
        foreach (var clause in WithoutRepeats(new Distribution().FormOf(formula)))
            cnf.Add(clause);
        return cnf;
    }

    /// <summary>Which of a node's two forms, its own and its negation's, the whole formula needs.</summary>
    private static (bool Plain, bool Negated)[] FindNeeds(Formula formula)
    {
        var needs = new (bool Plain, bool Negated)[formula.Nodes.Count];
        needs[^1] = (true, false);
        for (int position = needs.Length - 1; position >= 0; position--)
        {
            var ((symbol, left, right), need) = (formula.Nodes[position], needs[position]);
            if (symbol > Symbol.Not)
                continue;
            if (symbol is Symbol.Iff or Symbol.Xor)
                need = (true, true);
            needs[left] = symbol is Symbol.Not or Symbol.Implies ? (need.Negated, need.Plain) : need;
            if (symbol != Symbol.Not)
                needs[right] = need;
        }
        return needs;
    }

    private static IEnumerable<Literal[]> WithoutRepeats(IEnumerable<Literal[]> clauses) =>
        clauses.Distinct(
            EqualityComparer<Literal[]>.Create(
                (first, second) => first.AsSpan().SequenceEqual(second),
                clause => clause.Aggregate(0, (hash, literal) => HashCode.Combine(hash, literal.Code))
            )
        );

    private static Form And(Form left, Form right) =>
        left.Count + right.Count > MaxClauses ? throw TooLarge()
        : left.Count >= right.Count ? left.AddRange(right)
        : right.InsertRange(0, left);

    private static FormulaException TooLarge() =>
        new($"the equivalent CNF blows up: past {MaxClauses:N0} clauses, or the work that those take. Try --tseitin");

    private Form FormOf(Formula formula)
    {
        Stack<(Form Plain, Form Negated)> forms = [];
        foreach (var (node, need) in formula.Nodes.Zip(FindNeeds(formula)))
        {
            var right = node.Symbol <= Symbol.Not ? forms.Pop() : (True, True);
            var left = node.Symbol < Symbol.Not ? forms.Pop() : (True, True);
            forms.Push(
                (
                    need.Plain ? FormOf(node, true, left, right) : True,
                    need.Negated ? FormOf(node, false, left, right) : True
                )
            );
        }
        return forms.Pop().Plain;
    }

    /// <summary>The clauses that say that a node has the given value.</summary>
    private Form FormOf(Node node, bool value, (Form Plain, Form Negated) left, (Form Plain, Form Negated) right) =>
        (node.Symbol, value) switch
        {
            (Symbol.Variable, _) =>
            [
                [Literal.Positive(node.Left + 1).Is(value)],
            ],
            (Symbol.True, true) or (Symbol.False, false) => True,
            (Symbol.True or Symbol.False, _) => False,
            (Symbol.Not, _) => value ? right.Negated : right.Plain,
            (Symbol.And, _) => value ? And(left.Plain, right.Plain) : Or(left.Negated, right.Negated),
            (Symbol.Or, _) => value ? Or(left.Plain, right.Plain) : And(left.Negated, right.Negated),
            (Symbol.Implies, _) => value ? Or(left.Negated, right.Plain) : And(left.Plain, right.Negated),
            (Symbol.Iff, true) or (Symbol.Xor, false) => And(
                Or(left.Negated, right.Plain),
                Or(left.Plain, right.Negated)
            ),
            _ => And(Or(left.Plain, right.Plain), Or(left.Negated, right.Negated)),
        };

    /// <summary>Each clause of one joined with each of the other, apart from tautologies.</summary>
    private Form Or(Form left, Form right)
    {
        List<Literal[]> clauses = [];
        foreach (var (first, second) in left.SelectMany(_ => right, ValueTuple.Create))
        {
            if (
                (literalsHandled += first.Length + second.Length + 4) > MaxLiteralsHandled
                || clauses.Count > MaxClauses
            )
                throw TooLarge();
            if (Clauses.TryNormalize([.. first, .. second], merged))
                clauses.Add([.. merged]);
        }
        return WithoutRepeats(clauses).ToImmutableList();
    }
}
