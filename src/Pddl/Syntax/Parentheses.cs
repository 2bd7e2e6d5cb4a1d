namespace BlocksPlanner.Pddl.Syntax;

/// <summary>
/// Finds where a parenthesis is missing or extra. Counting shows that only at the end of the file, so this looks for
/// the first thing that stands in a list where it cannot belong.
/// </summary>
internal sealed class Parentheses(SourceText source)
{
    /// <summary>So many lists are open at each keyword: the definition, and the section.</summary>
    public const int DepthOfKeywords = 2;

    public static bool IsKeyword(string? word) =>
        word is ":domain" or ":requirements" or ":types" or ":constants" or ":predicates" or ":functions" or ":derived"
            or ":action" or ":parameters" or ":precondition" or ":effect" or ":objects" or ":init" or ":goal"
            or ":metric";

    /// <param name="tops">The lists of the file, with any that are left open closed at its end.</param>
    public InputException? FindSlip(List<Expression> tops) =>
        tops.SelectMany((top, index) =>
                top.Head == "define" ? InDefinition(top)
                : top.Items is [{ Word: null }, ..] ? InList(top)
                : index > 0 && tops[index - 1].Head == "define" ? [Outside(top, tops[index - 1])]
                : [])
            .FirstOrDefault();

    /// <summary>As in "the (and …) of line 5".</summary>
    public string Mention(Expression list) => $"the {Outline(list)} of line {source.LineAt(list.Offset)}";

    private static string Outline(Expression item) =>
        item.Word is not null ? Words.Quote($"{item}")
        : item.Head is null ? "list"
        : $"({Words.Printable(Words.Shorten($"{item.Items[0]}", 60))}{(item.Items.Length > 1 ? " …" : "")})";

    /// <summary>How many of the items after a list's first word may be lists. In an atom, none may.</summary>
    private static int MostLists(string head) =>
        head switch
        {
            "not" => 1,
            "imply" or "when" or "forall" or "exists" or ":derived" or "=" => 2,
            "and" or "or" or ":init" or ":goal" or ":predicates" or ":functions" or ":metric" or ":length" or "+" or "-"
                or "*" or "/" => int.MaxValue,
            _ => Unsupported.FeatureOf(head) is null ? 0 : int.MaxValue,
        };

    private IEnumerable<InputException> InDefinition(Expression definition) =>
        definition.Items.Zip(definition.Tail).Index().SelectMany(each =>
            (each.Index, each.Item.Second) switch
            {
                (_, { Head: "define" } next) => [Inside(next, definition)],
                (_, { Head: ":action" } action) => InAction(action),
                (_, { Head: var key }) when Unsupported.FeatureOf(key) is not null => [],
                (0, _) or (_, { Head: [':', ..] }) => InList(each.Item.Second),
                (_, { Word: [':', ..] } key) when each.Item.First.Head != ":action" => [Bare(key)],
                (_, var stray) => [Outside(stray, each.Item.First)],
            });

    private IEnumerable<InputException> InAction(Expression action) =>
        action.Items.Zip(action.Tail).Skip(1).SelectMany(pair =>
            pair switch
            {
                (_, { Head: [':', ..] or "define" } section) => [Inside(section, action)],
                ({ Word: [':', ..] }, { Word: [not ':', ..] } word) => [Bare(word)],
                ({ Word: null } before, { Word: null or [not ':', ..] } stray) => [Outside(stray, before)],
                (_, var part) => InList(part),
            });

    private IEnumerable<InputException> InList(Expression list)
    {
        if (list.Items is [{ Word: null }, ..])
            yield return source.ErrorAt(list.Offset, "this ( is one too many, or lacks its 'and'");
        int lists = 0;
        foreach (var item in list.Tail)
        {
            bool isOneTooMany = item is { Word: null, Head: not "either" } && ++lists > MostLists(list.Head ?? "");
            bool isDefinition = item is { Head: "define", Tail: [{ Word: null }, ..] };
            if (isOneTooMany || isDefinition || IsKeyword(item.Word ?? item.Head))
                yield return Inside(item, list);
            if (item.Word is not null && list.Head is "and" or "or" or "not" or ":init" or ":goal" or ":predicates")
                yield return Bare(item);
            foreach (var slip in InList(item))
                yield return slip;
        }
        if (list is { Head: "when" or "imply" or "forall" or "exists", Tail.Count: 1 })
            yield return source.ErrorAt(list.Offset, $"this {Outline(list)} lacks a part: a ) comes too early");
    }

    private InputException Inside(Expression item, Expression list) =>
        source.ErrorAt(item.Offset, $"this {Outline(item)} is inside {Mention(list)}: a ) is missing before it");

    private InputException Outside(Expression item, Expression before) =>
        source.ErrorAt(
            item.Offset,
            $"this {Outline(item)} comes after the end of {Mention(before)}: "
                + "there is a ) too many before it, or a ( or an (and …) too few"
        );

    private InputException Bare(Expression word) =>
        source.ErrorAt(word.Offset, $"expected a list, and found {Outline(word)}: a ( may be missing before it");
}
