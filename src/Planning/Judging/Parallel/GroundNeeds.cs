using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Search.Steps;

namespace BlocksPlanner.Planning.Judging.Parallel;

/// <summary>
/// The encodings see a ground task, which has lost the conditions that never hold and the effects that nothing depends
/// on. Their plans would be rejected for the needs of those. So before such a need counts, the task is grounded.
/// </summary>
internal sealed class GroundNeeds(ProblemFile problem, PlanStep[] plan, CancellationToken cancellation)
{
    private readonly Lazy<(GroundTask Task, Interference Interference, ILookup<string, GroundAction> Actions)?> ground =
        new(() => Ground(problem, plan, cancellation));

    /// <summary>Whether the ground action does without a literal that its schema needs.</summary>
    public bool IsVoid(ActionCall call, FactLiteral need)
    {
        // No grounding takes a literal from the top of a precondition, unless it is constant.
        bool isSure = call.Schema.Conjuncts.OfType<Atom>()
            .Any(atom => new FactLiteral(atom.Ground(call.Arguments), atom.IsPositive) == need);
        return !isSure
            && ground.Value is var (task, interference, actions)
            && actions[task.Lifted.Spell(call)].SelectMany(interference.NeedsOf)
                .All(each => new FactLiteral(task.Atoms[each.Literal.Atom], each.Literal.IsPositive) != need);
    }

    /// <summary>
    /// Null if the task is too large; or if the plan has an action that grounding drops, as that one may read what the
    /// others do not.
    /// </summary>
    private static (GroundTask, Interference, ILookup<string, GroundAction>)? Ground(
        ProblemFile problem,
        PlanStep[] plan,
        CancellationToken cancellation
    )
    {
        try
        {
            var task = problem.ToInstance(long.MaxValue, hasSteps: true, cancellation).Task;
            var actions = task.Actions.ToLookup(each => task.Lifted.Spell(each.Call), StringComparer.OrdinalIgnoreCase);
            return Array.TrueForAll(plan, step => actions.Contains(step.Spelling)) ? (task, new(task), actions) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
