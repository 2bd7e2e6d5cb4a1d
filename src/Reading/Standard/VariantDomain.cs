using BlocksPlanner.Pddl.Syntax;
using static BlocksPlanner.Pddl.Syntax.Expression;

namespace BlocksPlanner.Reading.Standard;

/// <summary>
/// The domain of a problem with arms or weights, on any table. With arms, its actions are the four classic ones with an
/// arm first. Without, each is a whole move. Named places are supports, as in <see cref="PlacesDomain"/>. It is put
/// together from parts, as values; its text is only for files.
/// </summary>
internal sealed class VariantDomain(Problem problem)
{
    public const string Name = "blocks-variant";

    private const string Arm = "?arm", Block = "?block", From = "?from", To = "?to", Count = "?count", Left = "?left",
        Old = "?old", New = "?new";

    /// <summary>Half of an action: how the block leaves where it is, or how it arrives.</summary>
    private sealed record Half(Expression[] Parameters, Expression[] Needs, params Expression[] Effects);

    private sealed record Action(string Name, Expression Parameters, Expression[] Needs, Expression[] Effects);

    private static readonly Expression Clear = List("clear", Block), OnTable = List("ontable", Block),
        Holding = List("holding", Arm, Block), Empty = List("empty", Arm), Weight = List("weight", Block),
        RoomOnTarget = List("room", To, Count), OneLess = List("next", Left, Count);

    private static readonly Half FromArm = new([], [Holding], Not(Holding), Empty, Clear),
        ToArm = new([], [Empty], Holding, Not(Empty), Not(Clear)),
        FromSupport = new([From], [Clear, List("on", Block, From)], Not(List("on", Block, From)), List("clear", From));

    public bool HasCeilings { get; } = problem.Ceilings?.Min() < problem.Count;

    public bool CountsStacks { get; } = problem.Places is null && problem.MaxStacks < problem.Count;

    /// <summary>Actions are told apart by their offsets, so each gets its number for one.</summary>
    public Definition Definition =>
        new(SourceText.None, 0, IsDomain: true, Name,
        [
            .. Head.Take(1),
            List([":predicates", .. Predicates.SelectMany(line => line.Declarations)]),
            .. Head.Skip(1),
            .. Actions.Select((action, number) => new Expression(number,
            [
                ":action", action.Name, ":parameters", action.Parameters,
                ":precondition", And(action.Needs), ":effect", And(action.Effects),
            ])),
        ]);

    public string Text
    {
        get
        {
            var predicates = Predicates.Select(line =>
                string.Join(' ', line.Declarations) + (line.Meaning is null ? "" : $"  ; {line.Meaning}"));
            string[] lines =
            [
                $"(define (domain {Name})",
                $"  {Head[0]}",
                $"  (:predicates {string.Join("\n               ", predicates)})",
                .. Head.Skip(1).Select(section => $"  {section}"),
                .. from action in Actions
                   select $"\n  (:action {action.Name}\n    :parameters {action.Parameters}"
                       + $"{All(":precondition", action.Needs)}{All(":effect", action.Effects)})",
            ];
            return string.Join('\n', lines) + ")\n";

            static string All(string key, Expression[] parts) =>
                $"\n    {key} (and {string.Join($"\n{new string(' ', key.Length + 10)}", parts)})";
        }
    }

    private bool HasArms => problem.Arms is not null;

    private bool HasTable => problem.Places is null;

    private bool HasCosts => problem.Costs is not null;

    private Expression[] Requirements =>
        (HasCeilings || CountsStacks, HasArms) switch
        {
            (true, _) => [":adl"],
            (_, true) => [":strips"],
            _ => [":strips", ":negative-preconditions", ":equality"],
        };

    /// <summary>The requirements, and any functions.</summary>
    private Expression[] Head =>
    [
        List([":requirements", .. Requirements, .. If<Expression>(HasCosts, ":action-costs")]),
        .. If(HasCosts, List(":functions", List("total-cost"), "-", "number", Weight, "-", "number")),
    ];

    private (Expression[] Declarations, string? Meaning)[] Predicates =>
    [
        Line(null, List("on", Block, "?support"), List("clear", "?support")),
        .. If(HasTable, Line(null, OnTable)),
        .. If(HasArms, Line(null, Holding, Empty)),
        .. If(HasCeilings, Line("so many blocks fit above it", List("room", "?support", Count))),
        .. If(HasCeilings && HasTable, Line("so many fit in a stack", List("floor", Count))),
        .. If(CountsStacks, Line("so many more stacks fit on the table", List("spare", Count))),
        .. If(HasCeilings || CountsStacks, Line(null, List("next", Count, "?one-more"))),
    ];

    private Action[] Actions =>
        HasArms
            ?
            [
                .. If(HasTable, Join("pick-up", FromTable, ToArm)), Join("unstack", FromSupport, ToArm),
                .. If(HasTable, Join("put-down", FromArm, ToTable)), Join("stack", FromArm, ToSupport),
            ]
            :
            [
                .. If(HasTable, Join("move-from-table", FromTable, ToSupport),
                    Join("move-to-table", FromSupport, ToTable)),
                Join("move", FromSupport, ToSupport),
            ];

    private Half FromTable => new([], [Clear, OnTable], [Not(OnTable), .. Recount(List("next", Old, New))]);

    private Half ToTable =>
        new(
            [],
            If(CountsStacks, List("exists", List(Old, New), And(List("spare", Old), List("next", New, Old)))),
            [OnTable, .. Recount(List("next", New, Old)), .. GiveRoom(List("floor", Count))]
        );

    private Half ToSupport =>
        new(
            [To],
            [
                List("clear", To),
                .. If(!HasArms, Not(List("=", Block, To))),
                .. If(HasCeilings, List("exists", List(Left, Count), And(RoomOnTarget, OneLess))),
            ],
            [List("on", Block, To), Not(List("clear", To)), .. GiveRoom(RoomOnTarget)]
        );

    /// <summary>The action that takes a block from one support to another, of which either may be the hand.</summary>
    public static string ActionFor(bool isPick, bool isPut, bool fromTable, bool toTable) =>
        (isPick, isPut) switch
        {
            (true, _) => fromTable ? "pick-up" : "unstack",
            (_, true) => toTable ? "put-down" : "stack",
            _ when fromTable => "move-from-table",
            _ => toTable ? "move-to-table" : "move",
        };

    public static bool IsPut(ActionCall call) => call.Schema.Name is "put-down" or "stack";

    private static T[] If<T>(bool condition, params T[] parts) => condition ? parts : [];

    private static (Expression[], string?) Line(string? meaning, params Expression[] declarations) =>
        (declarations, meaning);

    private static Expression Not(Expression atom) => List("not", atom);

    private static Expression And(params Expression[] parts) => List(["and", .. parts]);

    private static Expression Whenever(Expression variables, Expression condition, Expression effect) =>
        List("forall", variables, List("when", condition, effect));

    private Expression[] Recount(Expression step) =>
        If(CountsStacks,
            Whenever(List(Old, New), And(List("spare", Old), step), And(Not(List("spare", Old)), List("spare", New))));

    private Expression[] GiveRoom(Expression under) =>
        If(
            HasCeilings,
            Whenever(List(Count), List("room", Block, Count), Not(List("room", Block, Count))),
            Whenever(List(Left, Count), And(under, OneLess), List("room", Block, Left))
        );

    private Action Join(string name, Half from, Half to) =>
        new(
            name,
            List([.. If<Expression>(HasArms, Arm), Block, .. from.Parameters, .. to.Parameters]),
            [.. from.Needs, .. to.Needs],
            [.. from.Effects, .. to.Effects, .. If(HasCosts, List("increase", List("total-cost"), Weight))]
        );
}
