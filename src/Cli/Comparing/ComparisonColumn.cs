using System.Globalization;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A column of a comparison, in every format. A value is a string, a number or null.</summary>
/// <param name="Key">Its name in CSV and JSON.</param>
/// <param name="Heading">Its name in a table.</param>
/// <param name="ValueOf">Its value in a row.</param>
internal sealed record ComparisonColumn(string Key, string Heading, Func<ComparisonRow, object?> ValueOf)
{
    private static readonly ComparisonColumn[] Common =
    [
        new("file", "file", row => row.Problem.SourceName),
        new("encoding", "encoding", row => row.Encoding),
        new("solver", "solver", row => row.Solver),
        new("status", "status", row => row.SpellStatus()),
        new("length", "length", row => (long?)row.Result?.Length),
        new("lowerBound", "bound", row => (long?)row.Result?.LowerBound),
        new("stateVariables", "per state", row => row.StateVariables),
        new("variables", "variables", row => row.Result?.Statistics.Variables),
        new("clauses", "clauses", row => row.Result?.Statistics.Clauses),
        new("solverCalls", "calls", row => row.Result?.Statistics.Calls),
        new("decisions", "decisions", row => OwnCounts(row)?.Decisions),
        new("conflicts", "conflicts", row => OwnCounts(row)?.Conflicts),
        new("encodeSeconds", "encode s", row => Seconds(row.Result?.Elapsed - row.Result?.Statistics.SolvingTime)),
        new("solveSeconds", "solve s", row => Seconds(row.Result?.Statistics.SolvingTime)),
        new("reason", "reason", row => row.Reason),
    ];

    private static readonly ComparisonColumn[] ForActions =
    [
        new("unit", "unit", row => row.Result is { } result ? $"{result.Unit.Spell()}s" : null),
        new("cost", "cost", row => row.Result?.Cost),
        new("costBound", "cost bound", row => row.Result?.CostBound),
    ];

    private static readonly ComparisonColumn[] ForSteps =
        [new("steps", "steps", row => row.Result is { } result ? StepsOf(result) : null)];

    private static readonly ComparisonColumn[] ForSets = [new("blocks", "blocks", row => (long?)row.Blocks)];

    public bool IsText => Key is "file" or "encoding" or "solver" or "status" or "reason" or "unit";

    /// <summary>Units and costs are there only where some row counts actions or costs; sizes only for a set.</summary>
    public static ComparisonColumn[] Of(IEnumerable<ComparisonRow> rows) =>
        [
            .. Common,
            .. rows.Any(row => row.Result is { Unit: PlanUnit.Actions } or { IsByCost: true }) ? ForActions : [],
            .. rows.Any(row => row.Blocks is not null) ? ForSets : [],
            .. HaveSteps(rows) ? ForSteps : [],
        ];

    public static bool HaveSteps(IEnumerable<ComparisonRow> rows) =>
        rows.Any(row => row.Result?.Objective == PlanObjective.Steps);

    /// <summary>Without parallel steps, each move or action is one.</summary>
    public static long? StepsOf(PlanResult result) => result.StepCount ?? result.Length;

    /// <summary>What a table has: the file heads it, reasons follow it, and steps stand by the length.</summary>
    public static ComparisonColumn[] InTablesOf(IEnumerable<ComparisonRow> rows) =>
    [
        .. Of(rows).Where(column => column.Key is not ("file" or "reason"))
            .OrderBy(column => column.Key is not ("encoding" or "solver" or "status" or "length" or "steps")),
    ];

    /// <summary>The value for people to read.</summary>
    public string Show(ComparisonRow row) =>
        ValueOf(row) switch
        {
            long count => count.ToString("N0", CultureInfo.InvariantCulture),
            double seconds => seconds.ToString("0.000", CultureInfo.InvariantCulture),
            decimal cost => Amounts.OfCost(cost),
            string text => Words.Printable(text),
            _ => "-",
        };

    /// <summary>An outside solver does not tell us its decisions and conflicts.</summary>
    private static SearchStatistics? OwnCounts(ComparisonRow row) =>
        row.SolverCommand is null ? row.Result?.Statistics : null;

    private static double? Seconds(TimeSpan? time) => time is { } known ? Math.Round(known.TotalSeconds, 6) : null;
}
