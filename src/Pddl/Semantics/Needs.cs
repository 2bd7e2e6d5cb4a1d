namespace BlocksPlanner.Pddl.Semantics;

/// <summary>
/// Finds what an action relies on in a parallel step, without grounding the task: each literal of its precondition,
/// and both values of each atom that decides a conditional effect. A derived literal stands for those that it rests on.
/// A part of a condition that static facts decide needs nothing.
/// </summary>
internal sealed class Needs(PlanningTask task, CancellationToken cancellation)
{
    private readonly Evaluator statics = new(task.Objects, new FactSet([], task), WorkLimit.None(cancellation));

    /// <summary>For each query, one with only its static conjuncts.</summary>
    private readonly Dictionary<Query, Query> candidates = [];

    public IEnumerable<FactLiteral> Of(ActionCall call)
    {
        int[] binding = call.Schema.Bind(call.Arguments);
        List<FactLiteral> open = [];
        foreach (var effect in call.Schema.Effects.Where(effect => !effect.IsUnconditional))
            ForEachCandidate(effect.When, binding, () => Collect(AllOf(effect.When.Conjuncts), binding, true, open));
        open.AddRange(open.ConvertAll(literal => !literal));
        Collect(AllOf(call.Schema.Conjuncts), binding, true, open);

        HashSet<FactLiteral> seen = [];
        for (int at = 0; at < open.Count; at++)
        {
            var literal = open[at];
            if (!seen.Add(literal))
                continue;
            if (!task.Domain.Derived.Contains(literal.Fact.Predicate))
                yield return literal;
            foreach (var axiom in task.Domain.AxiomsFor[literal.Fact.Predicate])
            {
                int[] head = axiom.Bind([]);
                if (statics.Unify(axiom.Effects[0].Atom, literal.Fact, axiom.Parameters, head))
                    Collect(AllOf(axiom.Conjuncts), head, literal.IsPositive, open);
            }
        }
    }

    private static Junction AllOf(Condition[] conditions) => new(IsConjunction: true, conditions);

    /// <summary>
    /// Adds the literals of a condition, negated unless <paramref name="sign"/>. If static facts decide the condition,
    /// it adds none and returns its value.
    /// </summary>
    private bool? Collect(Condition condition, int[] binding, bool sign, List<FactLiteral> literals)
    {
        int start = literals.Count;
        HashSet<bool?> values = [];
        switch (condition)
        {
            case Atom atom when !task.Domain.IsStatic(atom.Predicate):
                literals.Add(new(atom.Ground(binding), atom.IsPositive == sign));
                return null;
            case Junction(var isConjunction, var operands):
                values.UnionWith(operands.Select(part => Collect(part, binding, sign, literals)));
                return Combine(decisive: !isConjunction);
            case Exists(var query, var isPositive):
                var (body, bodySign) = (AllOf(query.Conjuncts), sign == isPositive);
                ForEachCandidate(query, binding, () => values.Add(Collect(body, binding, bodySign, literals)));
                return isPositive ? Combine(decisive: true) : !Combine(decisive: true);
            default:
                return statics.Holds(condition, binding);
        }

        bool? Combine(bool decisive)
        {
            if (!values.Contains(decisive))
                return values.Contains(null) ? null : !decisive;
            literals.RemoveRange(start, literals.Count - start);
            return decisive;
        }
    }

    private void ForEachCandidate(Query query, int[] binding, Action visit)
    {
        if (!candidates.TryGetValue(query, out var loose))
            candidates[query] = loose = new(query.Variables, Array.FindAll(query.Conjuncts, IsStatic));
        statics.ForEach(loose, binding, visit);
    }

    private bool IsStatic(Condition condition) => condition.Atoms.All(atom => task.Domain.IsStatic(atom.Predicate));
}
