namespace BlocksPlanner.Tests.Support;

/// <summary>An action whose literals are strings such as <c>on ?x ?y</c> and <c>!clear ?x</c>.</summary>
internal sealed record StripsAction(string Name, string[] Parameters, string[] Preconditions, string[] Effects)
{
    /// <summary>From <c>name ?x ?y | precondition, precondition | effect, effect</c>.</summary>
    public static StripsAction Parse(string text)
    {
        string[] parts = text.Split(" | "), head = parts[0].Split(' ');
        return new StripsAction(head[0], head[1..], parts[1].Split(", "), parts[2].Split(", "));
    }
}

/// <summary>
/// A domain that can print itself as PDDL, and search itself breadth first with no code of the planner's.
/// </summary>
internal sealed record StripsDomain(StripsAction[] Actions, string[] Constants)
{
    public static string Print(IEnumerable<string> literals) =>
        string.Join(' ', literals.Select(literal => literal[0] == '!' ? $"(not ({literal[1..]}))" : $"({literal})"));

    public string ToPddl(IEnumerable<string> moreAtoms)
    {
        var predicates = Actions
            .SelectMany(action => action.Preconditions.Concat(action.Effects))
            .Concat(moreAtoms)
            .Select(literal => literal.TrimStart('!').Split(' '))
            .Where(words => words[0] != "=")
            .DistinctBy(words => words[0])
            .Select(words => string.Join(' ', words.Select((word, index) => index == 0 ? word : $"?v{index}")));
        return $"(define (domain d) (:constants {string.Join(' ', Constants)}) (:predicates {Print(predicates)})\n"
            + string.Concat(
                Actions.Select(action =>
                    $"(:action {action.Name} :parameters ({string.Join(' ', action.Parameters)})\n"
                    + $" :precondition (and {Print(action.Preconditions)}) :effect (and {Print(action.Effects)}))\n"
                )
            )
            + ")\n";
    }

    /// <summary>The fewest actions, or null. With a plan given, searches only along it.</summary>
    public int? ShortestLength(string[] objects, string[] init, string[] goal, IReadOnlyList<string>? along = null)
    {
        var ground = Actions.SelectMany(action => Ground(action, [.. objects, .. Constants])).ToList();
        HashSet<string> seen = [];
        Queue<(HashSet<string> State, int Length)> queue = new([([.. init], 0)]);
        while (queue.TryDequeue(out var node))
        {
            if (goal.All(literal => Holds(literal, node.State)))
                return node.Length;
            foreach (
                var action in ground.Where(action => action.Preconditions.All(literal => Holds(literal, node.State)))
            )
            {
                if (along is not null && along.ElementAtOrDefault(node.Length) != action.Name)
                    continue;
                HashSet<string> next =
                [
                    .. node.State.Where(atom => !action.Effects.Contains("!" + atom)),
                    .. action.Effects.Where(effect => effect[0] != '!'),
                ];
                if (seen.Add(string.Join(',', next.Order(StringComparer.Ordinal))))
                    queue.Enqueue((next, node.Length + 1));
            }
        }
        return null;
    }

    private static bool Holds(string literal, HashSet<string> state) =>
        literal[0] switch
        {
            '!' => !Holds(literal[1..], state),
            '=' => literal.Split(' ')[1] == literal.Split(' ')[2],
            _ => state.Contains(literal),
        };

    private static IEnumerable<StripsAction> Ground(StripsAction action, string[] objects) =>
        action.Parameters is [var first, .. var rest]
            ? objects.SelectMany(each =>
                Ground(
                    new StripsAction(
                        $"{action.Name} {each}",
                        rest,
                        [.. action.Preconditions.Select(literal => literal.Replace(first, each))],
                        [.. action.Effects.Select(literal => literal.Replace(first, each))]
                    ),
                    objects
                )
            )
            : [action with { Name = $"({action.Name})" }];
}
