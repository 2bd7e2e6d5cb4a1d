namespace BlocksPlanner.Logic.Axioms;

/// <summary>
/// Adds indices and quantifiers to the syntax of formulas. A quantifier is the loosest connective, between its guard
/// and its body, so the body runs as far right as it can. <c>where</c> opens a bracket, which the colon closes.
/// </summary>
internal sealed class AxiomParser : FormulaParser
{
    /// <summary>The values of so many fit one key of 128 bits.</summary>
    public const int MostArguments = 7;

    /// <summary>An axiom is walked by recursion, a call for each level.</summary>
    private const int MostLevels = 400;

    private static readonly string[] Punctuation =
        ["<=", ">=", ",", ":", "<", ">", "≠", "≤", "≥", "∀", "∃", "∈", "'", "+"];

    private static readonly Dictionary<string, Symbol> Quantifiers = new(StringComparer.OrdinalIgnoreCase)
    {
        ["forall"] = Symbol.ForAll,
        ["∀"] = Symbol.ForAll,
        ["exists"] = Symbol.Exists,
        ["∃"] = Symbol.Exists,
        ["atmostone"] = Symbol.AtMostOne,
        ["exactlyone"] = Symbol.ExactlyOne,
    };

    private static readonly Dictionary<string, AtomKind> BuiltIn = new(StringComparer.OrdinalIgnoreCase)
    {
        ["on"] = AtomKind.On,
        ["initial"] = AtomKind.Initial,
        ["goal"] = AtomKind.Goal,
        ["distinct"] = AtomKind.Distinct,
    };

    private readonly List<Atom> atoms = [];
    private readonly Dictionary<int, Binder[]> binders = [];
    private readonly List<int> levels = [];

    /// <summary>The quantifiers whose bodies have not ended, the innermost on top.</summary>
    private readonly Stack<(Token Quantifier, Binder[] Binders)> scopes = [];

    private int slotCount = Atom.TableSlot + 1, openGuards;

    private AxiomParser(string text, int start)
        : base(Lexer.Read(text, start, Punctuation)) { }

    public static IEnumerable<string> Keywords => [.. BuiltIn.Keys, .. Quantifiers.Keys.Where(word => word.Length > 1)];

    private IEnumerable<Binder> Bound => scopes.SelectMany(scope => scope.Binders);

    /// <summary>Reads the formula from an offset to the end of the text.</summary>
    public static IndexedFormula Parse(string text, int start)
    {
        var parser = new AxiomParser(text, start);
        parser.ReadAll();
        return new([.. parser.Nodes], [.. parser.atoms], parser.binders, parser.slotCount);
    }

    protected override bool TakeOperand(Token token)
    {
        if (Quantifiers.TryGetValue(token.Text, out var quantifier))
        {
            TakeQuantifier(token with { Symbol = quantifier });
            return true;
        }
        if (token.Symbol != Symbol.Variable)
            return base.TakeOperand(token);
        if (FindSlot(token) is { } slot && Ahead.Text != "(")
            TakeComparison(token, slot);
        else
            TakeAtom(token);
        return false;
    }

    protected override bool TakeConnective(Token token)
    {
        if (token.Text == "'")
            throw new FormulaException("a prime stands right after the name, as in on'(x, y)", token.Offset);
        if (token.Text != ":" || openGuards == 0)
            return base.TakeConnective(token);
        if (Close() is { Text: "(" } bracket)
            throw Unclosed(bracket);
        openGuards--;
        Wait(scopes.Peek().Quantifier);
        return true;
    }

    protected override FormulaException Unclosed(Token bracket) =>
        bracket.Text == "(" ? base.Unclosed(bracket) : new("a colon must end this where", bracket.Offset);

    protected override void Emit(Node node)
    {
        levels.Add(node.IsLeaf ? 1 : 1 + Math.Max(levels[node.Left], levels.ElementAtOrDefault(node.Right)));
        if (levels[^1] > MostLevels)
            throw new FormulaException($"more than the limit of {MostLevels} connectives in a row or in one another",
                Ahead.Offset);
        if (node.IsQuantifier)
            binders[Nodes.Count] = scopes.Pop().Binders;
        base.Emit(node);
    }

    private static bool IsWord(Token token, string word) => token.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private void TakeQuantifier(Token quantifier)
    {
        List<Binder> bound = [];
        do
            ReadGroup(bound);
        while (Skip(","));
        scopes.Push((quantifier, [.. bound]));

        if (IsWord(Ahead, "where"))
        {
            openGuards++;
            Wait(Next() with { Symbol = null });
        }
        else if (Skip(":"))
        {
            Emit(new(Symbol.True));
            Wait(quantifier);
        }
        else
            throw Unexpected(Ahead, "a colon, where, or a comma and more indices");
    }

    /// <summary>Reads <c>x, y in blocks</c>.</summary>
    private void ReadGroup(List<Binder> bound)
    {
        int first = bound.Count;
        do
        {
            var name = Next();
            if (name.Symbol != Symbol.Variable || name.Text.Contains('\'') || IsWord(name, "table")
                || IsWord(name, "in"))
                throw Unexpected(name, "the name of an index, as in forall x in blocks");
            if (Bound.Concat(bound).Any(other => other.Name == name.Text))
                throw new FormulaException($"the index {name.Text} is bound already. Give this one another name",
                    name.Offset);
            bound.Add(new(name.Text, slotCount++, TakesTable: false));
        }
        while (Skip(","));

        if (!Skip("in") && !Skip("∈"))
            throw Unexpected(Ahead, "in blocks, or in supports");
        var set = Next();
        if (!IsWord(set, "blocks") && !IsWord(set, "supports"))
            throw Unexpected(set, "blocks or supports");
        for (int each = first; each < bound.Count; each++)
            bound[each] = bound[each] with { TakesTable = IsWord(set, "supports") };
    }

    /// <summary>Each comparison is "less" or "distinct", perhaps reversed or negated.</summary>
    private void TakeComparison(Token left, int leftSlot)
    {
        var (kind, isReversed, isNegated) = Next().Text switch
        {
            "=" or "==" => (AtomKind.Distinct, false, true),
            "!=" or "≠" => (AtomKind.Distinct, false, false),
            "<" => (AtomKind.Less, false, false),
            ">" => (AtomKind.Less, true, false),
            "<=" or "≤" => (AtomKind.Less, true, true),
            ">=" or "≥" => (AtomKind.Less, false, true),
            _ => throw new FormulaException(
                $"{left.Text} is a block or the table, and so is neither true nor false. "
                    + "Compare it by =, != or <, with an index that a quantifier binds",
                left.Offset),
        };
        int rightSlot = ReadIndex();
        int[] slots = isReversed ? [rightSlot, leftSlot] : [leftSlot, rightSlot];
        EmitAtom(new(kind, "", IsPrimed: false, slots, left.Offset));
        // A waiting "not" binds tightest, so it takes the operand that was just emitted.
        if (isNegated)
            Wait(left with { Symbol = Symbol.Not });
    }

    private void TakeAtom(Token token)
    {
        string name = token.Text.EndsWith('\'') ? token.Text[..^1] : token.Text;
        if (name.AsSpan().ContainsAny('\'', '@'))
            throw new FormulaException("a name may end in one prime, for the next state, and says no other time",
                token.Offset);
        int[] slots = ReadArguments(token);
        var kind = BuiltIn.GetValueOrDefault(name, AtomKind.Own);
        string spelling = kind == AtomKind.Own ? name : name.ToLowerInvariant();
        var atom = new Atom(kind, spelling, IsPrimed: name != token.Text, slots, token.Offset);
        string? fault = atom switch
        {
            { Kind: AtomKind.Distinct, Slots.Length: < 2 } => "distinct takes two or more indices",
            { Kind: AtomKind.On or AtomKind.Initial or AtomKind.Goal, Slots.Length: not 2 } =>
                $"{name} takes a block and its support, as in {name}(x, y)",
            { IsKnown: true, IsPrimed: true } => $"{name} is the same at all times, and takes no prime",
            { IsKnown: false } when openGuards > 0 =>
                $"{name} is a variable, and only what is known before solving may stand after where: "
                + "=, !=, <, distinct, initial and goal. Put it after the colon, before a ->",
            _ => null,
        };
        EmitAtom(fault is null ? atom : throw new FormulaException(fault, token.Offset));
    }

    private int[] ReadArguments(Token name)
    {
        if (!Skip("("))
        {
            // Without indices it is a variable, unless it is being compared or is in a guard.
            bool isIndex =
                Ahead.Text is "<" or ">" or "<=" or ">=" or "≠" || (openGuards > 0 && Ahead.Text is "=" or "!=");
            if (Ahead.Symbol == Symbol.Variable && Ahead.Text is not ("v" or "V"))
                throw Unexpected(Ahead,
                    $"a connective, or else one of forall, exists, atmostone and exactlyone for {name.Text}");
            return isIndex ? throw Unbound(name) : [];
        }
        List<int> slots = [];
        do
            slots.Add(ReadIndex());
        while (Skip(","));
        if (slots.Count > MostArguments)
            throw new FormulaException($"more than the limit of {MostArguments} indices", name.Offset);
        return Skip(")") ? [.. slots] : throw Unexpected(Ahead, "a comma or )");
    }

    private int ReadIndex()
    {
        var token = Next();
        return FindSlot(token)
            ?? throw (token.Symbol == Symbol.Variable ? Unbound(token) : Unexpected(token, "an index, or table"));
    }

    private int? FindSlot(Token name) =>
        IsWord(name, "table")
            ? Atom.TableSlot
            : Bound.Where(binder => binder.Name == name.Text).Select(binder => (int?)binder.Slot).FirstOrDefault();

    private FormulaException Unbound(Token name) =>
        Ahead.Text == "+"
            ? new("there is no index for time. A prime means the next state, as in on'(x, y)", name.Offset)
            : new(
                $"no quantifier binds the index {name.Text}. Add it to one, as in forall {name.Text} in blocks. "
                    + "An axiom names no block and no time",
                name.Offset);

    private void EmitAtom(Atom atom)
    {
        Emit(new(Symbol.Variable, atoms.Count));
        atoms.Add(atom);
    }

    private bool Skip(string word)
    {
        bool isThere = IsWord(Ahead, word);
        if (isThere)
            Next();
        return isThere;
    }
}
