namespace BlocksPlanner.Planning.Pddl.Syntax;

/// <summary>A word, in lower case, or a list in parentheses; and the offset at which it starts.</summary>
internal sealed class Expression(int offset, string? word, Expression[] items)
{
    public int Offset => offset;

    /// <summary>Null for a list.</summary>
    public string? Word => word;

    public Expression[] Items => items;

    /// <summary>The word that a list starts with, if it does.</summary>
    public string? Head => items is [var first, ..] ? first.Word : null;

    public Expression[] Tail => items is [] ? [] : items[1..];

    /// <summary>The parts of a conjunction, however deeply its <c>and</c>s are nested. <c>()</c> has none.</summary>
    public IEnumerable<Expression> Conjuncts() =>
        Head == "and" ? Tail.SelectMany(part => part.Conjuncts())
        : word is null && items is [] ? []
        : [this];

    public override string ToString() => word ?? $"({string.Join(' ', items.AsEnumerable())})";
}
