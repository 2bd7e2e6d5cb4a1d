namespace BlocksPlanner.Tests.Support;

/// <summary>A small problem with arms or weights, and a search that shares nothing with the planner.</summary>
/// <param name="Initial">A block is a letter, and a stack a word. With places, there is one for each.</param>
/// <param name="Goal">For some blocks, the block under each, or <c>_</c> for the table.</param>
internal sealed record VariantSample(string[] Initial, Dictionary<char, char> Goal)
{
    public int? Arms { get; init; }

    public Dictionary<char, decimal>? Weights { get; init; }

    public bool HasPlaces { get; init; }

    public int? MaxStacks { get; init; }

    public int? MaxHeight { get; init; }

    public string Yaml =>
        string.Join('\n', new[]
        {
            $"initial: [{string.Join(", ", Initial.Select(stack => $"[{string.Join(", ", stack.ToArray())}]"))}]",
            $"goal: {Map(Goal, under => under == '_' ? "table" : $"{under}")}",
            Arms is null ? "" : $"arms: {Arms}",
            Weights is null ? "" : $"weights: {Map(Weights, weight => FormattableString.Invariant($"{weight}"))}",
            HasPlaces ? $"places: {Initial.Length}" : "",
            MaxStacks is null ? "" : $"max-stacks: {MaxStacks}",
            MaxHeight is null ? "" : $"max-height: {MaxHeight}",
        });

    /// <summary>Any 42 seeds in a row have each mix of the keys on each kind of table.</summary>
    public static VariantSample Draw(int seed)
    {
        var random = new Random(seed);
        int table = seed / 7 % 6, arms = seed % 7 > 3 ? (seed % 7) - 3 : seed % 7;
        string blocks = table == 0 ? "ABCDEF" : "ABCD";
        string[] start = Stacks(), end = Stacks();
        var supports = end.SelectMany(stack => stack.Zip($"_{stack}")).Where(_ => random.Next(6) > 0);
        decimal[] weights = [0, 0.5m, 1, 2, 7];
        return new([.. start.Where(stack => table is 1 or 2 || stack != "")], supports.ToDictionary())
        {
            Arms = arms == 0 ? null : arms,
            Weights = seed % 7 > 3 ? null : blocks.Skip(1).ToDictionary(block => block, _ => weights[random.Next(5)]),
            HasPlaces = table is 1 or 2,
            MaxStacks = table is 3 or 4 ? start.Count(stack => stack != "") : null,
            MaxHeight = table is 2 or 4 or 5 ? Math.Max(2, start.Max(stack => stack.Length)) : null,
        };

        string[] Stacks()
        {
            string[] stacks = table == 0 || random.Next(2) == 0 ? ["", ""] : ["", "", ""];
            foreach (char block in blocks.OrderBy(_ => random.Next()))
                stacks[random.Next(stacks.Length)] += block;
            return stacks;
        }
    }

    /// <summary>By Dijkstra's algorithm; null if there is no plan. Without arms, a move is paid at its pick.</summary>
    public decimal? FindOptimum()
    {
        PriorityQueue<(string[] Stacks, string Held), decimal> open = new([((Initial, ""), 0)]);
        HashSet<string> seen = [];
        while (open.TryDequeue(out var state, out decimal cost))
        {
            var (stacks, held) = state;
            stacks = HasPlaces ? stacks : [.. stacks.Where(stack => stack != "").Order()];
            if (!seen.Add(string.Join('|', stacks)))
                continue;
            if (held == "" && Goal.All(goal => stacks.Any(stack => $"_{stack}".Contains($"{goal.Value}{goal.Key}"))))
                return cost;
            stacks = HasPlaces || stacks.Length >= MaxStacks ? stacks : [.. stacks, ""];
            foreach (var (at, stack) in stacks.Index())
            {
                if (stack != "" && held.Length < (Arms ?? 1))
                    open.Enqueue((With(at, stack[..^1]), held + stack[^1]), cost + WeightOf(stack[^1]));
                foreach (char block in stack.Length >= MaxHeight ? "" : held)
                    open.Enqueue(
                        (With(at, stack + block), held.Replace($"{block}", "")),
                        cost + (Arms is null ? 0 : WeightOf(block))
                    );
            }

            string[] With(int at, string stack) => [.. stacks[..at], stack, .. stacks[(at + 1)..]];
        }
        return null;
    }

    private static string Map<T>(Dictionary<char, T> values, Func<T, string> spell) =>
        $"{{{string.Join(", ", values.Select(each => $"{each.Key}: {spell(each.Value)}"))}}}";

    private decimal WeightOf(char block) => Weights?.GetValueOrDefault(block, 1) ?? 1;
}
