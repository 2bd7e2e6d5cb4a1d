using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Reading;

/// <summary>
/// Makes a problem from values. It hands them to the reader of files, so both follow one set of rules.
/// </summary>
internal static class ProblemBuilder
{
    public static Node Stacks(IEnumerable<IEnumerable<string>> stacks, string argument) =>
        new ListNode(0, [.. stacks.Select(stack => Names(stack, argument))]);

    public static Node Supports(IReadOnlyDictionary<string, string> supports, string argument) =>
        new MapNode(0, [.. supports.Select(each => (Name(each.Key, argument), (Node)Name(each.Value, argument)))]);

    /// <summary>Each argument is the value of the key of its name, or null if that is left out.</summary>
    public static StatedProblem Build(
        Node initial,
        Node goal,
        IEnumerable<string>? clear,
        (IReadOnlyList<string>? Places, int? MaxStacks, IReadOnlyList<int>? MaxHeight) table
    )
    {
        var values = new Dictionary<string, Node?>
        {
            ["initial"] = initial,
            ["goal"] = goal,
            ["clear"] = clear is null ? null : Names(clear, nameof(clear)),
            ["places"] = table.Places is { } places ? Names(places, nameof(table)) : null,
            ["max-stacks"] = table.MaxStacks is { } most ? Number(most) : null,
            ["max-height"] = table.MaxHeight switch
            {
                null => null,
                [int all] => Number(all),
                var each => new ListNode(0, [.. each.Select(Number)]),
            },
        };
        var root = new MapNode(0, []);
        foreach (var (key, value) in values)
        {
            if (value is not null)
                root.Entries.Add((new TextNode(0, key), value));
        }
        return YamlProblemReader.Read(SourceText.None, root);
    }

    public static Problem WithArms(Problem problem, int arms) =>
        new VariantReader(SourceText.None, problem).Read(Number(arms), weights: null);

    public static Problem WithWeights(Problem problem, IReadOnlyDictionary<string, decimal> weights)
    {
        var texts = weights.ToDictionary(each => each.Key, each => Amounts.OfCost(each.Value));
        return new VariantReader(SourceText.None, problem).Read(arms: null, Supports(texts, nameof(weights)));
    }

    private static ListNode Names(IEnumerable<string> names, string argument)
    {
        ArgumentNullException.ThrowIfNull(names, argument);
        return new ListNode(0, [.. names.Select(name => Name(name, argument))]);
    }

    private static TextNode Name(string name, string argument) =>
        new(0, name?.Trim() ?? throw new ArgumentNullException(argument), IsQuoted: true);

    private static TextNode Number(int number) => new(0, $"{number}");
}
