namespace BlocksPlanner.Tests.Support;

/// <summary>Draws the text of an indexed formula with its meaning, which so owes nothing to the parser.</summary>
/// <param name="problem">Has the blocks, and says what is known before solving.</param>
/// <param name="random">Draws.</param>
/// <param name="isTrue">The value of a variable such as <c>on'(1,0)</c>.</param>
internal sealed class RandomAxiom(Problem problem, SeededRandom random, Func<string, bool> isTrue)
{
    /// <summary>Of the table, and then of the indices from the outermost in.</summary>
    private readonly int[] values = new int[32];

    /// <summary>A formula with so many levels, in the scope of so many indices.</summary>
    public (string Text, Func<bool> Holds) Draw(int depth, int bound = 0, bool isGuard = false)
    {
        if (depth == 0 || (bound > 0 && random.Below(6) == 0))
            return isGuard || random.Below(6) == 0 ? DrawKnown(bound) : DrawVariable(bound);
        if (bound < 3 && random.Below(bound + 2) < (bound == 0 ? 2 : 1))
            return DrawQuantifier(depth, bound, isGuard);
        var (left, right) = (Draw(depth - 1, bound, isGuard), Draw(depth - 1, bound, isGuard));
        return random.Below(6) switch
        {
            0 => ($"({left.Text} & {right.Text})", () => left.Holds() && right.Holds()),
            1 => ($"({left.Text} | {right.Text})", () => left.Holds() || right.Holds()),
            2 => ($"({left.Text} -> {right.Text})", () => !left.Holds() || right.Holds()),
            3 => ($"({left.Text} <-> {right.Text})", () => left.Holds() == right.Holds()),
            4 => ($"({left.Text} ^ {right.Text})", () => left.Holds() != right.Holds()),
            _ => ($"!{left.Text}", () => !left.Holds()),
        };
    }

    private static string Name(int index) => index == 0 ? "table" : $"x{index}";

    private (string, Func<bool>) DrawQuantifier(int depth, int bound, bool isGuard)
    {
        int[] lowest = [.. Enumerable.Range(0, random.Below(4) == 0 ? 2 : 1).Select(_ => random.Below(2))];
        int inner = bound + lowest.Length;
        string kind = "forall exists atmostone exactlyone".Split()[random.Below(4)];
        (string Text, Func<bool> Holds) guard =
            random.Below(2) == 0 ? Draw(random.Below(isGuard ? 1 : 3), inner, isGuard: true) : ("", () => true);
        var (body, isNegated) = (Draw(depth - 1, inner, isGuard), random.Below(3) == 0);
        var binders = lowest.Select((low, at) => $"{Name(bound + at + 1)} in {(low == 0 ? "supports" : "blocks")}");
        string head = $"{kind} {string.Join(", ", binders)}{(guard.Text == "" ? "" : " where ")}{guard.Text}";
        return ($"{(isNegated ? "!" : "")}({head}: {body.Text})", () => Holds() != isNegated);

        bool Holds() =>
            kind switch
            {
                "forall" => Instances(0).All(holds => holds),
                "exists" => Instances(0).Any(holds => holds),
                "atmostone" => Instances(0).Count(holds => holds) <= 1,
                _ => Instances(0).Count(holds => holds) == 1,
            };

        IEnumerable<bool> Instances(int at) =>
            at == lowest.Length
                ? guard.Holds() ? [body.Holds()] : []
                : Enumerable.Range(0, problem.Count + 1).Skip(lowest[at]).SelectMany(value =>
                {
                    values[bound + at + 1] = value;
                    return Instances(at + 1);
                });
    }

    private (string, Func<bool>) DrawVariable(int bound)
    {
        var (x, y, prime) = (DrawIndex(bound), DrawIndex(bound), random.Below(3) == 0 ? "'" : "");
        return random.Below(6) switch
        {
            0 => ($"a{prime}", () => isTrue($"a{prime}()")),
            1 or 2 => ($"p{prime}({Name(x)})", () => isTrue($"p{prime}({values[x]})")),
            3 => ($"q{prime}({Name(x)}, {Name(y)})", () => isTrue($"q{prime}({values[x]},{values[y]})")),
            _ => ($"on{prime}({Name(x)}, {Name(y)})",
                () => values[x] != 0 && values[x] != values[y] && isTrue($"on{prime}({values[x]},{values[y]})")),
        };
    }

    private (string, Func<bool>) DrawKnown(int bound)
    {
        var (x, y, z) = (DrawIndex(bound), DrawIndex(bound), DrawIndex(bound));
        return random.Below(10) switch
        {
            0 => ($"{Name(x)} = {Name(y)}", () => values[x] == values[y]),
            1 => ($"{Name(x)} != {Name(y)}", () => values[x] != values[y]),
            2 => ($"{Name(x)} < {Name(y)}", () => values[x] < values[y]),
            3 => ($"{Name(x)} <= {Name(y)}", () => values[x] <= values[y]),
            4 => ($"{Name(x)} > {Name(y)}", () => values[x] > values[y]),
            5 => ($"{Name(x)} >= {Name(y)}", () => values[x] >= values[y]),
            6 => ($"distinct({Name(x)}, {Name(y)}, {Name(z)})",
                () => values[x] != values[y] && values[y] != values[z] && values[x] != values[z]),
            7 => ($"initial({Name(x)}, {Name(y)})",
                () => values[x] != 0 && problem.Initial.SupportOf(values[x]).Number == values[y]),
            8 => ($"goal({Name(x)}, {Name(y)})", () => problem.Goal.Placements.Contains(new(values[x], values[y]))),
            _ => (x == y ? "true" : "false", () => x == y),
        };
    }

    private int DrawIndex(int bound) => Math.Max(random.Below(bound + 1), random.Below(bound + 1));
}
