namespace BlocksPlanner.Pddl.Semantics;

/// <summary>
/// Works out a derived fact from its rules when it is asked for, so that a step does not pay for all of them.
/// </summary>
internal sealed class UnfoldingEvaluator(PlanningTask task, FactSet facts, WorkLimit work)
    : Evaluator(task.Objects, facts, work)
{
    /// <summary>
    /// Nothing is remembered, so deeper rules could take exponential time; and recursive ones, for ever.
    /// </summary>
    private const int DeepestRule = 2;

    public static bool Suits(PlanningTask task) =>
        task.Domain.Derived.Count > 0
        && task.Domain.Derived.Intersect(task.PredicatesRead).All(each => IsShallow(task.Domain, each, DeepestRule));

    public override bool Holds(Condition condition, int[] binding) =>
        condition is Atom atom && !IsListed(atom.Predicate)
            ? Follows(atom.Ground(binding)) == atom.IsPositive
            : base.Holds(condition, binding);

    protected override bool IsListed(int predicate) => !task.Domain.Derived.Contains(predicate);

    private static bool IsShallow(Domain domain, int predicate, int depth) =>
        domain.AxiomsFor[predicate].All(axiom =>
            depth > 0 && axiom.AtomsRead.All(atom => IsShallow(domain, atom.Predicate, depth - 1))
        );

    private bool Follows(Fact fact) =>
        task.Domain.AxiomsFor[fact.Predicate].Any(axiom =>
            axiom.Bind([]) is var binding
            && Unify(axiom.Effects[0].Atom, fact, axiom.Parameters, binding)
            && AllHold(axiom.Conjuncts, binding)
        );
}
