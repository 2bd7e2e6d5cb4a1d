namespace BlocksPlanner.Reading.Yaml;

/// <summary>
/// Reads a problem in YAML or JSON. Blocks are numbered in the order in which <c>initial</c> places them.
/// </summary>
internal sealed class YamlProblemReader
{
    /// <summary>A block takes at most seven nodes: two stacks of its own, one in <c>clear</c>, a weight.</summary>
    private const int MaxNodes = 8 * InputLimits.MaxBlocks;

    private static readonly string[] Keys =
        ["name", "initial", "goal", "clear", "places", "max-stacks", "max-height", "arms", "weights"];

    private readonly SourceText source;
    private readonly MapNode root;
    private readonly Dictionary<string, Node> values;
    private readonly TableReader table;
    private readonly ArrangementReader arrangements;
    private readonly Dictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> names = [];

    private YamlProblemReader(SourceText source, MapNode root)
    {
        (this.source, this.root) = (source, root);
        table = new TableReader(source, values = ReadKeys());
        arrangements = new ArrangementReader(source, numbers.ContainsKey, table);
    }

    public static StatedProblem Read(SourceText source) =>
        NodeParser.Parse(source, MaxNodes) switch
        {
            MapNode root => Read(source, root),
            null => throw source.ErrorAt(0, "the file is empty. A problem needs the keys initial and goal"),
            var other => throw source.ErrorAt(
                other.Offset,
                "not a problem: expected the keys initial and goal, each with a colon and a space, or PDDL"
            ),
        };

    public static StatedProblem Read(SourceText source, MapNode root) =>
        new YamlProblemReader(source, root).ReadFile();

    private StatedProblem ReadFile()
    {
        var problem = new VariantReader(source, ReadProblem())
            .Read(values.GetValueOrDefault("arms"), values.GetValueOrDefault("weights"));
        List<string> warnings = arrangements.Warning is { } slip ? [slip] : [];
        if (problem.Goal is { Placements: [], Clear: [] })
            warnings.Add(
                source.WarningAt(
                    (values.GetValueOrDefault("goal") ?? values["clear"]).Offset,
                    "the goal asks for nothing, so it holds at the start"
                )
            );
        return new StatedProblem(problem, warnings);
    }

    private Problem ReadProblem()
    {
        var (initial, places) = ReadInitial(values.GetValueOrDefault("initial") ?? throw Missing("initial"));
        if (!values.ContainsKey("goal") && !values.ContainsKey("clear"))
            throw Missing("goal");

        var (placements, locations) = values.TryGetValue("goal", out var goal) ? ReadGoal(goal) : ([], []);
        var clear = values.TryGetValue("clear", out var list)
            ? Once("clear", arrangements.ReadNames(list), name => name)
            : [];
        return new Problem(
            names,
            initial,
            new Goal(names.Count, placements, clear.Select(name => NumberOf("clear", name)), locations)
        )
        {
            Title = values.TryGetValue("name", out var title) ? ReadTitle(title) : null,
            MaxStacks = table.ReadMaxStacks(initial),
            Places = places,
            Ceilings = table.Ceilings,
        };

        InputException Missing(string key) => source.ErrorAt(root.Offset, $"the key {key} is missing");
    }

    private Dictionary<string, Node> ReadKeys()
    {
        Dictionary<string, Node> read = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in root.Entries)
        {
            if (!Keys.Contains(key.Text, StringComparer.OrdinalIgnoreCase))
            {
                string hint = Spelling.Suggest(key.Text, Keys) is { Length: > 0 } near
                    ? near
                    : $". The keys are {Words.List(Keys)}";
                throw source.ErrorAt(key.Offset, $"unknown key {Words.Quote(key.Text)}{hint}");
            }
            if (!read.TryAdd(key.Text, value))
                throw source.ErrorAt(key.Offset, $"the key {Words.Quote(key.Text)} is repeated");
        }
        return read;
    }

    private (State, NamedPlaces?) ReadInitial(Node node)
    {
        var placements = Once("initial", arrangements.Read("initial", node), placement => placement.Block);
        foreach (var (block, _) in placements)
        {
            names.Add(block.Text);
            numbers[block.Text] = names.Count;
        }

        placements = placements.ConvertAll(WithPlace);
        var initial = Stack(placements);
        HashSet<int> taken = [];
        List<int> places = [.. initial.Stacks.Select(stack => PlaceOfStack(placements[stack[0] - 1], taken))];
        foreach (int block in Blocks.UpTo(names.Count))
            table.RequireRoom(
                "initial",
                placements[block - 1].Block,
                initial.HeightOf(block) + 1,
                places[initial.StackOf(block)]
            );
        return (initial, table.Places is null ? null : new NamedPlaces(table.Places, places));
    }

    private int PlaceOfStack(NamedPlacement bottom, HashSet<int> taken)
    {
        if (table.Places is not { } places)
            return Blocks.Anywhere;
        if (bottom.Position is not var (place, _))
            throw source.ErrorAt(
                bottom.Block.Offset,
                $"initial must say which place {Words.Quote(bottom.Block.Text)} stands in: "
                    + $"{Words.List(places.Select(Words.Quote), "or")}"
            );
        return taken.Add(place)
            ? place
            : throw source.ErrorAt(
                bottom.Block.Offset,
                $"{Words.Quote(bottom.Block.Text)} is the second block at the bottom of place "
                    + $"{Words.Quote(places[place])}"
            );
    }

    /// <summary>Reads <c>A: left</c>, where left is a place, as A at the bottom of that place's stack.</summary>
    private NamedPlacement WithPlace(NamedPlacement placement)
    {
        if (placement is not { Position: null, Support: { } support }
            || PlaceNamed(support.Text) is not (>= 0 and var place))
            return placement;
        if (!numbers.ContainsKey(support.Text))
            return new NamedPlacement(placement.Block, null) { Position = (place, 1) };
        throw source.ErrorAt(
            support.Offset,
            $"{Words.Quote(support.Text)} could be a block or a place. Give the places other names, or list the stacks"
        );
    }

    private int PlaceNamed(string name) =>
        numbers.ContainsKey(name) ? table.Find(name) : table.FindByNameOrNumber(name);

    private State Stack(List<NamedPlacement> placements)
    {
        var supports = new Support[names.Count + 1];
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
                        + Suggest(support.Text)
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
                        $"{Words.Quote(names[block - 1])} on {Words.Quote(names[supports[block].Block - 1])}"
                    )
                )
        );
    }

    private (List<Placement>, List<Location>) ReadGoal(Node node)
    {
        var (placements, locations) = (new List<Placement>(), new List<Location>());
        foreach (
            var placement in Once("goal", arrangements.Read("goal", node), placement => placement.Block)
                .Select(WithPlace)
        )
        {
            int block = NumberOf("goal", placement.Block);
            placements.Add(
                new Placement(block, placement.Support is { } support ? NumberOf("goal", support) : Support.Table)
            );
            if (placement.Position is not var (place, height))
                continue;
            table.RequireRoom("goal", placement.Block, height, place);
            if (height == 1 && table.Places is not null)
                locations.Add(new Location(block, place));
        }
        return (placements, locations);
    }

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
                    $"{key} names block {Words.Quote(name.Text)} twice"
                        + (source.Text == "" ? "" : $", first on line {source.LineAt(first.Offset)}")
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
                    + Suggest(name.Text)
            );

    private string Suggest(string unknown) =>
        table.ExplainNumber(unknown)
        ?? Slips.Suggest(unknown, [.. names, .. table.Find(unknown) < 0 ? table.Places ?? [] : []]);

    private string? ReadTitle(Node node) =>
        node is TextNode title
            ? title.Text is ""
                ? null
                : title.Text
            : throw source.ErrorAt(node.Offset, "name must be text. Put it in quotes");
}
