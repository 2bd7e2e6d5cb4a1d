namespace BlocksPlanner.Reading.Standard;

/// <summary>
/// The domain of a problem with arms or weights, on any table. With arms, its actions are the four classic ones with an
/// arm first. Without, each is a whole move. Named places are supports, as in <see cref="PlacesDomain"/>.
/// </summary>
internal sealed class VariantDomain(Problem problem)
{
    public const string Name = "blocks-variant";

    /// <summary>Half of an action: how the block leaves where it is, or how it arrives.</summary>
    private sealed record Half(string Parameter, string[] Needs, params string[] Effects);

    private static readonly Half FromSupport = new(
            "?from",
            ["(clear ?block)", "(on ?block ?from)"],
            "(not (on ?block ?from))",
            "(clear ?from)"
        ),
        FromArm = new("", ["(holding ?arm ?block)"], "(not (holding ?arm ?block))", "(empty ?arm)", "(clear ?block)"),
        ToArm = new("", ["(empty ?arm)"], "(holding ?arm ?block)", "(not (empty ?arm))", "(not (clear ?block))");

    public bool HasCeilings { get; } = problem.Ceilings?.Min() < problem.Count;

    public bool CountsStacks { get; } = problem.Places is null && problem.MaxStacks < problem.Count;

    public string Text => string.Join('\n', Lines()) + ")\n";

    private bool HasArms => problem.Arms is not null;

    private Half FromTable =>
        new(
            "",
            ["(clear ?block)", "(ontable ?block)"],
            ["(not (ontable ?block))", .. If(CountsStacks, Recount("(next ?old ?new)"))]
        );

    private Half ToTable =>
        new(
            "",
            If(CountsStacks, "(exists (?old ?new) (and (spare ?old) (next ?new ?old)))"),
            [
                "(ontable ?block)",
                .. If(CountsStacks, Recount("(next ?new ?old)")),
                .. GiveRoom("(floor ?count)"),
            ]
        );

    private Half ToSupport =>
        new(
            "?to",
            [
                "(clear ?to)",
                .. If(!HasArms, "(not (= ?block ?to))"),
                .. If(HasCeilings, "(exists (?left ?count) (and (room ?to ?count) (next ?left ?count)))"),
            ],
            ["(on ?block ?to)", "(not (clear ?to))", .. GiveRoom("(room ?to ?count)")]
        );

    /// <summary>The action that takes a block from one support to another, of which either may be the hand.</summary>
    public static string ActionFor(bool isPick, bool isPut, bool fromTable, bool toTable) =>
        isPick ? (fromTable ? "pick-up" : "unstack")
        : isPut ? (toTable ? "put-down" : "stack")
        : fromTable ? "move-from-table"
        : toTable ? "move-to-table"
        : "move";

    public static bool IsPut(ActionCall call) => call.Schema.Name is "put-down" or "stack";

    private static string[] If(bool condition, params string[] parts) => condition ? parts : [];

    private static string Recount(string step) =>
        $"(forall (?old ?new) (when (and (spare ?old) {step}) (and (not (spare ?old)) (spare ?new))))";

    private string[] GiveRoom(string under) =>
        If(
            HasCeilings,
            "(forall (?count) (when (room ?block ?count) (not (room ?block ?count))))",
            $"(forall (?left ?count) (when (and {under} (next ?left ?count)) (room ?block ?left)))"
        );

    private IEnumerable<string> Lines()
    {
        bool hasTable = problem.Places is null, hasCosts = problem.Costs is not null;
        string needs =
            HasCeilings || CountsStacks ? ":adl"
            : HasArms ? ":strips"
            : ":strips :negative-preconditions :equality";
        string[] predicates =
        [
            "(on ?block ?support) (clear ?support)",
            .. If(hasTable, "(ontable ?block)"),
            .. If(HasArms, "(holding ?arm ?block) (empty ?arm)"),
            .. If(HasCeilings, "(room ?support ?count)  ; so many blocks fit above it"),
            .. If(HasCeilings && hasTable, "(floor ?count)  ; so many fit in a stack"),
            .. If(CountsStacks, "(spare ?count)  ; so many more stacks fit on the table"),
            .. If(HasCeilings || CountsStacks, "(next ?count ?one-more)"),
        ];
        (Half From, Half To, bool FromTable, bool ToTable)[] actions = HasArms
            ? [(FromTable, ToArm, true, false), (FromSupport, ToArm, false, false),
                (FromArm, ToTable, false, true), (FromArm, ToSupport, false, false)]
            : [(FromTable, ToSupport, true, false), (FromSupport, ToTable, false, true),
                (FromSupport, ToSupport, false, false)];
        return
        [
            $"(define (domain {Name})",
            $"  (:requirements {needs}{(hasCosts ? " :action-costs" : "")})",
            $"  (:predicates {string.Join("\n               ", predicates)})",
            .. If(hasCosts, "  (:functions (total-cost) - number (weight ?block) - number)"),
            .. from each in actions
            where hasTable || !(each.FromTable || each.ToTable)
            let name = ActionFor(each.To == ToArm, each.From == FromArm, each.FromTable, each.ToTable)
            select Action(name, each.From, each.To),
        ];
    }

    private string Action(string name, Half from, Half to)
    {
        string[] parameters = [.. If(HasArms, "?arm"), "?block", from.Parameter, to.Parameter],
            payment = If(problem.Costs is not null, "(increase (total-cost) (weight ?block))");
        return $"\n  (:action {name}\n    :parameters ({string.Join(' ', parameters.Where(each => each != ""))})"
            + All(":precondition", [.. from.Needs, .. to.Needs])
            + All(":effect", [.. from.Effects, .. to.Effects, .. payment])
            + ")";

        static string All(string key, string[] parts) =>
            $"\n    {key} (and {string.Join($"\n{new string(' ', key.Length + 10)}", parts)})";
    }
}
