namespace BlocksPlanner.Reading.Yaml;

/// <summary>Reads <c>arms</c> and <c>weights</c> into a problem. A key that is null changes nothing.</summary>
internal sealed class VariantReader(SourceText source, Problem problem)
{
    public Problem Read(Node? arms, Node? weights) =>
        problem.WithKeys(
            arms is null ? problem.Arms?.Count : ReadArms(arms),
            weights is null ? problem.Weights : ReadWeights(weights)
        );

    private int ReadArms(Node node) =>
        node is TextNode text && WholeNumber.Parse(text.Text) is >= 1 and <= InputLimits.MaxArms and int count
            ? count
            : throw source.ErrorAt(node.Offset, $"arms must be a whole number from 1 to {InputLimits.MaxArms}");

    private decimal[] ReadWeights(Node node)
    {
        if (node is not MapNode map)
            throw source.ErrorAt(node.Offset, "weights must give blocks their numbers, as in weights: {A: 5, C: 2}");
        var numbers = problem.AllBlocks.ToDictionary(problem.NameOf, StringComparer.OrdinalIgnoreCase);
        var weights = new decimal?[problem.Count + 1];
        foreach (var (name, value) in map.Entries)
        {
            if (!numbers.TryGetValue(name.Text, out int block))
                throw source.ErrorAt(
                    name.Offset,
                    $"weights names block {Words.Quote(name.Text)}, which is not in the initial state"
                        + Hint(name, value)
                );
            weights[block] = weights[block] is null
                ? ReadWeight(name, value)
                : throw source.ErrorAt(name.Offset, $"weights names block {Words.Quote(name.Text)} twice");
        }
        return Array.ConvertAll(weights, weight => weight ?? 1);
    }

    /// <summary>In braces, <c>A:5</c> is one name, and <c>A: 2,5</c> two entries.</summary>
    private string Hint(TextNode name, Node value) =>
        name.Text.Contains(':') ? ". Put a space after the colon"
        : value is TextNode { Text: "" } && name.Text.All(char.IsAsciiDigit) ? ". Write a number without commas, as 2.5"
        : Spelling.Suggest(name.Text, problem.Names);

    private decimal ReadWeight(TextNode name, Node value) =>
        value is TextNode text
        && Cost.Parse(text.Text)?.Value is >= 0 and <= InputLimits.MaxWeight and var weight
        && weight == Math.Round(weight, InputLimits.MaxWeightDecimals)
            ? weight
            : throw source.ErrorAt(
                value is TextNode { Text: "" } ? name.Offset : value.Offset,
                $"the weight of {Words.Quote(name.Text)} must be a number from 0 to {InputLimits.MaxWeight} "
                    + $"with at most {InputLimits.MaxWeightDecimals} decimals, such as 3 or 2.5"
            );
}
