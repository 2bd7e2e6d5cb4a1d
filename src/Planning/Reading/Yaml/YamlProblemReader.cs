using System.Globalization;

namespace BlocksPlanner.Planning.Reading.Yaml;

/// <summary>
/// Reads a problem in YAML or JSON. Blocks are numbered in the order in which <c>initial</c> places them.
/// </summary>
internal sealed class YamlProblemReader
{
    /// <summary>A block takes at most five nodes: a stack of its own twice, and a place in <c>clear</c>.</summary>
    private const int MaxNodes = 6 * InputLimits.MaxBlocks;

    private static readonly string[] Keys = ["name", "initial", "goal", "clear", "max-stacks"];

    private readonly SourceText source;
    private readonly ArrangementReader arrangements;
    private readonly Dictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> names = [];

    private YamlProblemReader(SourceText source)
    {
        this.source = source;
        arrangements = new ArrangementReader(source, numbers.ContainsKey);
    }

    public static ProblemFile Read(SourceText source) =>
        NodeParser.Parse(source, MaxNodes) switch
        {
            MapNode root => new YamlProblemReader(source).ReadFile(root),
            null => throw source.ErrorAt(0, "the file is empty. A problem needs the keys initial and goal"),
            var other => throw source.ErrorAt(
                other.Offset,
                "not a problem: expected the keys initial and goal, each with a colon and a space, or PDDL"
            ),
        };

    private ProblemFile ReadFile(MapNode root) =>
        new(ReadProblem(root), arrangements.Warning is { } warning ? [warning] : []);

    private Problem ReadProblem(MapNode root)
    {
        var values = ReadKeys(root);
        var initial = ReadInitial(values.GetValueOrDefault("initial") ?? throw Missing("initial"));
        if (!values.ContainsKey("goal") && !values.ContainsKey("clear"))
            throw Missing("goal");

        var placements = values.TryGetValue("goal", out var goal) ? ReadGoal(goal) : [];
        var clear = values.TryGetValue("clear", out var list)
            ? Once("clear", arrangements.ReadNames(list), name => name)
            : [];
        return new Problem(
            names,
            initial,
            new Goal(names.Count, placements, clear.Select(name => NumberOf("clear", name)))
        )
        {
            Title = values.TryGetValue("name", out var title) ? ReadTitle(title) : null,
            MaxStacks = values.TryGetValue("max-stacks", out var limit) ? ReadMaxStacks(limit, initial) : null,
        };

        InputException Missing(string key) => source.ErrorAt(root.Offset, $"the key {key} is missing");
    }

    private Dictionary<string, Node> ReadKeys(MapNode root)
    {
        Dictionary<string, Node> values = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in root.Entries)
        {
            if (!Keys.Contains(key.Text, StringComparer.OrdinalIgnoreCase))
            {
                string hint = Spelling.Suggest(key.Text, Keys) is { Length: > 0 } near
                    ? near
                    : $". The keys are {Words.List(Keys)}";
                throw source.ErrorAt(key.Offset, $"unknown key {Words.Quote(key.Text)}{hint}");
            }
            if (!values.TryAdd(key.Text, value))
                throw source.ErrorAt(key.Offset, $"the key {Words.Quote(key.Text)} is repeated");
        }
        return values;
    }

    private State ReadInitial(Node node)
    {
        var placements = Once("initial", arrangements.Read("initial", node), placement => placement.Block);
        foreach (var (block, _) in placements)
        {
            names.Add(block.Text);
            numbers[block.Text] = names.Count;
        }

        var supports = new int[names.Count + 1];
        var covers = new TextNode?[names.Count + 1];
        foreach (var (block, support) in placements)
        {
            if (support is null)
                continue;
            if (!numbers.TryGetValue(support.Text, out int under))
            {
                throw source.ErrorAt(
                    support.Offset,
                    $"{Words.Quote(block.Text)} stands on {Words.Quote(support.Text)}, "
                        + "which has no place of its own in initial"
                        + Slips.Suggest(support.Text, names)
                );
            }
            if (covers[under] is { } rival)
            {
                throw source.ErrorAt(
                    block.Offset,
                    $"both {Words.Quote(rival.Text)} and {Words.Quote(block.Text)} stand on {Words.Quote(support.Text)}"
                );
            }
            (supports[numbers[block.Text]], covers[under]) = (under, block);
        }

        if (Blocks.FindRing(supports) is not { } ring)
            return State.FromSupports(supports);
        throw source.ErrorAt(
            placements[ring[0] - 1].Block.Offset,
            "initial has a cycle that never reaches the table: "
                + Words.List(
                    ring.Select(block =>
                        $"{Words.Quote(names[block - 1])} on {Words.Quote(names[supports[block] - 1])}"
                    )
                )
        );
    }

    private IEnumerable<Placement> ReadGoal(Node node) =>
        Once("goal", arrangements.Read("goal", node), placement => placement.Block)
            .Select(placement => new Placement(
                NumberOf("goal", placement.Block),
                placement.Support is { } support ? NumberOf("goal", support) : Blocks.Table
            ));

    /// <summary>Collects items, of which no two may name the same block.</summary>
    private List<T> Once<T>(string key, IEnumerable<T> items, Func<T, TextNode> nameOf)
    {
        List<T> all = [];
        Dictionary<string, TextNode> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (var item in items)
        {
            var name = nameOf(item);
            if (all.Count == InputLimits.MaxBlocks)
                throw source.ErrorAt(name.Offset, $"{key} has {InputLimits.TooManyBlocks}");
            if (!seen.TryAdd(name.Text, name))
            {
                var first = seen[name.Text];
                throw source.ErrorAt(
                    name.Offset,
                    $"{key} names block {Words.Quote(name.Text)} twice, first on line "
                        + source.LineAt(first.Offset)
                        + $"{(first.Text == name.Text ? "" : " (names ignore letter case)")}"
                );
            }
            all.Add(item);
        }
        return all;
    }

    private int NumberOf(string key, TextNode name) =>
        numbers.TryGetValue(name.Text, out int block)
            ? block
            : throw source.ErrorAt(
                name.Offset,
                $"{key} names block {Words.Quote(name.Text)}, which is not in the initial state"
                    + Slips.Suggest(name.Text, names)
            );

    private string? ReadTitle(Node node) =>
        node is TextNode title
            ? title.Text is ""
                ? null
                : title.Text
            : throw source.ErrorAt(node.Offset, "name must be text. Put it in quotes");

    private int ReadMaxStacks(Node node, State initial)
    {
        if (
            node is not TextNode text
            || !int.TryParse(text.Text, CultureInfo.InvariantCulture, out int limit)
            || limit < 1
        )
            throw source.ErrorAt(node.Offset, $"max-stacks must be a whole number from 1 to {int.MaxValue}");
        return initial.Stacks.Count <= limit
            ? limit
            : throw source.ErrorAt(
                node.Offset,
                $"max-stacks is {limit}, but initial already has {initial.Stacks.Count} stacks"
            );
    }
}
