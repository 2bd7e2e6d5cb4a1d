using BlocksPlanner.Encodings.ForTasks;
using BlocksPlanner.Encodings.ForTasks.Ground;
using BlocksPlanner.Encodings.ForTasks.Parallel;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Search;
using BlocksPlanner.Search.StateSpace;
using BlocksPlanner.Search.Steps;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Search;

/// <summary>Each of these passes takes seconds in a large task, so a limit must be able to end it.</summary>
public class CancelledTaskTests
{
    private static readonly Dictionary<string, Action<Instance>> Passes = new()
    {
        ["relevance"] = instance => Relevance.Prune(instance.Task, keepsContested: false),
        ["order of axioms"] = instance => AxiomOrder.Sort(instance.Task),
        ["derived atoms"] = instance => instance.Task.Derive(new ulong[instance.Task.StateWords]),
        ["heuristic"] = instance => _ = new RelaxedPlanHeuristic(instance.Task),
        ["successors"] = instance => _ = new SuccessorGenerator(instance.Task),
        ["interference"] = instance => new Interference(instance.Task).NeedsOf(instance.Task.Actions[0]),
        ["mutex groups"] = instance => _ = instance.Invariants.ThinGroups().Count(),
        ["table of actions"] = instance => _ = new ActionTable(instance.Task.Actions, instance.Task),
        ["commuting actions"] = instance => _ = new CommutingActions(instance.Task, instance.Task.Actions, new Cnf()),
        ["pairs of actions"] = instance => new ActionPairs(instance.Task.Actions, instance, true).MayCoincide(0, 1),
    };

    public static TheoryData<string> Names => [.. Passes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_pass_over_a_ground_task_ends_once_its_search_is_cancelled(string pass)
    {
        using var stop = new CancellationTokenSource();
        var file = ProblemFile.Parse(TwistedTask.Draw(seed: 1, blocks: 4, arms: 1, "derived"));
        var instance = file.ToInstance(long.MaxValue, hasSteps: false, stop.Token);
        Passes[pass](instance);
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => Passes[pass](instance));
    }

    [Fact]
    public void A_sort_that_is_cancelled_midway_ends_as_any_cancelled_work_does()
    {
        using var stop = new CancellationTokenSource();
        Assert.Equal([1, 2, 3], ((int[])[3, 1, 2]).Sorted(stop.Token));
        Assert.Throws<OperationCanceledException>(() => CancelAfterLast().Sorted(stop.Token));

        IEnumerable<int> CancelAfterLast()
        {
            yield return 2;
            yield return 1;
            stop.Cancel();
        }
    }
}
