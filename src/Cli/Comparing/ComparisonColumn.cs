using System.Globalization;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A column of a comparison, in every format. A value is a string, a number or null.</summary>
/// <param name="Key">Its name in CSV and JSON.</param>
/// <param name="Heading">Its name in a table.</param>
/// <param name="ValueOf">Its value in a row.</param>
internal sealed record ComparisonColumn(string Key, string Heading, Func<RunRow, object?> ValueOf)
{
    private static readonly ComparisonColumn[] Common =
    [
        new("file", "file", row => row.File),
        new("encoding", "encoding", row => row.Encoding),
        new("solver", "solver", row => row.Solver),
        new("status", "status", row => row.Status),
        new("length", "length", row => (long?)row.Outcome?.Length),
        new("lowerBound", "bound", row => (long?)row.Outcome?.LowerBound),
        new("stateVariables", "per state", row => row.StateVariables),
        new("variables", "variables", row => row.Counts.Variables),
        new("clauses", "clauses", row => row.Counts.Clauses),
        new("solverCalls", "calls", row => row.Counts.Calls),
        new("decisions", "decisions", row => row.Counts.Decisions),
        new("conflicts", "conflicts", row => row.Counts.Conflicts),
        new("encodeSeconds", "encode s", row => row.EncodeSeconds),
        new("solveSeconds", "solve s", row => row.Counts.SolveSeconds),
        new("reason", "reason", row => row.Reason),
    ];

    private static readonly ComparisonColumn[] ForActions =
    [
        new("unit", "unit", row => row.Outcome is { } result ? $"{result.Unit.Spell()}s" : null),
        new("cost", "cost", row => row.Outcome?.Cost),
        new("costBound", "cost bound", row => row.Outcome?.CostBound),
    ];

    private static readonly ComparisonColumn[] ForSteps =
        [new("steps", "steps", row => row.Steps)];

    private static readonly ComparisonColumn[] ForSets = [new("blocks", "blocks", row => row.Blocks)];

    private static readonly ComparisonColumn[] ForRepeats = [new("repeat", "repeat", row => row.Repeat)],
        ForResuming = [new("options", "options", row => row.Options)];

    public static IEnumerable<string> Keys =>
        new[] { Common, ForActions, ForSets, ForSteps, ForRepeats, ForResuming }.SelectMany(
            each => each, (_, each) => each.Key);

    public bool IsText => Key is "file" or "encoding" or "solver" or "status" or "reason" or "unit";

    /// <summary>Units and costs are there only where some row counts actions or costs; sizes only for a set.</summary>
    public static ComparisonColumn[] Of(IEnumerable<RunRow> rows, bool withOptions = false) =>
        [
            .. Common,
            .. rows.Any(row => row.IsByCost || row.Outcome?.Unit == PlanUnit.Actions) ? ForActions : [],
            .. rows.Any(row => row.Blocks is not null) ? ForSets : [],
            .. HaveSteps(rows) ? ForSteps : [],
            .. rows.Any(row => row.Repeat > 1) ? ForRepeats : [],
            .. withOptions ? ForResuming : [],
        ];

    public static bool HaveSteps(IEnumerable<RunRow> rows) =>
        rows.Any(row => row.IsBySteps);

    /// <summary>What a table has: the file heads it, reasons follow it, and steps stand by the length.</summary>
    public static ComparisonColumn[] InTablesOf(IEnumerable<RunRow> rows) =>
    [
        .. Of(rows).Where(column => column.Key is not ("file" or "reason"))
            .OrderBy(column => column.Key is not ("encoding" or "solver" or "repeat" or "status" or "length" or "steps")),
    ];

    /// <summary>The value for people to read.</summary>
    public string Show(RunRow row) =>
        ValueOf(row) switch
        {
            long count => count.ToString("N0", CultureInfo.InvariantCulture),
            double seconds => seconds.ToString("0.000", CultureInfo.InvariantCulture),
            decimal cost => Amounts.OfCost(cost),
            string text => Words.Printable(text),
            _ => "-",
        };
}
