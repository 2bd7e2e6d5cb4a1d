namespace BlocksPlanner.Logic;

/// <summary>
/// Dijkstra's shunting yard: a connective waits on a stack until one that binds no tighter follows it.
/// </summary>
internal sealed class FormulaParser
{
    public const int MaxDepth = 10_000;

    private const int MaxNodes = 2_000_000;

    private readonly List<Node> nodes = [];
    private readonly List<string> variables = [];
    private readonly Dictionary<string, int> numbers = [];
    private readonly Stack<(Token Token, int Depth)> waiting = [];
    private readonly Stack<int> operands = [];

    public static Formula Parse(string text)
    {
        var parser = new FormulaParser();
        bool expectsOperand = true;
        foreach (var token in Lexer.Read(text))
        {
            if (parser.nodes.Count > MaxNodes)
                throw new FormulaException(
                    $"more than the limit of {MaxNodes:N0} variables and connectives",
                    token.Offset
                );
            expectsOperand = expectsOperand ? parser.TakeOperand(token) : parser.TakeConnective(token);
        }
        return new Formula(parser.nodes, parser.variables);
    }

    /// <summary>Returns whether an operand must follow.</summary>
    private bool TakeOperand(Token token)
    {
        switch (token.Symbol)
        {
            case Symbol.Not or null when token.Text is not (")" or ""):
                Wait(token);
                return true;
            case Symbol.Variable:
                if (numbers.TryAdd(token.Text, variables.Count))
                    variables.Add(token.Text);
                Emit(new Node(Symbol.Variable, numbers[token.Text]));
                return false;
            case Symbol.True or Symbol.False:
                Emit(new Node(token.Symbol.Value));
                return false;
            default:
                throw Unexpected(token, "a variable, a constant, ! or (");
        }
    }

    private bool TakeConnective(Token token)
    {
        // Where no variable can stand, a v is the ∨ that a keyboard lacks.
        if (token.Text is "v" or "V")
            token = token with { Symbol = Symbol.Or };
        if (token.Symbol is { } symbol and < Symbol.Not)
        {
            // An implication does not release an equal one, and so groups to the right.
            Release(symbol == Symbol.Implies ? symbol + 1 : symbol);
            Wait(token);
            return true;
        }
        if (token.Text is not (")" or ""))
            throw Unexpected(token, "a connective");

        Release(Symbol.Iff);
        bool isOpen = waiting.TryPop(out var open);
        if (token.Text == ")" && !isOpen)
            throw new FormulaException("this ) closes nothing", token.Offset);
        if (token.Text == "" && isOpen)
            throw new FormulaException("this ( is never closed", open.Token.Offset);
        return false;
    }

    /// <summary>A level of nesting is a parenthesis, or a ! or -> straight after another.</summary>
    private void Wait(Token token)
    {
        bool hasOuter = waiting.TryPeek(out var outer);
        int depth = outer.Depth + (token.Symbol is null || (hasOuter && outer.Token.Symbol == token.Symbol) ? 1 : 0);
        if (depth > MaxDepth)
            throw new FormulaException($"nested deeper than the limit of {MaxDepth:N0} levels", token.Offset);
        waiting.Push((token, depth));
    }

    private void Release(Symbol loosest)
    {
        while (waiting.TryPeek(out var top) && top.Token.Symbol is { } symbol && symbol >= loosest)
        {
            waiting.Pop();
            int last = operands.Pop();
            Emit(symbol == Symbol.Not ? new Node(symbol, last) : new Node(symbol, operands.Pop(), last));
        }
    }

    private void Emit(Node node)
    {
        operands.Push(nodes.Count);
        nodes.Add(node);
    }

    private static FormulaException Unexpected(Token token, string expected) =>
        new($"expected {expected}{(token.Text == "" ? ", and the formula ends" : "")}", token.Offset);
}
