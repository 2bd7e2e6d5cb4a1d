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

/// <summary>A domain that can print itself as PDDL.</summary>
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
}
