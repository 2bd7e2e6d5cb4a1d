using Binding = System.Collections.Immutable.ImmutableDictionary<string, string>;
using Facts = System.Collections.Generic.HashSet<string>;

namespace BlocksPlanner.Tests.Support;

/// <summary>
/// The reference for small PDDL tasks: breadth-first search (by cost, if there is a metric) straight on the text, with
/// states as sets of strings. It shares no code with the planner. Axioms must come in an order that stratifies them.
/// </summary>
internal sealed class ReferencePlanner
{
    private readonly List<(string Name, string Type)> objects, types;
    private readonly Dictionary<string, (Tree Precondition, Lazy<Tree> Effect)> actions = [];
    private readonly List<(string Head, Tree Body)[]> axioms = [];
    private readonly Dictionary<string, decimal> values;
    private readonly Facts start;
    private readonly bool hasMetric;
    private Tree goal;

    /// <param name="text">A domain, and then a problem.</param>
    public ReferencePlanner(string text)
    {
        var (domain, problem) = (Tree.Parse($"({text})").Items[0], Tree.Parse($"({text})").Items[1]);
        types = [.. domain.Sections(":types").SelectMany(each => Typed(each.Tail))];
        objects =
        [
            .. domain.Sections(":constants").Concat(problem.Sections(":objects")).SelectMany(each => Typed(each.Tail)),
        ];
        var init = problem.Sections(":init").Single().Tail.ToLookup(fact => fact.Head == "=");
        values = init[true].ToDictionary(fact => $"{fact.Items[1]}", fact => decimal.Parse(fact.Items[2].Word!));
        start = [.. init[false].Select(fact => $"{fact}")];
        (goal, hasMetric) = (
            Ground(problem.Sections(":goal").Single().Items[1], []),
            problem.Sections(":metric").Any()
        );
        foreach (var schema in domain.Sections(":action"))
        {
            var parameters = schema.After(":parameters").Items;
            foreach (var binding in Bindings(parameters, []))
                actions[
                    $"({string.Join(' ', Typed(parameters).Select(each => binding[each.Name]).Prepend(schema.Items[1].Word))})"
                ] = (
                    Ground(schema.After(":precondition"), binding),
                    new(() => Ground(schema.After(":effect"), binding))
                );
        }
        foreach (var (head, body) in domain.Sections(":derived").Select(axiom => (axiom.Items[1], axiom.Items[2])))
        {
            var atom = new Tree(null, [head.Items[0], .. head.Tail.Where(word => word.Word![0] == '?')]);
            axioms.Add([.. Bindings(head.Tail, []).Select(each => ($"{Ground(atom, each)}", Ground(body, each)))]);
        }
    }

    /// <summary>
    /// The least cost, which is null without a plan; or false if that takes more than so many states.
    /// </summary>
    public bool TrySolve(int mostStates, out decimal? cheapest)
    {
        HashSet<string> expanded = [];
        PriorityQueue<Facts, decimal> open = new([(start, 0)]);
        for (cheapest = null; open.TryDequeue(out var state, out decimal cost);)
        {
            if (!expanded.Add(string.Concat(state.Order(StringComparer.Ordinal))))
                continue;
            if (expanded.Count > mostStates)
                return false;
            var whole = WithDerived(state);
            if (Holds(goal, whole))
                return (cheapest = cost) >= 0;
            foreach (var (precondition, effect) in actions.Values)
            {
                if (Holds(precondition, whole) && Take(effect.Value, state, whole) is var (next, price))
                    open.Enqueue(next, cost + price);
            }
        }
        return true;
    }

    /// <summary>Null if there are more than so many states.</summary>
    public StateGraph? Explore(int mostStates) =>
        StateGraph.Of(
            start,
            state => string.Concat(state.Order(StringComparer.Ordinal)),
            state => Holds(goal, WithDerived(state)),
            state => WithDerived(state) is var whole
                ? from action in actions
                  where Holds(action.Value.Precondition, whole)
                  select (action.Key, Take(action.Value.Effect.Value, state, whole).Next)
                : [],
            mostStates
        );

    /// <summary>The same task with another goal.</summary>
    public ReferencePlanner For(params IEnumerable<string> goals) =>
        With(Ground(Tree.Parse($"(and {string.Join(' ', goals)})"), []));

    /// <summary>The same task, with the goal that some instance of an action applies.</summary>
    public ReferencePlanner ForApplying(string name) =>
        With(new Tree(null, [
            new("or", []),
            .. from action in actions where Tree.Parse(action.Key).Head == name select action.Value.Precondition,
        ]));

    /// <summary>Null if it is not a plan. A step may also be a literal, which is then made true.</summary>
    public decimal? CostOf(IEnumerable<string> plan)
    {
        var (state, cost) = (start, 0m);
        foreach (var (precondition, effect) in plan.Select(step => actions.TryGetValue(step, out var action)
            ? action
            : (Tree.Parse("(and)"), new(Ground(Tree.Parse(step), [])))))
        {
            if (!Holds(precondition, WithDerived(state)))
                return null;
            var (next, price) = Take(effect.Value, state, WithDerived(state));
            (state, cost) = (next, cost + price);
        }
        return Holds(goal, WithDerived(state)) ? cost : null;
    }

    private ReferencePlanner With(Tree otherGoal)
    {
        var other = (ReferencePlanner)MemberwiseClone();
        other.goal = otherGoal;
        return other;
    }

    private static IEnumerable<(string Name, string Type)> Typed(List<Tree> words) =>
        from index in Enumerable.Range(0, words.Count)
        where words[index].Word != "-" && (index == 0 || words[index - 1].Word != "-")
        let dash = words.FindIndex(index, word => word.Word == "-")
        select (words[index].Word!, dash < 0 ? "object" : words[dash + 1].Word!);

    private static bool Holds(Tree formula, Facts state) =>
        formula.Head switch
        {
            null => state.Contains(formula.Word!),
            "and" or "or" => HasOperand(formula, formula.Head == "or", state) == (formula.Head == "or"),
            "not" => !Holds(formula.Items[1], state),
            "imply" => !Holds(formula.Items[1], state) || Holds(formula.Items[2], state),
            _ => formula.Items[1].Word == formula.Items[2].Word,
        };

    private static bool HasOperand(Tree formula, bool value, Facts state)
    {
        for (int index = 1; index < formula.Items.Count; index++)
        {
            if (Holds(formula.Items[index], state) == value)
                return true;
        }
        return false;
    }

    /// <summary>Fills in the variables, spells out the quantifiers, and makes each atom one word.</summary>
    private Tree Ground(Tree tree, Binding binding)
    {
        if (tree.Word is { } word)
            return new Tree(binding.GetValueOrDefault(word, word), []);
        if (tree.Head is "forall" or "exists")
            return new Tree(
                null,
                [
                    new(tree.Head == "forall" ? "and" : "or", []),
                    .. Bindings(tree.Items[1].Items, binding).Select(inner => Ground(tree.Items[2], inner)),
                ]
            );
        var list = new Tree(null, tree.Items.ConvertAll(item => Ground(item, binding)));
        return tree.Head is "and" or "or" or "not" or "imply" or "=" or "when" or "increase"
            ? list
            : new Tree($"{list}", []);
    }

    private bool IsA(string type, string wanted) =>
        wanted == "object" || type == wanted || types.Any(each => each.Name == type && IsA(each.Type, wanted));

    private IEnumerable<Binding> Bindings(List<Tree> variables, Binding outer) =>
        Typed(variables)
            .Aggregate<(string Name, string Type), IEnumerable<Binding>>([outer], (bindings, variable) =>
                from binding in bindings
                from each in objects
                where IsA(each.Type, variable.Type)
                select binding.SetItem(variable.Name, each.Name)
            );

    private Facts WithDerived(Facts state)
    {
        Facts whole = [.. state];
        foreach (var rules in axioms)
        {
            while (rules.Any(rule => Holds(rule.Body, whole) && whole.Add(rule.Head))) { }
        }
        return whole;
    }

    private (Facts Next, decimal Cost) Take(Tree effects, Facts state, Facts whole)
    {
        var (next, added, cost) = (new Facts(state), new List<string>(), 0m);
        Apply(effects);
        next.UnionWith(added);
        return (next, hasMetric ? cost : 1);

        void Apply(Tree effect)
        {
            if (effect.Word is { } atom)
                added.Add(atom);
            else if (effect.Head == "not")
                next.Remove(effect.Items[1].Word!);
            else if (effect.Head == "and")
                effect.Tail.ForEach(Apply);
            else if (effect.Head == "increase")
                cost += decimal.TryParse(effect.Items[2].Word, out var number) ? number : values[effect.Items[2].Word!];
            else if (Holds(effect.Items[1], whole))
                Apply(effect.Items[2]);
        }
    }
}
