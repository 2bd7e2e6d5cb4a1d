using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Support;

/// <summary>A PDDL task in one of several ways to write the blocks world.</summary>
internal sealed record StripsTask(StripsDomain Domain, string[] Objects, string[] Init, string[] Goal)
{
    public string ToPddl() =>
        Domain.ToPddl(Init.Concat(Goal))
        + $"(define (problem p) (:domain d) (:objects {string.Join(' ', Objects)})\n(:init "
        + $"{StripsDomain.Print(Init)})\n(:goal (and {StripsDomain.Print(Goal)})))";

    public StripsTask Map(Func<string, string> change) =>
        this with
        {
            Domain = Domain with
            {
                Actions =
                [
                    .. Domain.Actions.Select(action =>
                        action with
                        {
                            Preconditions = [.. action.Preconditions.Select(change)],
                            Effects = [.. action.Effects.Select(change)],
                        }
                    ),
                ],
            },
            Init = [.. Init.Select(change)],
            Goal = [.. Goal.Select(change)],
        };
}

internal static class Dialects
{
    public static readonly string[] Names =
    [
        "arm",
        "no arm",
        "table constant",
        "robot",
        "negative",
        "held stays clear",
    ];

    private static readonly string[] Arm =
    [
        "pick ?x | clear ?x, ontable ?x, empty | holding ?x, !clear ?x, !ontable ?x, !empty",
        "drop ?x | holding ?x | !holding ?x, clear ?x, ontable ?x, empty",
        "take ?x ?y | clear ?x, on ?x ?y, empty | holding ?x, !clear ?x, !on ?x ?y, !empty, clear ?y",
        "put ?x ?y | holding ?x, clear ?y, != ?x ?y | !holding ?x, clear ?x, on ?x ?y, empty, !clear ?y",
    ];

    private static readonly string[] NoArm =
    [
        "across ?x ?y ?z | clear ?x, on ?x ?y, clear ?z, != ?x ?z | on ?x ?z, !on ?x ?y, clear ?y, !clear ?z",
        "down ?x ?y | clear ?x, on ?x ?y | ontable ?x, !on ?x ?y, clear ?y",
        "up ?x ?z | clear ?x, ontable ?x, clear ?z, != ?x ?z | on ?x ?z, !ontable ?x, !clear ?z",
    ];

    private static readonly string[] TableConstant =
    [
        "onto ?x ?y ?z | clear ?x, on ?x ?y, clear ?z, != ?x ?z, != ?z floor | on ?x ?z, !on ?x ?y, clear ?y, !clear "
            + "?z",
        "down ?x ?y | clear ?x, on ?x ?y | on ?x floor, !on ?x ?y, clear ?y",
    ];

    /// <summary>A random task. With an arm, it often starts or ends with a block in the hand.</summary>
    public static StripsTask Draw(string dialect, SeededRandom random)
    {
        bool hasArm = dialect is not ("no arm" or "table constant");
        int count = 2 + random.Below(3);
        string[] init = DrawFacts(random, count, hasArm), target = DrawFacts(random, count, hasArm);
        string[] goal =
        [
            .. target.Where(_ => random.Below(2) == 0),
            .. DrawFacts(random, count, hasArm).Where(_ => random.Below(20) == 0),
        ];
        string[] actions =
            hasArm ? Arm
            : dialect == "no arm" ? NoArm
            : TableConstant;
        var task = new StripsTask(
            new StripsDomain([.. actions.Select(StripsAction.Parse)], []),
            [.. Blocks.UpTo(count).Select(block => $"b{block}")],
            init,
            goal
        );
        return dialect switch
        {
            "table constant" => task.Map(atom => Regex.Replace(atom, "ontable (.*)", "on $1 floor")) is var placed
                ? placed with
                {
                    Domain = placed.Domain with { Constants = ["floor"] },
                }
                : task,
            "robot" => WithRobot(task),
            "negative" => WithNegatedClear(task),
            "held stays clear" => WithClearHeldBlock(task),
            _ => task,
        };
    }

    /// <summary>The same task with meaningless names, and everything in another order.</summary>
    public static StripsTask Disguise(StripsTask task, SeededRandom random)
    {
        string[] words = ["on", "clear", "ontable", "holding", "empty", "covered"];
        var names = words.Zip(random.Shuffled(words)).ToDictionary();
        bool reverse = random.Below(2) == 0;
        task = task.Map(literal =>
        {
            string[] parts = literal.TrimStart('!').Split(' ');
            return (literal[0] == '!' ? "!" : "")
                + string.Join(
                    ' ',
                    [names.GetValueOrDefault(parts[0], parts[0]), .. reverse ? parts[1..].Reverse() : parts[1..]]
                );
        });
        var actions = random
            .Shuffled(task.Domain.Actions)
            .Select(
                (action, index) =>
                    new StripsAction(
                        $"act{index}",
                        random.Shuffled(action.Parameters),
                        random.Shuffled(action.Preconditions),
                        random.Shuffled(action.Effects)
                    )
            );
        return new StripsTask(
            task.Domain with
            {
                Actions = [.. actions],
            },
            random.Shuffled(task.Objects),
            random.Shuffled(task.Init),
            task.Goal
        );
    }

    private static string Negate(string literal) => literal[0] == '!' ? literal[1..] : "!" + literal;

    private static string[] DrawFacts(SeededRandom random, int count, bool hasArm)
    {
        var state = RandomProblems.DrawState(count, stacks: null, random);
        int held = hasArm && random.Below(2) == 0 ? state.Stacks[0][^1] : Blocks.Nothing;
        return
        [
            .. !hasArm ? [] : new[] { held == Blocks.Nothing ? "empty" : $"holding b{held}" },
            .. Blocks
                .UpTo(count)
                .Where(block => block != held)
                .Select(block =>
                    state.SupportOf(block) is { IsBlock: true } under ? $"on b{block} b{under}" : $"ontable b{block}"
                ),
            .. Blocks
                .UpTo(count)
                .Where(block =>
                    block != held && (state.CoverOf(block) == Blocks.Nothing || state.CoverOf(block) == held)
                )
                .Select(block => $"clear b{block}"),
        ];
    }

    private static StripsTask WithRobot(StripsTask task)
    {
        task = task.Map(atom => Regex.Replace(atom, "empty|holding", "$0 ?r"));
        return new StripsTask(
            task.Domain with
            {
                Actions =
                [
                    .. task.Domain.Actions.Select(action => action with { Parameters = ["?r", .. action.Parameters] }),
                ],
            },
            [.. task.Objects, "arm"],
            [.. task.Init.Select(atom => atom.Replace("?r", "arm"))],
            [.. task.Goal.Select(atom => atom.Replace("?r", "arm"))]
        );
    }

    private static StripsTask WithNegatedClear(StripsTask task) =>
        task.Map(literal => literal.Contains("clear") ? Negate(literal.Replace("clear", "covered")) : literal) with
        {
            Init =
            [
                .. task.Init.Where(atom => !atom.Contains("clear")),
                .. task.Objects.Where(each => !task.Init.Contains($"clear {each}")).Select(each => $"covered {each}"),
            ],
        };

    private static StripsTask WithClearHeldBlock(StripsTask task) =>
        task with
        {
            Domain = task.Domain with
            {
                Actions =
                [
                    .. task.Domain.Actions.Select(action =>
                        action with
                        {
                            Effects = [.. action.Effects.Except(["clear ?x", "!clear ?x"])],
                        }
                    ),
                ],
            },
            Init =
            [
                .. task.Init,
                .. task.Init.Where(atom => atom.Contains("holding")).Select(atom => atom.Replace("holding", "clear")),
            ],
        };
}
