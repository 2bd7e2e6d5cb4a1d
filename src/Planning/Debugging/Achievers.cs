namespace BlocksPlanner.Planning.Debugging;

/// <summary>The effects that bring a literal about, as they are written, whether or not they can ever happen.</summary>
internal static class Achievers
{
    /// <summary>Each with the binding that the literal fixes, and the query for the rest of what it needs.</summary>
    public static IEnumerable<(Schema Schema, Query Query, int[] Binding)> Of(Possibilities known, FactLiteral goal) =>
        from schema in known.Task.Domain.Actions.Concat(known.Task.Domain.AxiomsFor[goal.Fact.Predicate])
        from effect in schema.Effects
        where (effect.Atom.Predicate, effect.Atom.IsPositive) == (goal.Fact.Predicate, goal.IsPositive)
        let variables = schema.Parameters.Concat(effect.When.Variables)
        let bound = variables.Where(each => effect.Atom.Terms.Contains(each.Term)).ToArray()
        let binding = schema.Bind([])
        where known.Evaluator.Unify(effect.Atom, goal.Fact, bound, binding)
        let rest = new Query([.. variables.Except(bound)], [.. schema.Conjuncts, .. effect.When.Conjuncts])
        select (schema, rest, binding);

    public static IEnumerable<Blocker> BlockersOf(Possibilities known, FactLiteral goal) =>
        Of(known, goal).SelectMany(each => Blocker.FindAll(known, each.Schema, each.Query, each.Binding));

    /// <summary>As in "'load' adds (in p t)".</summary>
    public static string Describe(PlanningTask task, Schema schema, FactLiteral literal) =>
        task.Domain.Derived.Contains(literal.Fact.Predicate)
            ? $"a rule derives {task.Spell(literal.Fact)}"
            : $"{Words.Quote(schema.Spelling)} {Verb(literal)} {task.Spell(literal.Fact)}";

    /// <summary>
    /// For a literal that is never true, or is lost for good: how it comes to be false, and why nothing mends that.
    /// </summary>
    public static string WhyNeverTrue(Possibilities known, FactLiteral literal)
    {
        var (task, achievers) = (known.Task, NamesOf(known, literal));
        if (task.Domain.Derived.Contains(literal.Fact.Predicate))
            return achievers is [] ? "no rule for it takes these objects" : "no rule for it ever applies";
        string it = literal.IsPositive ? "it" : task.Spell(literal.Fact), verb = Verb(literal);
        string loss =
            literal.HoldsAtStart(task) ? $"{Words.List(NamesOf(known, !literal), "or")} {Verb(!literal)} {it}"
            : literal.IsPositive ? SayMissing(task, literal.Fact)
            : $"{it} is in :init";
        if (achievers is not [])
            return $"{loss}, and only {Words.List(achievers, "or")} {verb} it, which never gets the chance";
        var alike = task.Domain.Changers[(literal.Fact.Predicate, literal.IsPositive)].FirstOrDefault();
        return $"{loss}, and no action {verb} it"
            + (alike is null ? "" : $" ({Words.Quote(alike.Spelling)} does so only for other objects or types)");
    }

    private static string[] NamesOf(Possibilities known, FactLiteral literal) =>
        [.. Of(known, literal).Select(each => Words.Quote(each.Schema.Spelling)).Distinct()];

    /// <summary>Says so if it is there the other way round, or if no fact starts as this one does.</summary>
    private static string SayMissing(PlanningTask task, Fact fact)
    {
        var reversed = fact.Reversed();
        if (task.Init.ContainsKey(reversed))
            return $":init has only {task.Spell(reversed)}";
        var others = task.InitWhere(predicate => predicate == fact.Predicate);
        int arity = fact.Arguments.Length;
        int shared = others
            .Select(other => 1 + other.Arguments.TakeWhile((each, at) => each == fact.Arguments[at]).Count())
            .DefaultIfEmpty().Max();
        if (shared >= arity)
            return "it is not in :init";
        string start = task.Spell(fact with { Arguments = fact.Arguments.Take(shared).ToArray() })[..^1];
        return $":init has no fact like {start}{string.Concat(Enumerable.Repeat(" ?", arity - shared))})";
    }

    private static string Verb(FactLiteral literal) => literal.IsPositive ? "adds" : "deletes";
}
