using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Search.Mutexes;

namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>
/// Planning as satisfiability for any domain: a variable for each atom and each action, at each step.
/// </summary>
internal sealed class GroundEncoding : ITaskEncoding
{
    private const int BriefConflicts = 2000, BriefClauses = 1_000_000, BriefCalls = 100;

    public string Name => "ground";

    public static double EstimateClauses(GroundTask task, int steps) =>
        (steps + 1.0)
        * (
            (12.0 * task.Atoms.Length)
            + task.Axioms.Sum(axiom => 3.0 * axiom.Body.AllLiterals.Count())
            + task.Actions.Sum(action =>
                4.0
                + action.Precondition.AllLiterals.Count()
                + action.Effects.Sum(effect => 1 + (3.0 * effect.Condition.AllLiterals.Count()))
            )
            + 3
        );

    /// <summary>Why no formula says "a plan of at most k steps", or null.</summary>
    public static Obstacle? FindObstacleToSteps(GroundTask task) =>
        task.IsRecursive ? new("the ground encoding cannot state a derived predicate that depends on itself") : null;

    /// <summary>
    /// Writes a formula that is satisfiable exactly when there is a plan of at most so many steps, which costs no more
    /// than the limit if there is one.
    /// </summary>
    public static IUnrolling Encode(
        GroundTask task,
        Invariants invariants,
        int steps,
        long? mostCost,
        IClauseSink clauses
    ) => Horizon.Fix(new GroundUnrolling(task, invariants, clauses) { MostCost = mostCost }, steps, clauses);

    /// <summary>
    /// Why there is no plan, where grounding or the invariants show that without any step; else null.
    /// </summary>
    public static Impossibility? FindImpossibility(GroundTask task, Invariants invariants)
    {
        if (task.UnreachableGoal is { } part)
            return new(
                $"the goal needs {Words.Printable(Words.Shorten(part, 200))}, and no actions can bring that about"
            );
        if (task.Goal == GroundCondition.False)
            return new("the goal contradicts itself");
        if (invariants.FindConflict(task.Goal) is not var (first, second))
            return null;
        return first == second
            ? new($"the goal needs {Spell(first)}, and no actions can bring that about")
            : new($"the goal needs {Spell(first)} and {Spell(second)}, which are never true together");

        string Spell(AtomLiteral literal) =>
            task.Lifted.Spell(task.Atoms[literal.Atom]) is var atom && literal.IsPositive ? atom : $"(not {atom})";
    }

    public Obstacle? FindObstacle(GroundTask task) =>
        FindObstacleToSteps(task)
        ?? (
            task.LeastCost == 0 && task.GreatestCost > 0
                ? new(
                    "some actions cost nothing, so for the ground encoding no number of steps rules out a cheaper plan"
                )
                : null
        );

    public void Run(TaskIncumbent incumbent, SolverPool solvers) => Run(incumbent, solvers, () => ISatSolver.NoBudget);

    public void RunBriefly(TaskIncumbent incumbent, SolverPool solvers) =>
        Run(incumbent, solvers, () =>
            solvers.Effort is { Clauses: < BriefClauses, Calls: < BriefCalls } effort
                ? BriefConflicts - effort.Statistics.Conflicts
                : 0
        );

    private static void Run(TaskIncumbent incumbent, SolverPool solvers, Func<long> budget)
    {
        var solver = solvers.Create(incumbent);
        var unrolling = new GroundUnrolling(incumbent.Task, incumbent.Instance.Invariants, solver);
        Horizon.Grow(
            new SequentialSteps(incumbent, OfferModel),
            solver,
            unrolling,
            () => incumbent.IsProven && solvers.Learn ? 0 : budget(),
            incumbent.Cancellation
        );

        void OfferModel(int steps)
        {
            incumbent.Offer(unrolling.ReadPlan(solver.IsTrue));
            unrolling.MostCost = incumbent.BestCost - 1;
        }
    }
}
