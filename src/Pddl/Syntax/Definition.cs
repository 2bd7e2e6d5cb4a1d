namespace BlocksPlanner.Pddl.Syntax;

/// <summary>A name, in lower case and as it was typed, with its types: one, or several from an <c>either</c>.</summary>
internal sealed record TypedName(string Name, string Spelling, string[] Types, int Offset);

/// <summary>
/// One <c>(define (domain …) …)</c> or <c>(define (problem …) …)</c>, with its sections in any order.
/// </summary>
internal sealed record Definition(SourceText Source, int Offset, bool IsDomain, string Spelling, Expression[] Sections)
{
    /// <summary>The types of a name that is given none.</summary>
    public static string[] Untyped { get; } = [TypeHierarchy.AnyType];

    public string Name { get; } = Spelling.ToLowerInvariant();

    public string[] Warnings { get; private init; } = [];

    /// <summary>A file may hold a domain and a problem together.</summary>
    public static List<Definition> ReadAll(SourceText source)
    {
        List<Definition> definitions = [];
        foreach (var top in ExpressionParser.Parse(source).Where(top => top.Head != "in-package"))
        {
            if (
                top.Items
                is not [
                { Word: "define" },
                { Items: [{ Word: "domain" or "problem" } kind, { Word: not null } name] },
                    .. var sections,
                ]
            )
                throw source.ErrorAt(top.Offset, "expected (define (domain NAME) …) or (define (problem NAME) …)");
            definitions.Add(new Definition(source, top.Offset, kind.Word == "domain", $"{name}", sections));
        }
        return definitions.Count > 0 ? definitions : throw source.ErrorAt(0, "expected (define …)");
    }

    /// <summary>The same with commas read as spaces, and a warning if there are any.</summary>
    public Definition WithoutCommas() =>
        !Source.Text.Contains(',') || new Expression(Offset, Sections).FindComma() is not { } comma
            ? this
            : this with
            {
                Sections = [.. Sections.SelectMany(section => section.SplitAtCommas())],
                Warnings = [Source.WarningAt(comma, "PDDL has no commas between names; they are read as spaces")],
            };

    public InputException ErrorAt(Expression place, string cause) => Source.ErrorAt(place.Offset, cause);

    /// <summary>Refuses a section that would otherwise be ignored.</summary>
    public void AllowOnly(params string[] keys)
    {
        if (Array.FindAll(Sections, section => !keys.Contains(section.Head)) is not [var other, ..])
            return;
        string word = other.Head ?? other.ToString();
        throw Unsupported.FeatureOf(word) is { } feature
            ? this.Refuse(other, feature)
            : ErrorAt(other, $"unsupported section {Words.Quote(word)}{Input.Spelling.Suggest(word, keys)}");
    }

    public Expression? Section(string key)
    {
        Expression? found = null;
        foreach (var section in Sections)
        {
            if (section.Head == key)
                found = found is null ? section : throw ErrorAt(section, $"the section {key} is repeated");
        }
        return found;
    }

    /// <summary>What follows a section's key. A section that is missing is empty.</summary>
    public ArraySegment<Expression> ItemsOf(string key) => Section(key).GetValueOrDefault().Tail;

    /// <summary>Reads <c>a b - block c</c>.</summary>
    public List<TypedName> ReadTypedNames(ArraySegment<Expression> items)
    {
        List<TypedName> names = new(items.Count);
        for (int index = 0, firstUntyped = 0; index < items.Count; index++)
        {
            this.RefuseKeyword(items[index]);
            string word = items[index].Word ?? throw ErrorAt(items[index], "expected a name, and found a list");
            if (!StartsType(word))
            {
                names.Add(new TypedName(word, items[index].ToString(), Untyped, items[index].Offset));
                continue;
            }
            string[] types =
                word.Length > 1 ? [word[1..]]
                : ++index < items.Count ? ReadType(items[index])
                : throw ErrorAt(items[^1], "a type must follow this -");
            for (; firstUntyped < names.Count; firstUntyped++)
                names[firstUntyped] = names[firstUntyped] with { Types = types };
        }
        return names;
    }

    /// <summary>A dash, as typed or as a word processor leaves it; but <c>-1</c> is a name.</summary>
    public static bool StartsType(string word) =>
        word[0] is '-' or '–' or '—' or '−' && word is not [_, >= '0' and <= '9', ..];

    private string[] ReadType(Expression type) =>
        type.Word is { } word ? [word]
        : type.Head == "either" ? [.. type.Tail.SelectMany(ReadType)]
        : throw ErrorAt(type, "expected a type");
}
