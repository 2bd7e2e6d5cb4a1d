namespace BlocksPlanner.Reading.Yaml;

/// <summary>A block and what it stands on, as the file names them. A null support is the table.</summary>
internal readonly record struct NamedPlacement(TextNode Block, TextNode? Support)
{
    /// <summary>In a list, which of its stacks the block is in, and how many blocks that has up to this one.</summary>
    public (int Stack, int Height)? Position { get; init; }
}

/// <summary>Brings every way to write an arrangement to one form.</summary>
/// <param name="source">The file, for errors.</param>
/// <param name="isBlock">Tells a known name with a space or a comma in it from a stack typed as one string.</param>
/// <param name="table">Has the places, if they have names.</param>
internal sealed class ArrangementReader(SourceText source, Predicate<string> isBlock, TableReader table)
{
    private readonly int? places = table.Places?.Length;

    /// <summary>At most one, as the same slip is usually made throughout.</summary>
    public string? Warning { get; private set; }

    public static bool IsTable(string name) => name.Equals(Problem.TableName, StringComparison.OrdinalIgnoreCase);

    public IEnumerable<NamedPlacement> Read(string key, Node node) =>
        node switch
        {
            MapNode map when GoesByPlace(map) => table
                .ReadByPlace(key, map)
                .SelectMany((stack, place) => stack is null ? [] : ReadStack(stack, place)),
            MapNode map => map.Entries.Select(ReadEntry),
            ListNode list => ReadStacks(key, list),
            TextNode { Text: "" } => throw source.ErrorAt(
                node.Offset,
                $"{key} has no value. List its stacks, or write {key}: []"
            ),
            TextNode { IsQuoted: false, Text: ['-', '[', ..] } => throw source.ErrorAt(
                node.Offset,
                "a list item needs a space after its dash"
            ),
            _ => ReadStacks(key, new ListNode(node.Offset, [node])),
        };

    /// <summary>A list of names, or one string of them.</summary>
    public IEnumerable<TextNode> ReadNames(Node node) =>
        node switch
        {
            ListNode list => list.Items.Select(AsName),
            TextNode text => CheckForSentence(text).Select(AsName),
            _ => throw source.ErrorAt(node.Offset, "expected a list of blocks, such as [A, B], and found a map"),
        };

    /// <summary>
    /// Whether a map gives the stack in each place, and not the support of each block. A block may have a place's name,
    /// so where no value is a list, the map must make no sense as one of supports.
    /// </summary>
    private bool GoesByPlace(MapNode map)
    {
        var entries = map.Entries;
        if (entries.Exists(entry => entry.Value is ListNode))
            return entries.Exists(entry => IsPlace(entry.Key.Text))
                || entries.TrueForAll(entry => entry.Value is ListNode && !isBlock(entry.Key.Text));
        return entries is not []
            && entries.TrueForAll(entry =>
                IsPlace(entry.Key.Text)
                && !isBlock(entry.Key.Text)
                && entry.Value is TextNode { Text: var value }
                && !IsTable(value)
                && !IsPlace(value));

        bool IsPlace(string name) => table.FindByNameOrNumber(name) != Blocks.Anywhere;
    }

    private NamedPlacement ReadEntry((TextNode Key, Node Value) entry) =>
        entry.Value switch
        {
            TextNode { Text: not "" } support => new(AsName(entry.Key), IsTable(support.Text) ? null : support),
            _ => throw source.ErrorAt(
                entry.Key.Offset,
                $"{Words.Quote(entry.Key.Text)} needs one support: a block, or {(places is null ? "table" : "a place")}"
            ),
        };

    private IEnumerable<NamedPlacement> ReadStacks(string key, ListNode list)
    {
        List<Node> stacks = [.. list.Items.Where(item => item is not TextNode { Text: "" })];
        if (list.Items is not [] && places is { } count && list.Items.Count != count)
            throw source.ErrorAt(
                list.Items.ElementAtOrDefault(count)?.Offset ?? list.Offset,
                $"{key} has {Words.Count(list.Items.Count, "stack")} for {Words.Count(count, "place")}. "
                    + "Give one for each place, with [] for an empty one"
            );
        if (
            places is null
            && stacks.Count > 1
            && stacks.All(item => item is TextNode text && Split(text).Take(2).Count() == 1)
        )
        {
            string[] names = [.. stacks.Take(3).Select(item => Words.Quote(((TextNode)item).Text)[1..^1])];
            string more = stacks.Count > names.Length ? ", …" : "";
            throw source.ErrorAt(
                list.Offset,
                $"{key} is a list of bare names, which could be one stack or {stacks.Count}. Write "
                    + $"[[{string.Join(", ", names)}{more}]] for one, "
                    + $"or [[{string.Join("], [", names)}]{more}] for {stacks.Count}"
            );
        }
        return list.Items.SelectMany(ReadStack);
    }

    private IEnumerable<NamedPlacement> ReadStack(Node stack, int number)
    {
        TextNode? support = null;
        foreach (var (under, block) in ReadNames(stack).Index())
        {
            yield return new NamedPlacement(block, support) { Position = (number, under + 1) };
            support = block;
        }
    }

    /// <summary>Splits a string of names. "C on A" is not three blocks, unless a list has named one "on".</summary>
    private IEnumerable<TextNode> CheckForSentence(TextNode text)
    {
        foreach (var (index, word) in Split(text).Index())
        {
            bool isBetween = index > 0 && !text.Text.EndsWith(word.Text, StringComparison.Ordinal);
            if (isBetween && !text.Text.Contains(',', StringComparison.Ordinal) && !isBlock(word.Text))
            {
                if (Slips.IsOn(word.Text))
                    throw source.ErrorAt(
                        word.Offset,
                        $"this would make a block named {Words.Quote(word.Text)}. {Slips.FormOfOn}"
                    );
                if (Slips.IsRelation(word.Text))
                    Warning ??= source.WarningAt(
                        word.Offset,
                        $"{Words.Quote(word.Text)} is read as a block. {Slips.FormOfOn}"
                    );
            }
            yield return word;
        }
    }

    /// <summary>Splits at commas, or else at white space.</summary>
    private IEnumerable<TextNode> Split(TextNode node)
    {
        string text = node.Text;
        bool isOneName = isBlock(text), hasCommas = text.Contains(',', StringComparison.Ordinal);
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            while (start < text.Length && char.IsWhiteSpace(text[start]))
                start++;
            end = isOneName ? text.Length : start;
            while (end < text.Length && (hasCommas ? text[end] != ',' : !char.IsWhiteSpace(text[end])))
                end++;
            if (end > start)
                yield return new TextNode(
                    node.Offset + (node.IsQuoted ? 1 : 0) + start,
                    text[start..end].TrimEnd(),
                    node.IsQuoted
                );
        }
    }

    private TextNode AsName(Node node)
    {
        if (node is TextNode { IsQuoted: false, Text: var text } && Slips.IsSuspect(text))
            Warning ??= source.WarningAt(node.Offset, Slips.Explain(text) ?? "");
        return node switch
        {
            TextNode { Text: "" } => throw source.ErrorAt(node.Offset, "a block needs a name"),
            TextNode name when IsTable(name.Text) => throw source.ErrorAt(
                node.Offset,
                "'table' is reserved and cannot name a block; a stack starts on the table by itself"
            ),
            TextNode name => name,
            _ => throw source.ErrorAt(
                node.Offset,
                $"expected a block's name, and found a {(node is MapNode ? "map" : "list")}"
            ),
        };
    }
}
