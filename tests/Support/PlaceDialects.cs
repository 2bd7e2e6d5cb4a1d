namespace BlocksPlanner.Tests.Support;

/// <summary>Ways to write a table with named places in PDDL.</summary>
internal static class PlaceDialects
{
    private static readonly Dictionary<string, string[]> Actions = new()
    {
        ["pegs"] =
        [
            "move ?x ?y ?z | clear ?x, on ?x ?y, clear ?z, != ?x ?z | on ?x ?z, !on ?x ?y, clear ?y, !clear ?z",
        ],
        ["tables"] =
        [
            "across ?x ?y ?z | clear ?x, on ?x ?y, clear ?z, != ?x ?z | on ?x ?z, !on ?x ?y, clear ?y, !clear ?z",
            "down ?x ?y ?p | clear ?x, on ?x ?y, free ?p | at ?x ?p, !on ?x ?y, clear ?y, !free ?p",
            "up ?x ?p ?z | clear ?x, at ?x ?p, clear ?z, != ?x ?z | on ?x ?z, !at ?x ?p, !clear ?z, free ?p",
            "slide ?x ?p ?q | clear ?x, at ?x ?p, free ?q | at ?x ?q, !at ?x ?p, free ?p, !free ?q",
        ],
        ["piles"] =
        [
            "pick ?x ?p | head ?x ?p, ontable ?x, empty | holding ?x, !head ?x ?p, !in ?x ?p, !ontable ?x, !empty, "
                + "free ?p",
            "drop ?x ?p | holding ?x, free ?p | !holding ?x, head ?x ?p, in ?x ?p, ontable ?x, empty, !free ?p",
            "take ?x ?y ?p | head ?x ?p, on ?x ?y, empty | holding ?x, !head ?x ?p, !in ?x ?p, !on ?x ?y, !empty, "
                + "head ?y ?p",
            "put ?x ?y ?p | holding ?x, head ?y ?p | !holding ?x, head ?x ?p, in ?x ?p, on ?x ?y, empty, !head ?y ?p",
        ],
    };

    public static string[] Names => [.. Actions.Keys];

    public static StripsTask Draw(string dialect, SeededRandom random)
    {
        int blocks = 2 + random.Below(2), places = 2 + random.Below(2);
        string[] init = DrawFacts(), target = DrawFacts();
        int keptOfFour = 1 + random.Below(4);
        return new StripsTask(
            new StripsDomain([.. Actions[dialect].Select(StripsAction.Parse)], []),
            [.. Blocks.UpTo(blocks).Select(block => $"b{block}"), .. Blocks.UpTo(places).Select(place => $"p{place}")],
            init,
            [.. target.Where(_ => random.Below(4) < keptOfFour)]
        );

        string[] DrawFacts()
        {
            var stacks = random
                .Shuffled(Blocks.UpTo(blocks))
                .ToLookup(_ => 1 + random.Below(places), block => $"b{block}");
            var facts = Blocks.UpTo(places).SelectMany(place => Describe(dialect, $"p{place}", [.. stacks[place]]));
            return dialect == "piles" ? ["empty", .. facts] : [.. facts];
        }
    }

    private static IEnumerable<string> Describe(string dialect, string place, string[] stack) =>
        stack
            .Zip(stack.Skip(1), (lower, upper) => $"on {upper} {lower}")
            .Concat(
                (dialect, stack) switch
                {
                    ("pegs", []) => [$"clear {place}"],
                    (_, []) => [$"free {place}"],
                    ("pegs", _) => [$"on {stack[0]} {place}", $"clear {stack[^1]}"],
                    ("tables", _) => [$"at {stack[0]} {place}", $"clear {stack[^1]}"],
                    _ =>
                    [
                        $"ontable {stack[0]}",
                        $"head {stack[^1]} {place}",
                        .. stack.Select(block => $"in {block} {place}"),
                    ],
                }
            );
}
