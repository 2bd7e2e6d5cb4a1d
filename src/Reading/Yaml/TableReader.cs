namespace BlocksPlanner.Reading.Yaml;

/// <summary>Reads what limits the table: <c>places</c>, <c>max-stacks</c> and <c>max-height</c>.</summary>
internal sealed class TableReader
{
    private readonly SourceText source;
    private readonly Node? maxStacks;
    private readonly bool isNumbered;
    private readonly Dictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);

    public TableReader(SourceText source, Dictionary<string, Node> values)
    {
        (this.source, maxStacks) = (source, values.GetValueOrDefault("max-stacks"));
        Places = values.TryGetValue("places", out var places) ? ReadPlaces(places) : null;
        isNumbered = places is TextNode;
        Ceilings = values.TryGetValue("max-height", out var heights) ? ReadCeilings(heights) : null;
        if (places is not null && maxStacks is not null)
            throw source.ErrorAt(
                maxStacks.Offset,
                "max-stacks is for places without names. Keep it or places, not both"
            );
    }

    /// <summary>Their names, or null if the places have none.</summary>
    public string[]? Places { get; }

    public int[]? Ceilings { get; }

    /// <summary>The place of that name, or <see cref="Blocks.Anywhere"/>.</summary>
    public int Find(string name) => numbers.GetValueOrDefault(name, Blocks.Anywhere);

    /// <summary>The same, but a numbered place is also found as <c>2.0</c>. Needs a name that is no block's.</summary>
    public int FindByNameOrNumber(string name) =>
        numbers.TryGetValue(name, out int place) ? place
        : isNumbered ? Find($"{WholeNumber.Parse(name)}")
        : Blocks.Anywhere;

    /// <summary>The end of a message about a number that is no place's; null for any other name.</summary>
    public string? ExplainNumber(string name) =>
        isNumbered && WholeNumber.Parse(name) is { } number && (number < 0 || number >= numbers.Count)
            ? $". Places run from 0 to {numbers.Count - 1}"
            : null;

    /// <summary>The values of a map whose keys are places, by place. One that is left out has null.</summary>
    public Node?[] ReadByPlace(string key, MapNode map)
    {
        if (Places is null)
            throw source.ErrorAt(
                map.Offset,
                $"{key} goes by place, which needs the key places, as in places: [left, right]"
            );
        var values = new Node?[Places.Length];
        foreach (var (name, value) in map.Entries)
        {
            int place = FindByNameOrNumber(name.Text);
            if (place == Blocks.Anywhere)
                throw source.ErrorAt(
                    name.Offset,
                    $"{key} goes by place, and there is no place {Words.Quote(name.Text)}"
                        + (ExplainNumber(name.Text) ?? Spelling.Suggest(name.Text, Places))
                );
            values[place] = values[place] is null
                ? value
                : throw source.ErrorAt(name.Offset, $"{key} names place {Words.Quote(name.Text)} twice");
        }
        return values;
    }

    public int? ReadMaxStacks(State initial)
    {
        if (maxStacks is null)
            return null;
        int limit = ReadCount("max-stacks", maxStacks, int.MaxValue), stacks = initial.Stacks.Count;
        return stacks <= limit
            ? limit
            : throw source.ErrorAt(maxStacks.Offset, $"max-stacks is {limit}, but initial already has {stacks} stacks");
    }

    /// <param name="key">That of the arrangement.</param>
    /// <param name="block">A block's name, where it is placed.</param>
    /// <param name="height">Of its stack, up to and including it.</param>
    /// <param name="place">Of its stack.</param>
    public void RequireRoom(string key, TextNode block, int height, int place)
    {
        int ceiling = Ceilings is [int all] ? all : Ceilings?[place] ?? int.MaxValue;
        if (height > ceiling)
            throw source.ErrorAt(
                block.Offset,
                $"{key} puts {Words.Quote(block.Text)} at height {height}, and max-height is {ceiling}"
                    + (Places is null ? "" : $" for place {Words.Quote(Places[place])}")
            );
    }

    private string[] ReadPlaces(Node node)
    {
        List<TextNode> names = node switch
        {
            ListNode { Items: not [] } list => list.Items.ConvertAll(item =>
                item as TextNode is { Text: not "" } name
                    ? name
                    : throw source.ErrorAt(item.Offset, "a place needs a name")
            ),
            TextNode text when !text.Text.Any(char.IsLetter) =>
            [
                .. NamedPlaces
                    .Numbered(ReadCount("places", node, InputLimits.MaxBlocks))
                    .Select(name => text with { Text = name }),
            ],
            _ => throw source.ErrorAt(
                node.Offset,
                "places must be a number, or a list of names such as [left, middle, right]"
            ),
        };
        foreach (var name in names)
        {
            if (ArrangementReader.IsTable(name.Text))
                throw source.ErrorAt(
                    name.Offset,
                    "'table' is reserved and cannot name a place; in a goal it means any place"
                );
            if (!numbers.TryAdd(name.Text, numbers.Count))
                throw source.ErrorAt(name.Offset, $"places names {Words.Quote(name.Text)} twice");
            if (numbers.Count > InputLimits.MaxBlocks)
                throw source.ErrorAt(
                    name.Offset,
                    $"there are more than {InputLimits.MaxBlocks:N0} places, which is the limit"
                );
        }
        return [.. names.Select(name => name.Text)];
    }

    private int[] ReadCeilings(Node node) =>
        node switch
        {
            MapNode map => [.. ReadByPlace("max-height", map).Select(ReadCeiling)],
            ListNode when Places is null => throw source.ErrorAt(
                node.Offset,
                "a max-height for each place needs the key places. Without it, give one number"
            ),
            ListNode { Items.Count: var count } when count != Places.Length => throw source.ErrorAt(
                node.Offset,
                $"max-height has {Words.Count(count, "number")} for {Words.Count(Places.Length, "place")}"
            ),
            ListNode list => [.. list.Items.Select(ReadCeiling)],
            _ => [ReadCeiling(node)],
        };

    private int ReadCeiling(Node? node) => node is null ? int.MaxValue : ReadCount("max-height", node, int.MaxValue);

    private int ReadCount(string key, Node node, int most) =>
        node is TextNode text && WholeNumber.Parse(text.Text) is >= 1 and int count && count <= most
            ? count
            : throw source.ErrorAt(node.Offset, $"{key} must be a whole number from 1 to {most}");
}
