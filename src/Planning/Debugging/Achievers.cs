using BlocksPlanner.Pddl;
using BlocksPlanner.Pddl.Semantics;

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

    /// <summary>As in "'load' adds (in p t)".</summary>
    public static string Describe(PlanningTask task, Schema schema, FactLiteral literal) =>
        task.Domain.Derived.Contains(literal.Fact.Predicate)
            ? $"a rule derives {task.Spell(literal.Fact)}"
            : $"{Words.Quote(schema.Spelling)} {Verb(literal)} {task.Spell(literal.Fact)}";

    /// <summary>How a literal comes to fail, as in "'load' deletes it, and no action adds it"; or null.</summary>
    public static string? WhyLacking(Possibilities known, FactLiteral literal)
    {
        if (Of(known, literal).Any())
            return null;
        string it = literal.IsPositive ? "it" : known.Task.Spell(literal.Fact);
        string[] undoers = [.. Of(known, !literal).Select(each => Words.Quote(each.Schema.Spelling)).Distinct()];
        string loss = literal.HoldsAtStart(known.Task) ? $"{Words.List(undoers, "or")} {Verb(!literal)} {it}"
            : literal.IsPositive ? "it is not in :init"
            : $"{it} is in :init";
        return $"{loss}, and no action {Verb(literal)} it";
    }

    private static string Verb(FactLiteral literal) => literal.IsPositive ? "adds" : "deletes";
}
