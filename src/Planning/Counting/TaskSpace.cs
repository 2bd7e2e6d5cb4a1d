using System.Runtime.InteropServices;
using BlocksPlanner.Planning.Inspecting;
using BlocksPlanner.Planning.Plans;
using BlocksPlanner.Search.StateSpace;

namespace BlocksPlanner.Planning.Counting;

/// <summary>
/// For a PDDL task, in its own actions. A task of few states is searched once. Any other takes the theory of blocks, or
/// else a search for each action in each state.
/// </summary>
internal sealed class TaskSpace : IPlanSpace<Execution, ActionCall>
{
    private readonly PlanningTask task;
    private readonly Dictionary<Fact, int> factNumbers = [];
    private readonly ActionDistances distances;
    private readonly Lazy<Func<Execution, decimal>?> searched;

    public TaskSpace(ProblemFile file, PlanningTask task, CancellationToken cancellation)
    {
        (this.task, Start) = (task, new(task, cancellation));
        // The actions of recognised blocks all cost the same, so their cheapest plans are the shortest.
        bool byTheory = file.HasTheory && (!task.HasMetric || file.Stated.BlocksTask?.ActionCost.Value > 0);
        distances = new(task, file.Stated.BlocksTask, task.HasMetric && !byTheory, cancellation);
        searched = new(() => byTheory ? null : SearchStates(file, cancellation));
    }

    public Execution Start { get; }

    public string KeyOf(Execution state)
    {
        int[] numbers = [.. state.State.Where(fact => !task.Domain.IsStatic(fact.Predicate)).Select(NumberOf).Order()];
        return new(MemoryMarshal.Cast<int, char>(numbers));
    }

    public IEnumerable<ActionCall> LegalSteps(Execution state) =>
        task.Domain.Actions.SelectMany(state.ApplicableCalls).Where(call => task.CostOf(call) is not null);

    public Execution After(Execution state, ActionCall step) => state.After(step);

    public decimal PriceOf(ActionCall step) => task.HasMetric ? task.CostOf(step)?.Value ?? Distance.Infinite : 1;

    public bool MeetsGoal(Execution state) => !state.UnmetGoals().Any();

    public Distance<ActionCall> Measure(Execution state) =>
        searched.Value is { } costOf
            ? Distance.BySearch<ActionCall>(costOf(state), PriceOf, (call, _) => costOf(state.After(call)))
            : distances.Measure(state);

    public PlanResult WithPlan(PlanResult best, IReadOnlyList<ActionCall> steps) =>
        best with
        {
            Unit = PlanUnit.Actions,
            Plan = new ActionPlan(task, steps) { Cost = best.Plan?.Cost },
            Pictures = new(_ => null),
        };

    /// <summary>What is left to pay from a state on a best plan; or null, if the states are too many.</summary>
    private Func<Execution, decimal>? SearchStates(ProblemFile file, CancellationToken cancellation)
    {
        var ground = file.ToInstance(Memory.Budget(null), hasSteps: false, cancellation).Task;
        var (tree, successors) = (new SearchTree(ground), new SuccessorGenerator(ground));
        var left = BestPlanStates.Find(
            0, state => state, tree.IsGoal, SuccessorsOf, UniformCostSearch.FewStatesOf(ground), cancellation);
        return left is null ? null : state =>
            left.GetValueOrDefault(tree.States.Find(ground.StateWhere(state.IsTrue)), Distance.Infinite);

        IEnumerable<(int, decimal)> SuccessorsOf(int state)
        {
            foreach (int action in successors.ApplicableIn(tree.States[state]))
            {
                tree.Extend(state, action, out int child);
                yield return (child, PriceOf(ground.Actions[action].Call));
            }
        }
    }

    private int NumberOf(Fact fact) =>
        factNumbers.TryGetValue(fact, out int number) ? number : factNumbers[fact] = factNumbers.Count;
}
