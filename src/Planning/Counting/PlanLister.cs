using System.Collections.Immutable;
using System.Numerics;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Planning.Plans;

namespace BlocksPlanner.Planning.Counting;

/// <summary>Proves one plan best, and then lists and counts the others within what is left of the limits.</summary>
internal sealed class PlanLister(PlanResult best, int most, bool countsAll)
{
    /// <summary>Over all the plans of a list: it takes about a second to print so many.</summary>
    private const int MostSteps = 3_000_000;

    private const string NotAskedFor = "no more were asked for";

    private const string FreeSteps = "a best plan may take steps that cost nothing, and so perhaps any number of them";

    public static BestPlans Find(
        ProblemFile problem, int most, bool countsAll, PlannerOptions options, CancellationToken cancellation)
    {
        if (EncodingChoice.WithObjective(options).Objective is PlanObjective.Any or PlanObjective.Steps)
            throw new InputException("plans are listed and counted by their length or cost, and by no other objective");
        var best = Driver.Solve(problem, options, evidence: null, cancellation);
        if (best.Status == PlanStatus.Unsolvable)
            return new(best, [], 0, reason: null);
        if (best.Status != PlanStatus.Optimal || !best.MeetsObjective)
            return new(best, [], 0, best.Reason);

        using var watchdog = new Watchdog(
            options.TimeLimit, options.MemoryLimit ?? Memory.Budget(null), best.Elapsed, cancellation);
        var lister = new PlanLister(best, most, countsAll);
        return problem.Stated.Task is { } task
            ? lister.Find(() => new TaskSpace(problem, task, watchdog.Token), watchdog)
            : lister.Find(() => new PositionSpace(problem.Stated.RequiredBlocks, watchdog.Token), watchdog);
    }

    private BestPlans Find<TState, TStep>(Func<IPlanSpace<TState, TStep>> makeSpace, Watchdog watchdog)
    {
        List<ImmutableStack<TStep>> listed = [];
        IPlanSpace<TState, TStep>? space = null;
        PlanGraph<TState, TStep>? graph = null;
        string? reason;
        try
        {
            graph = new(space = makeSpace(), watchdog.Token);
            reason = most == 0 ? NotAskedFor : List(graph, listed);
            if (countsAll && reason is not null)
            {
                graph.Count();
                reason = null;
            }
        }
        catch (OperationCanceledException stop)
        {
            reason = watchdog.Token.IsCancellationRequested ? watchdog.Reason : stop.Message;
        }
        catch (Exception limit) when (limit is OutOfMemoryException or InputException { Fault: InputFault.Refused })
        {
            reason = limit is InputException ? limit.Message : Memory.RanOut;
        }

        var plans = ResultsOf(space, listed);
        return graph?.HasFreeStep == true
            ? new(best, plans, count: null, FreeSteps)
            : new(best, plans, BigInteger.Max(graph?.Counted ?? 0, Math.Max(1, plans.Count)), reason);
    }

    /// <summary>Each is made when it is asked for, as the plans share most of their steps.</summary>
    private IReadOnlyList<PlanResult> ResultsOf<TState, TStep>(
        IPlanSpace<TState, TStep>? space, List<ImmutableStack<TStep>> plans)
    {
        // The plan that was proven best is one, even if a limit came before the list had any.
        if (space is null || plans is [])
            return Enumerable.Repeat(best, Math.Min(most, 1)).ToList();
        return new MappedList<ImmutableStack<TStep>, PlanResult>(
            plans, steps => space.WithPlan(best, [.. steps.Reverse()]));
    }

    /// <summary>Returns why the list lacks some plans, or null.</summary>
    private string? List<TState, TStep>(PlanGraph<TState, TStep> graph, List<ImmutableStack<TStep>> listed)
    {
        long steps = 0;
        foreach (var plan in graph.Plans())
        {
            if (listed.Count == most)
                return NotAskedFor;
            if ((steps += plan.Count()) > MostSteps)
                return $"a list has at most {MostSteps:N0} steps in all";
            listed.Add(plan);
        }
        return null;
    }
}
