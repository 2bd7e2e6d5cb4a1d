namespace BlocksPlanner.Logic;

/// <summary>
/// Dijkstra's shunting yard: a connective waits on a stack until one that binds no tighter follows it.
/// </summary>
internal class FormulaParser
{
    public const int MaxDepth = 10_000;

    private const int MaxNodes = 2_000_000;

    private readonly List<Node> nodes = [];
    private readonly List<string> variables = [];
    private readonly Dictionary<string, int> numbers = [];
    private readonly Stack<(Token Token, int Depth)> waiting = [];
    private readonly Stack<int> operands = [];
    private readonly IEnumerator<Token> tokens;

    protected FormulaParser(IEnumerable<Token> tokens)
    {
        this.tokens = tokens.GetEnumerator();
        this.tokens.MoveNext();
    }

    /// <summary>The token that comes next. After the end, it stays the empty one.</summary>
    protected Token Ahead => tokens.Current;

    /// <summary>The nodes so far, in postfix order.</summary>
    protected IReadOnlyList<Node> Nodes => nodes;

    public static Formula Parse(string text)
    {
        var parser = new FormulaParser(Lexer.Read(text, start: 0, punctuation: []));
        parser.ReadAll();
        return new Formula(parser.nodes, parser.variables);
    }

    protected void ReadAll()
    {
        for (bool expectsOperand = true, isOver = false; !isOver;)
        {
            var token = Next();
            if (nodes.Count > MaxNodes)
                throw new FormulaException(
                    $"more than the limit of {MaxNodes:N0} variables and connectives",
                    token.Offset
                );
            expectsOperand = expectsOperand ? TakeOperand(token) : TakeConnective(token);
            isOver = token.Text == "";
        }
    }

    protected Token Next()
    {
        var token = Ahead;
        if (token.Text != "")
            tokens.MoveNext();
        return token;
    }

    /// <summary>Returns whether an operand must follow.</summary>
    protected virtual bool TakeOperand(Token token)
    {
        switch (token.Symbol)
        {
            case Symbol.Not:
            case null when token.Text == "(":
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

    protected virtual bool TakeConnective(Token token)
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

        var open = Close();
        if (token.Text == ")" && open is null)
            throw new FormulaException("this ) closes nothing", token.Offset);
        if (open is { } bracket && (token.Text, bracket.Text) != (")", "("))
            throw Unclosed(bracket);
        return false;
    }

    /// <summary>Ends all that waits inside the innermost open bracket, and returns that; or null if none is.</summary>
    protected Token? Close()
    {
        Release(Symbol.ForAll);
        return waiting.TryPop(out var open) ? open.Token : null;
    }

    protected virtual FormulaException Unclosed(Token bracket) => new("this ( is never closed", bracket.Offset);

    /// <summary>A level of nesting is a parenthesis, or a ! or -> straight after another.</summary>
    protected void Wait(Token token)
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

    protected virtual void Emit(Node node)
    {
        operands.Push(nodes.Count);
        nodes.Add(node);
    }

    protected static FormulaException Unexpected(Token token, string expected) =>
        new($"expected {expected}{(token.Text == "" ? ", and the formula ends" : "")}", token.Offset);
}
