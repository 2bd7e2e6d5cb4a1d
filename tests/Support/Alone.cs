using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Search;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Support;

/// <summary>Runs stages without the rest of the portfolio.</summary>
internal static class Alone
{
    /// <summary>In a row whose own encoding is <c>ground</c>, or with blocks <c>order</c>.</summary>
    public static SearchContext Start(ProblemFile problem, bool inMoves, params Phase[] phases)
    {
        var instance = problem.ToInstance(long.MaxValue, hasSteps: false, default);
        Incumbent incumbent = inMoves ? new BlocksIncumbent(instance, new()) : new TaskIncumbent(instance, new());
        var row = new Row(inMoves ? EncodingCatalog.Order : EncodingCatalog.Ground, phases);
        return new(problem.Stated, incumbent, row, new(SolverCatalog.Cdcl));
    }

    /// <summary>Each in turn, for a tenth of a second's work at most.</summary>
    public static SearchContext Then(this SearchContext search, params IStage[] stages)
    {
        Phase[] phases = [.. stages.Select(stage => new Phase(stage) { Budget = Budget.Seconds(0.1) })];
        Ticks.SpendOn(new Scheduler(search with { Row = search.Row with { Phases = phases } }).Work());
        return search;
    }
}
