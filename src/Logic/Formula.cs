using System.Text;

namespace BlocksPlanner.Logic;

/// <summary>
/// The connectives come from loosest to tightest. The quantifiers are only in axioms, where each joins a guard and a
/// body.
/// </summary>
internal enum Symbol
{
    ForAll,
    Exists,
    AtMostOne,
    ExactlyOne,
    Iff,
    Implies,
    Or,
    Xor,
    And,
    Not,
    Variable,
    False,
    True,
}

/// <summary>
/// For a connective, the positions of its operands; for a variable, <paramref name="Left"/> is its number from 0.
/// </summary>
internal readonly record struct Node(Symbol Symbol, int Left = -1, int Right = -1)
{
    public bool IsLeaf => Symbol is Symbol.Variable or Symbol.False or Symbol.True;

    public bool IsQuantifier => Symbol is Symbol.ForAll or Symbol.Exists or Symbol.AtMostOne or Symbol.ExactlyOne;
}

/// <summary>
/// A propositional formula, in postfix order. Invariant: each node comes after its operands, and the last is the whole.
/// So every walk over a formula is a plain loop, and no depth can overflow the stack.
/// </summary>
internal sealed record Formula(IReadOnlyList<Node> Nodes, IReadOnlyList<string> Variables)
{
    private static readonly string[] Spellings =
        ["forall", "exists", "atmostone", "exactlyone", "<->", "->", "|", "^", "&", "!", "", "false", "true"];

    public static string Spell(Symbol symbol) => Spellings[(int)symbol];

    public Formula Negated() => this with { Nodes = [.. Nodes, new Node(Symbol.Not, Nodes.Count - 1)] };

    /// <summary>This formula and another under one connective. Variables of the same name are the same.</summary>
    public Formula Join(Symbol connective, Formula other)
    {
        List<string> variables = [.. Variables.Union(other.Variables)];
        var numbers = variables.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var shifted = other.Nodes.Select(node =>
            node.Symbol == Symbol.Variable
                ? node with
                {
                    Left = numbers[other.Variables[node.Left]],
                }
                : new Node(node.Symbol, Shift(node.Left), Shift(node.Right))
        );
        return new Formula(
            [.. Nodes, .. shifted, new Node(connective, Nodes.Count - 1, Nodes.Count + other.Nodes.Count - 1)],
            variables
        );

        int Shift(int position) => position < 0 ? position : position + Nodes.Count;
    }

    public bool IsTrueFor(IReadOnlyList<bool> assignment) => ValuesFor(assignment)[^1];

    /// <summary>The value of each node.</summary>
    public List<bool> ValuesFor(IReadOnlyList<bool> assignment)
    {
        List<bool> values = [];
        foreach (var (symbol, left, right) in Nodes)
        {
            values.Add(
                symbol switch
                {
                    Symbol.Iff => values[left] == values[right],
                    Symbol.Implies => !values[left] || values[right],
                    Symbol.Or => values[left] || values[right],
                    Symbol.Xor => values[left] != values[right],
                    Symbol.And => values[left] && values[right],
                    Symbol.Not => !values[left],
                    Symbol.Variable => assignment[left],
                    _ => symbol == Symbol.True,
                }
            );
        }
        return values;
    }

    /// <summary>
    /// Each node as a formula of its own, with brackets around every operand that has two of its own.
    /// </summary>
    public List<string> SpellSubformulas()
    {
        List<string> texts = [];
        foreach (var (symbol, left, right) in Nodes)
        {
            texts.Add(
                symbol switch
                {
                    Symbol.Variable => Variables[left],
                    Symbol.Not => $"!{Operand(left)}",
                    > Symbol.Not => Spellings[(int)symbol],
                    _ => $"{Operand(left)} {Spellings[(int)symbol]} {Operand(right)}",
                }
            );
        }
        return texts;

        string Operand(int position) => Nodes[position].Symbol < Symbol.Not ? $"({texts[position]})" : texts[position];
    }

    /// <summary>Such as <c>(| (&amp; A B) C)</c>.</summary>
    public string ToPrefix()
    {
        const int Close = -1;
        var text = new StringBuilder();
        for (Stack<int> pending = new([Nodes.Count - 1]); pending.TryPop(out int position);)
        {
            if (position == Close)
            {
                text.Append(')');
                continue;
            }
            var (symbol, left, right) = Nodes[position];
            text.Append(text.Length > 0 ? " " : "").Append(symbol <= Symbol.Not ? "(" : "");
            text.Append(symbol == Symbol.Variable ? Variables[left] : Spellings[(int)symbol]);
            if (symbol > Symbol.Not)
                continue;
            pending.Push(Close);
            if (symbol != Symbol.Not)
                pending.Push(right);
            pending.Push(left);
        }
        return text.ToString();
    }
}
