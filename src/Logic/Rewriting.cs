namespace BlocksPlanner.Logic;

/// <summary>The first two rules on the way to CNF, each as a formula to be shown. Distribution is the third.</summary>
internal sealed class Rewriting
{
    /// <summary>Each equivalence doubles its operands, and nobody reads more than this.</summary>
    private const int MostNodes = 2000;

    private readonly List<Node> nodes = [];

    /// <summary>With only "and", "or" and "not".</summary>
    public static Formula WithoutImplications(Formula formula)
    {
        var result = new Rewriting();
        Copy(formula.Nodes.Count - 1, value: true);
        return formula with { Nodes = result.nodes };

        int Copy(int position, bool value)
        {
            var node = formula.Nodes[position];
            int own = node.Symbol switch
            {
                Symbol.Implies => Either(false, true),
                Symbol.Iff => result.Add(new(Symbol.And, Either(false, true), Either(true, false))),
                Symbol.Xor => result.Add(new(Symbol.And, Either(true, true), Either(false, false))),
                Symbol.And or Symbol.Or => result.Add(new(node.Symbol, Copy(node.Left, true), Copy(node.Right, true))),
                Symbol.Not => Copy(node.Left, false),
                _ => result.Add(node),
            };
            return value ? own : result.Add(new(Symbol.Not, own));

            int Either(bool left, bool right) =>
                result.Add(new(Symbol.Or, Copy(node.Left, left), Copy(node.Right, right)));
        }
    }

    /// <summary>By De Morgan's laws, for a formula without implications. It leaves only variables negated.</summary>
    public static Formula WithNegationsInside(Formula formula)
    {
        var result = new Rewriting();
        Copy(formula.Nodes.Count - 1, value: true);
        return formula with { Nodes = result.nodes };

        int Copy(int position, bool value)
        {
            var (symbol, left, right) = formula.Nodes[position];
            return symbol switch
            {
                Symbol.Not => Copy(left, !value),
                Symbol.Variable when value => result.Add(new(symbol, left)),
                Symbol.Variable => result.Add(new(Symbol.Not, Copy(position, true))),
                Symbol.True or Symbol.False => result.Add(new(value ? symbol : Dual(symbol))),
                _ => result.Add(new(value ? symbol : Dual(symbol), Copy(left, value), Copy(right, value))),
            };
        }
    }

    private static Symbol Dual(Symbol symbol) =>
        symbol switch
        {
            Symbol.And => Symbol.Or,
            Symbol.Or => Symbol.And,
            Symbol.True => Symbol.False,
            _ => Symbol.True,
        };

    private int Add(Node node)
    {
        nodes.Add(node);
        return nodes.Count <= MostNodes
            ? nodes.Count - 1
            : throw new FormulaException($"--steps would show more than {MostNodes:N0} symbols. Try --tseitin");
    }
}
