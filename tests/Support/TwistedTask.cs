namespace BlocksPlanner.Tests.Support;

/// <summary>A seeded blocks world with some twists, aimed at the cases where a twist changes the answer.</summary>
internal sealed class TwistedTask
{
    private sealed record Move(string Name, string Parameters, List<string> Needs, List<string> Does);

    private readonly SeededRandom random;
    private readonly string[] blocks, arms;
    private readonly List<Move> moves = [];
    private readonly List<string> rules = [], init = [], goal = [];
    private string metric = "";

    private TwistedTask(int seed, int? count, int? armCount)
    {
        random = new SeededRandom((ulong)seed);
        blocks = [.. Blocks.UpTo(count ?? 3 + random.Below(2)).Select(block => $"b{block}")];
        arms = [.. Blocks.UpTo(armCount ?? Pick(0, 1, 1, 1, 2, 2, 3)).Select(arm => $"a{arm}")];
        AddMoves();
        AddProblem(isPartial: count is null && random.Below(3) > 0);
    }

    private Dictionary<string, Action> Twists =>
        new()
        {
            ["sizes"] = AddSizes,
            ["fragile"] = ForbidTheTable,
            ["prices"] = () => AddCosts(() => $"{Pick(0, 1, 1, 2, 5, 9)}"),
            ["weights"] = () => AddCosts(() => "(weight ?x)"),
            ["tolls"] = AddTolls,
            ["paint"] = () => AddPainting("(clear ?x)"),
            ["odd paint"] = AddOddPainting,
            ["derived"] = DeriveClear,
            ["all derived"] = DeriveHolding,
            ["held stays clear"] = () => Lifts.ForEach(move => move.Does.Remove("(not (clear ?x))")),
            ["broken arm"] = BreakAnArm,
            ["shortcut"] = () => moves.Add(Across with { Name = "slide" }),
            ["handover"] = AddHandover,
            ["switch"] = AddSwitch,
            ["slip"] = AddSlip,
            ["full hands"] = FillHands,
        };

    private static Move Across =>
        new(
            "across",
            "?x ?y ?z - block",
            ["(clear ?x)", "(on ?x ?y)", "(clear ?z)", "(not (= ?x ?z))"],
            ["(on ?x ?z)", "(not (on ?x ?y))", "(clear ?y)", "(not (clear ?z))"]
        );

    private List<Move> Lifts => moves.FindAll(move => move.Name is "lift" or "unstack");

    /// <summary>A small task with up to three twists.</summary>
    public static string Draw(int seed)
    {
        var task = new TwistedTask(seed, count: null, armCount: null);
        var chosen = task.random.Shuffled(task.Twists).Take(1 + task.random.Below(3));
        foreach (var (_, twist) in chosen.OrderBy(each => each.Key.Contains("derived")))
            twist();
        return task.ToString();
    }

    /// <summary>One with a complete goal and the named twists.</summary>
    public static string Draw(int seed, int blocks, int arms, params string[] twists)
    {
        var task = new TwistedTask(seed, blocks, arms);
        Array.ForEach(twists, name => task.Twists[name]());
        return task.ToString();
    }

    public override string ToString() =>
        $"""
        (define (domain twisted) (:types block arm)
        {string.Join('\n', rules.Concat(moves.Select(Spell)))})
        (define (problem p) (:domain twisted)
        (:objects {string.Join(' ', blocks)} - block {string.Concat(arms.Select(arm => $"{arm} - arm "))})
        (:init {string.Join(' ', init)})
        (:goal (and {string.Join(' ', goal)})) {metric})
        """;

    private static string Spell(Move move) =>
        $"(:action {move.Name} :parameters ({move.Parameters}) :precondition (and {string.Join(' ', move.Needs)})\n"
        + $"  :effect (and {string.Join(' ', move.Does)}))";

    private T Pick<T>(params T[] choices) => choices[random.Below(choices.Length)];

    private void AddMoves()
    {
        string[] takes = ["(holding ?a ?x)", "(not (empty ?a))", "(not (clear ?x))"];
        string[] leaves = ["(not (holding ?a ?x))", "(empty ?a)", "(clear ?x)"];
        string[] offBlock = ["(not (on ?x ?y))", "(clear ?y)"], ontoBlock = ["(on ?x ?y)", "(not (clear ?y))"];
        const string One = "?x - block ?a - arm", Two = "?x ?y - block ?a - arm";
        moves.AddRange(
            arms is []
                ?
                [
                    Across,
                    new("drop", "?x ?y - block", ["(clear ?x)", "(on ?x ?y)"], ["(grounded ?x)", .. offBlock]),
                    new("stack", "?x ?y - block", ["(clear ?x)", "(grounded ?x)", "(clear ?y)", "(not (= ?x ?y))"],
                        ["(not (grounded ?x))", .. ontoBlock]),
                ]
                :
                [
                    new("lift", One, ["(clear ?x)", "(grounded ?x)", "(empty ?a)"], ["(not (grounded ?x))", .. takes]),
                    new("unstack", Two, ["(clear ?x)", "(on ?x ?y)", "(empty ?a)"], [.. offBlock, .. takes]),
                    new("drop", One, ["(holding ?a ?x)"], ["(grounded ?x)", .. leaves]),
                    new("stack", Two, ["(holding ?a ?x)", "(clear ?y)"], [.. ontoBlock, .. leaves]),
                ]
        );
    }

    private void AddProblem(bool isPartial)
    {
        init.AddRange([.. FactsOf(RandomProblems.DrawState(blocks.Length, null, random)),
            .. arms.Select(arm => $"(empty {arm})")]);
        var wanted = FactsOf(RandomProblems.DrawState(blocks.Length, null, random));
        goal.AddRange(wanted.Where(fact => isPartial ? random.Below(2) == 0 : !fact.StartsWith("(clear")));

        static IEnumerable<string> FactsOf(State state) =>
            state.Stacks.SelectMany(stack => stack
                .Zip(stack.Skip(1), (under, block) => $"(on b{block} b{under})")
                .Concat([$"(grounded b{stack[0]})", $"(clear b{stack[^1]})"]));
    }

    /// <summary>What the goal wants always fits, and little else does.</summary>
    private void AddSizes()
    {
        moves.Find(move => move.Name == "stack")?.Needs.Add("(fits ?x ?y)");
        init.AddRange(goal.Where(fact => fact.StartsWith("(on ")).Select(fact => $"(fits{fact[3..]}"));
        init.AddRange(blocks.Select(block => $"(fits {block} {Pick(blocks)})"));
    }

    private void ForbidTheTable()
    {
        moves.Find(move => move.Name == "drop")?.Needs.Add("(not (fragile ?x))");
        init.AddRange([$"(fragile {Pick(blocks)})", $"(fragile {Pick(blocks)})"]);
    }

    private void AddCosts(Func<string> draw)
    {
        if (metric != "")
            return;
        metric = "(:metric minimize (total-cost))";
        moves.ForEach(move => move.Does.Add($"(increase (total-cost) {draw()})"));
        init.AddRange(blocks.Concat(arms).Select(each => $"(= (weight {each}) {Pick(0, 1, 2, 3, 7, 20)})"));
    }

    /// <summary>Costs by the other block, or by the arm.</summary>
    private void AddTolls()
    {
        int next = 0;
        AddCosts(() => $"(weight {Pick([.. moves[next++].Parameters.Split(' ').Where(word => word[0] == '?')])})");
    }

    private void AddPainting(string need, params string[] sideEffects)
    {
        string cost = metric == "" ? "" : $"(increase (total-cost) {Pick(0, 3)})";
        moves.Add(new($"paint{moves.Count}", "?x - block", [need], ["(painted ?x)", cost, .. sideEffects]));
        goal.AddRange(blocks.Where(_ => random.Below(2) == 0).Select(block => $"(painted {block})"));
    }

    private void AddOddPainting()
    {
        var move = Pick([.. moves]);
        switch (random.Below(6))
        {
            case 0:
                AddPainting("(clear ?x)", "(not (clear ?x))");
                break;
            case 1:
                AddPainting("(clear ?x)", "(forall (?u - block) (when (on ?x ?u) (painted ?u)))");
                break;
            case 2:
                AddPainting("(and (grounded ?x) (clear ?x))");
                goal.Add("(forall (?b - block) (painted ?b))");
                break;
            default:
                move.Does.Add(Pick("(painted ?x)", "(not (painted ?x))"));
                AddPainting(Pick("(clear ?x)", "(exists (?h - arm) (holding ?h ?x))"));
                break;
        }
    }

    private void DeriveClear()
    {
        rules.Add("(:derived (clear ?x - block) (not (or (exists (?y - block) (on ?y ?x)) (exists (?h - arm) (holding ?h ?x)))))");
        rules.Add("(:derived (empty ?h - arm) (not (exists (?y - block) (holding ?h ?y))))");
        init.RemoveAll(IsDerived);
        moves.ForEach(move => move.Does.RemoveAll(IsDerived));

        static bool IsDerived(string literal) => literal.Contains("(clear") || literal.Contains("(empty");
    }

    /// <summary>With one arm, a block that stands nowhere is held.</summary>
    private void DeriveHolding()
    {
        if (arms is not [_] || rules is not [])
            return;
        rules.Add("(:derived (holding ?h - arm ?x - block) (not (or (grounded ?x) (exists (?y - block) (on ?x ?y)))))");
        init.RemoveAll(fact => fact.Contains("(holding"));
        moves.ForEach(move => move.Does.RemoveAll(literal => literal.Contains("(holding")));
        DeriveClear();
    }

    private void BreakAnArm()
    {
        (random.Below(2) == 0 ? Lifts : [Pick([.. moves])]).FindAll(move => move.Parameters.Contains("?a"))
            .ForEach(move => move.Needs.Add("(works ?a)"));
        init.AddRange(arms.Skip(1).Select(arm => $"(works {arm})"));
    }

    private void AddHandover()
    {
        string[] hands = rules is [] ? ["(empty ?a)", "(not (empty ?b))"] : [];
        string[] does = ["(holding ?b ?x)", "(not (holding ?a ?x))", .. hands];
        moves.Add(new("pass", "?x - block ?a ?b - arm", ["(holding ?a ?x)", "(empty ?b)"], [.. does]));
    }

    /// <summary>A move that needs some other action first, each time.</summary>
    private void AddSwitch()
    {
        var move = Pick([.. moves]);
        move.Needs.Add("(ready)");
        move.Does.Add(Pick("(not (ready))", ""));
        moves.Add(new("prepare", "?x - block", [], ["(ready)"]));
    }

    private void AddSlip()
    {
        var move = Pick([.. moves]);
        var parts = move.Needs is [] || random.Below(2) == 0 ? move.Does : move.Needs;
        parts.RemoveAt(random.Below(parts.Count));
    }

    /// <summary>Blocks that start in an arm, or must end in one; or arms that must end empty.</summary>
    private void FillHands()
    {
        var tops = blocks.Where(each => !init.Exists(fact => fact.StartsWith("(on ") && fact.EndsWith($" {each})")));
        foreach (var (arm, block) in arms.Where(_ => random.Below(3) > 0).Zip(tops.ToList()))
        {
            string? on = init.Find(fact => fact.StartsWith($"(on {block} "));
            init.RemoveAll(new[] { on, $"(grounded {block})", $"(clear {block})", $"(empty {arm})" }.Contains);
            init.Add($"(holding {arm} {block})");
            if (on is not null && rules is [])
                init.Add($"(clear {on.Split(' ')[^1]}");
        }
        if (arms is [var first, ..])
            goal.Add(Pick("", $"(holding {first} {Pick(blocks)})", $"(empty {first})",
                "(forall (?h - arm) (empty ?h))"));
    }
}
