namespace BlocksPlanner.Pddl.Syntax;

/// <summary>A word as it was typed, and in the lower case by which PDDL compares words.</summary>
internal sealed record Token(string Spelling)
{
    public string Word { get; } = Spelling.ToLowerInvariant();
}

/// <summary>
/// A word, or a list in parentheses; and the offset at which it starts. It is a value, as a large problem has a million
/// of them for the garbage collector to trace. The default is an empty list.
/// </summary>
internal readonly struct Expression
{
    private readonly object? content;

    public Expression(int offset, Token token) => (Offset, content) = (offset, token);

    public Expression(int offset, Expression[] items) => (Offset, content) = (offset, items);

    public int Offset { get; }

    /// <summary>In lower case; null for a list.</summary>
    public string? Word => Token?.Word;

    public Expression[] Items => content as Expression[] ?? [];

    /// <summary>The word that a list starts with, if it does.</summary>
    public string? Head => Items is [var first, ..] ? first.Word : null;

    /// <summary>All items but the first, without a copy.</summary>
    public ArraySegment<Expression> Tail => Items is [] ? Items : new ArraySegment<Expression>(Items).Slice(1);

    private Token? Token => content as Token;

    /// <summary>A word that is in no file.</summary>
    public static implicit operator Expression(string word) => new(0, new Token(word));

    /// <summary>A list that is in no file.</summary>
    public static Expression List(params Expression[] items) => new(0, items);

    /// <summary>A function without arguments may go without its parentheses. This gives them back.</summary>
    public Expression AsList() => Token is null ? this : new(Offset, [this]);

    /// <summary>The parts of conjunctions, however deeply their <c>and</c>s are nested. <c>()</c> has none.</summary>
    public static List<Expression> ConjunctsOf(params ReadOnlySpan<Expression> parts)
    {
        List<Expression> conjuncts = [];
        Add(parts);
        return conjuncts;

        void Add(ReadOnlySpan<Expression> parts)
        {
            conjuncts.EnsureCapacity(conjuncts.Count + parts.Length);
            foreach (var part in parts)
            {
                if (part.Head == "and")
                    Add(part.Tail);
                else if (part is not { Word: null, Items: [] })
                    conjuncts.Add(part);
            }
        }
    }

    /// <summary>Converts all items but the first.</summary>
    public T[] ConvertTail<T>(Func<Expression, T> convert)
    {
        var tail = Tail;
        var converted = new T[tail.Count];
        for (int index = 0; index < converted.Length; index++)
            converted[index] = convert(tail[index]);
        return converted;
    }

    /// <summary>Whether a list in here starts with the word.</summary>
    public bool Uses(string? head) => Head == head || Items.Any(item => item.Uses(head));

    public int? FindComma()
    {
        if (Token?.Spelling.IndexOf(',', StringComparison.Ordinal) is >= 0 and int at)
            return Offset + at;
        foreach (var item in Items)
        {
            if (item.FindComma() is { } found)
                return found;
        }
        return null;
    }

    /// <summary>What is left if commas count as spaces.</summary>
    public IEnumerable<Expression> SplitAtCommas()
    {
        if (Token is null)
        {
            yield return new Expression(Offset, [.. Items.SelectMany(item => item.SplitAtCommas())]);
            yield break;
        }
        int at = Offset;
        foreach (string part in Token.Spelling.Split(','))
        {
            if (part != "")
                yield return new Expression(at, new Token(part));
            at += part.Length + 1;
        }
    }

    public override string ToString() => Token?.Spelling ?? Substitute(_ => null);

    /// <summary>The text, with some words replaced.</summary>
    public string Substitute(Func<string, string?> replace) =>
        Token is null
            ? $"({string.Join(' ', Items.Select(item => item.Substitute(replace)))})"
            : replace(Token.Word) ?? Token.Spelling;
}
