using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Support;

/// <summary>
/// A blocks-world task with a few seeded changes, of the kinds that people make on purpose and by mistake.
/// </summary>
internal sealed class Mutant
{
    private readonly SeededRandom random;
    private readonly Tree domain, problem;
    private readonly List<string> blocks;
    private readonly string[] literals;
    private readonly string dialect;

    private Mutant(int seed, bool onPlaces)
    {
        random = new SeededRandom((ulong)seed);
        string[] dialects = onPlaces ? PlaceDialects.Names : Dialects.Names;
        dialect = dialects[seed % dialects.Length];
        var task = onPlaces ? PlaceDialects.Draw(dialect, random) : Dialects.Draw(dialect, random);
        (domain, problem) = (Tree.Parse($"({task.ToPddl()})").Items[0], Tree.Parse($"({task.ToPddl()})").Items[1]);
        blocks = [.. task.Objects.Where(name => name[0] is 'b' or 'p')];
        literals =
        [
            .. task
                .Domain.Actions.SelectMany(action => action.Preconditions.Concat(action.Effects))
                .Select(each => each.TrimStart('!'))
                .Distinct(),
        ];
    }

    private List<Tree> Init => problem.Sections(":init").Single().Items;

    private List<Tree> Goal => problem.Sections(":goal").Single().Items[1].Items;

    private List<Tree> Objects => problem.Sections(":objects").Single().Items;

    public static string Draw(int seed, bool onPlaces = false)
    {
        var mutant = new Mutant(seed, onPlaces);
        Action<Tree>[] changes =
        [
            action => mutant.Drop(action.After(":precondition").Items),
            action => mutant.Drop(action.After(":effect").Items),
            action => Add(action.After(":precondition").Items, mutant.Formula(ParametersOf(action), depth: 2)),
            action => Add(action.After(":effect").Items, mutant.Effect(ParametersOf(action), depth: 2)),
            action => Add(action.After(":parameters").Items, $"?extra{ParametersOf(action).Length}"),
            action =>
                mutant.domain.Items.RemoveAll(each =>
                    ReferenceEquals(each, action) && mutant.domain.Sections(":action").Count() > 1
                ),
            mutant.AllowSelfSupport,
            mutant.QuantifyClear,
            mutant.QuantifySupport,
            mutant.AddBookkeeping,
            mutant.AddType,
            mutant.AddShortcut,
            mutant.AddShortcut,
            _ => mutant.AddObject(),
            _ => mutant.AddCosts(),
            _ => mutant.AddDerivedPredicates(),
            _ => mutant.Drop(mutant.Init),
            _ => Add(mutant.Goal, mutant.Formula([.. mutant.blocks], depth: 2)),
            _ => Add(mutant.Goal, mutant.Literal([.. mutant.blocks])),
        ];
        foreach (var change in mutant.random.Shuffled(changes).Take(1 + mutant.random.Below(3)))
            change(
                mutant.Pick([.. mutant.domain.Sections(":action").Where(action => ParametersOf(action).Contains("?x"))])
            );
        return $"{mutant.domain}\n{mutant.problem}".Replace(" (:", "\n (:");
    }

    private static string[] ParametersOf(Tree action) =>
        [.. action.After(":parameters").Items.Select(word => word.Word!).Where(word => word[0] == '?')];

    private static void Add(List<Tree> list, string items) => list.AddRange(Tree.Parse($"({items})").Items);

    private T Pick<T>(params T[] choices) => choices[random.Below(choices.Length)];

    private void Drop(List<Tree> list)
    {
        if (list.Skip(1).Where(part => part.Head != "=").ToArray() is [_, ..] parts)
            list.Remove(Pick(parts));
    }

    private string Atom(string[] terms) =>
        $"({Regex.Replace(Pick([.. literals.Where(each => each[0] != '=')]), @"\?\w", match => match.Value == "?r" ? "arm" : Pick(terms))})";

    private string Literal(string[] terms) => random.Below(2) == 0 ? Atom(terms) : $"(not {Atom(terms)})";

    private string Formula(string[] terms, int depth) =>
        random.Below(depth == 0 ? 1 : 6) switch
        {
            0 => Literal(terms),
            1 => $"({Pick("or", "and", "imply")} {Formula(terms, depth - 1)} {Formula(terms, depth - 1)})",
            2 => $"(not {Formula(terms, depth - 1)})",
            3 => $"(not (= {Pick(terms)} {Pick(terms)}))",
            _ =>
                $"({Pick("forall", "exists")} (?q{depth}) "
                    + $"{Formula([.. terms, $"?q{depth}", $"?q{depth}"], depth - 1)})",
        };

    private string Effect(string[] terms, int depth) =>
        random.Below(depth == 0 ? 1 : 3) switch
        {
            0 => Literal(terms),
            1 => $"(when {Formula(terms, 1)} {Literal(terms)})",
            _ => $"(forall (?e{depth}) {Effect([.. terms, $"?e{depth}"], depth - 1)})",
        };

    private void AllowSelfSupport(Tree action)
    {
        action.After(":precondition").Items.RemoveAll(part => part.Head == "not" && part.Items[1].Head == "=");
        if (random.Below(2) == 0)
            Add(action.After(":effect").Items, "(clear ?x)");
        if (random.Below(2) == 0)
            Goal[^1] =
                Goal.Count == 1 ? Goal[0] : Tree.Parse(Pick("(on b1 b1)", "(not (clear b1))", "(not (ontable b1))"));
    }

    private void QuantifyClear(Tree action)
    {
        var parts = action.After(":precondition").Items;
        if (parts.FindIndex(part => part.Head == "clear") is > 0 and int at)
            parts[at] = Tree.Parse($"(forall (?o) (not (on ?o {parts[at].Items[1]})))");
    }

    private void QuantifySupport(Tree action)
    {
        var parts = action.After(":effect").Items;
        if (parts.RemoveAll(part => $"{part}" == "(not (on ?x ?y))") > 0)
            Add(parts, "(forall (?u) (when (on ?x ?u) (not (on ?x ?u))))");
    }

    private void AddBookkeeping(Tree action)
    {
        Add(action.After(":effect").Items, Pick("(moved ?x)", "(busy)"));
        Add(Goal, Pick("", "", "(moved b1)", "(not (moved b1))", "(busy)", "(not (busy))"));
    }

    /// <summary>
    /// Objects of a type of their own, which an action needs one of, or which one of their own switches on.
    /// </summary>
    private void AddType(Tree action)
    {
        string[] tools = [.. Enumerable.Range(1, random.Below(4)).Select(number => $"t{number}")];
        Add(domain.Items, "(:types tool)");
        Objects.InsertRange(1, Tree.Parse($"({string.Join(' ', tools)} {(tools is [] ? "" : "- tool")})").Items);
        if (tools is [] || random.Below(2) == 0)
            action.After(":parameters").Items.InsertRange(0, Tree.Parse("(?tool - tool)").Items);
        else
        {
            Add(
                domain.Items,
                "(:action light :parameters (?t - tool) :precondition (and (not (lit ?t))) :effect (and (lit ?t)))"
            );
            Add(Goal, Pick("", $"(lit {tools[^1]})"));
        }
    }

    private void AddObject()
    {
        Add(Objects, "spare");
        Add(Init, dialect == "robot" ? "(empty spare)" : Pick("", "(clear spare)", "(clear spare) (ontable spare)"));
    }

    /// <summary>
    /// An action that meets a goal at once, but only with a crew of three, or with many blocks in the world.
    /// </summary>
    private void AddShortcut(Tree action)
    {
        string name = $"shortcut{domain.Items.Count}", need;
        if (random.Below(2) == 0)
        {
            string[] crew = [.. Enumerable.Range(1, 2 + random.Below(2)).Select(number => $"{name}-{number}")];
            Objects.InsertRange(1, Tree.Parse($"({string.Join(' ', crew)} - {name})").Items);
            need = $"(exists (?a ?b ?c - {name}) (and (not (= ?a ?b)) (not (= ?a ?c)) (not (= ?b ?c))))";
        }
        else
            need = "(and (on ?x ?y) (not (= ?x ?y)) (exists (?d) (and (on ?y ?d) (not (ontable ?d)))) "
                + "(exists (?d) (and (ontable ?d) (clear ?d))))";
        string effect = Pick(
            "(and (on ?x ?y) (on ?y ?x))",
            "(and (clear ?y) (ontable ?x))",
            $"{action.After(":effect")}"
        );
        string[] parameters = [.. ParametersOf(action).Union(["?x", "?y"])];
        Add(
            domain.Items,
            $"(:action {name} :parameters ({string.Join(' ', parameters)}) :precondition (and {need}) :effect {effect})"
        );
    }

    private void AddCosts()
    {
        string[] costs = Pick<string[]>(["2"], ["1", "2", "5"], ["0", "1", "3"], ["1", "(weight b1)"], ["7", "10"]);
        foreach (var action in domain.Sections(":action"))
            Add(action.After(":effect").Items, $"(increase (total-cost) {Pick(costs)})");
        Add(Init, "(= (weight b1) 4)");
        Add(problem.Items, Pick("", "(:metric minimize (total-cost))", "(:metric minimize (total-cost))"));
    }

    private void AddDerivedPredicates()
    {
        Add(domain.Items, "(:derived (above ?x ?y) (or (on ?x ?y) (exists (?z) (and (on ?x ?z) (above ?z ?y)))))");
        Add(domain.Items, "(:derived (top ?x) (not (exists (?y) (on ?y ?x))))");
        Add(domain.Items, "(:derived (low ?x) (and (not (top ?x)) (not (above ?x b1))))");
        Add(Goal, Pick("", "(above b1 b2)", "(not (above b2 b1))", "(top b1)", "(not (top b2))", "(low b2)"));
    }
}
