using Layout = (string[] Stacks, string Held);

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
        PriorityQueue<Layout, decimal> open = new([((Initial, ""), 0)]);
        HashSet<string> seen = [];
        while (open.TryDequeue(out var state, out decimal cost))
        {
            if (!seen.Add(KeyOf(state)))
                continue;
            if (IsGoal(state))
                return cost;
            foreach (var (_, next) in Picks(state))
                open.Enqueue(next, cost + WeightOf(next.Held[^1]));
            foreach (var (block, _, next) in Puts(state))
                open.Enqueue(next, cost + (Arms is null ? 0 : WeightOf(block)));
        }
        return null;
    }

    /// <summary>By breadth-first search over sets of moves, or of picks and puts; null if there is no plan.</summary>
    public int? FindFewestSteps()
    {
        HashSet<string> seen = [KeyOf((Initial, ""))];
        List<Layout> layer = [(Initial, "")];
        for (int steps = 0; layer is not []; steps++)
        {
            if (layer.Exists(IsGoal))
                return steps;
            layer = [.. layer.SelectMany(Steps).Where(next => seen.Add(KeyOf(next)))];
        }
        return null;
    }

    /// <summary>Of a step of <see cref="Explore"/>, whose first capital is its block.</summary>
    public decimal PriceOf(string step) => WeightOf(step.First(char.IsUpper));

    /// <summary>With steps in the words of the prompt.</summary>
    public StateGraph Explore() =>
        StateGraph.Of(
            (Stacks: Initial, Held: ""),
            KeyOf,
            IsGoal,
            state => Arms is not null
                ? Picks(state).Select(pick => ($"pick up {pick.Next.Held[^1]}", pick.Next)).Concat(
                    Puts(state).Select(put => ($"put {put.Block} {(HasPlaces ? "in" : "on")} {put.Where}", put.Next)))
                : from pick in Picks(state)
                  from put in Puts(pick.Next)
                  where put.Where != pick.Where
                  select ($"move {put.Block}{(HasPlaces ? $" from {pick.Where}" : "")} to {put.Where}", put.Next)
        )!;

    /// <summary>
    /// Each part of a step applies at its start, and takes stacks that no other part touches, and an arm of its own.
    /// An empty stack stands for room on the table.
    /// </summary>
    private IEnumerable<Layout> Steps(Layout start)
    {
        string[] stacks = HasPlaces ? start.Stacks : Array.FindAll(start.Stacks, stack => stack != "");
        int room = HasPlaces ? 0 : (MaxStacks - stacks.Length) ?? Math.Max(stacks.Length, start.Held.Length);
        stacks = [.. stacks, .. Enumerable.Repeat("", room)];
        return Extend(stacks, [.. Enumerable.Range(0, stacks.Length)], start.Held, picked: "");

        IEnumerable<Layout> Extend(string[] now, int[] untouched, string held, string picked)
        {
            if (untouched is not [int at, .. var rest])
                return [(now, held + picked)];
            var ends = Extend(now, rest, held, picked);
            if (Arms is null)
                return ends.Concat(
                    from other in rest
                    from move in new[] { (From: at, To: other), (From: other, To: at) }
                    where now[move.From] != "" && !(now[move.To].Length >= MaxHeight)
                    let next = Replace(Replace(now, move.To, now[move.To] + now[move.From][^1]), move.From,
                        now[move.From][..^1])
                    from end in Extend(next, [.. rest.Except([other])], held, picked)
                    select end);
            if (now[at] != "" && start.Held.Length + picked.Length < Arms)
                ends = ends.Concat(Extend(Replace(now, at, now[at][..^1]), rest, held, picked + now[at][^1]));
            return ends.Concat((now[at].Length >= MaxHeight ? "" : held).SelectMany(block =>
                Extend(Replace(now, at, now[at] + block), rest, held.Replace($"{block}", ""), picked)));
        }
    }

    private string KeyOf(Layout state) =>
        string.Join('|', HasPlaces ? state.Stacks : [.. state.Stacks.Where(stack => stack != "").Order()]);

    private bool IsGoal(Layout state) =>
        state.Held == ""
        && Goal.All(goal => state.Stacks.Any(stack => $"_{stack}".Contains($"{goal.Value}{goal.Key}")));

    private IEnumerable<(string Where, Layout Next)> Picks(Layout state) =>
        from each in state.Stacks.Index()
        where each.Item != "" && state.Held.Length < (Arms ?? 1)
        let rest = each.Item[..^1]
        select (TopOf(each.Index, rest), (Replace(state.Stacks, each.Index, rest), state.Held + each.Item[^1]));

    private IEnumerable<(char Block, string Where, Layout Next)> Puts(Layout state)
    {
        string[] stacks = HasPlaces ? state.Stacks : Array.FindAll(state.Stacks, stack => stack != "");
        stacks = HasPlaces || stacks.Length >= MaxStacks ? stacks : [.. stacks, ""];
        return from each in stacks.Index()
               from block in each.Item.Length >= MaxHeight ? "" : state.Held
               let next = (Replace(stacks, each.Index, each.Item + block), state.Held.Replace($"{block}", ""))
               select (block, TopOf(each.Index, each.Item), next);
    }

    private string TopOf(int at, string stack) => HasPlaces ? $"place {at}" : stack == "" ? "the table" : stack[^1..];

    private static string[] Replace(string[] stacks, int at, string stack) =>
        [.. stacks[..at], stack, .. stacks[(at + 1)..]];

    private static string Map<T>(Dictionary<char, T> values, Func<T, string> spell) =>
        $"{{{string.Join(", ", values.Select(each => $"{each.Key}: {spell(each.Value)}"))}}}";

    private decimal WeightOf(char block) => Weights?.GetValueOrDefault(block, 1) ?? 1;
}
