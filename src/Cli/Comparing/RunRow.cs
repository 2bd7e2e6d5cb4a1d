using System.Globalization;
using System.Numerics;
using BlocksPlanner.Cli.Batch;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>
/// All that the formats say of one run of a comparison: one that was just made, or one that a file holds.
/// </summary>
internal sealed record RunRow(string File, string Encoding, string Solver, string Status)
{
    /// <summary>Null if the run was declined, skipped or failed.</summary>
    public RunOutcome? Outcome { get; init; }

    public SolverCounts Counts { get; init; }

    public long? StateVariables { get; init; }

    public double? EncodeSeconds { get; init; }

    /// <summary>Whether the search was for the cheapest plan, and not a shortest.</summary>
    public bool IsByCost { get; init; }

    /// <summary>Whether it was for the fewest parallel steps.</summary>
    public bool IsBySteps { get; init; }

    /// <summary>Without parallel steps, each move or action is one.</summary>
    public long? Steps { get => field ?? Outcome?.Length; init; }

    public long? Blocks { get; init; }

    public long Repeat { get; init; } = 1;

    public string? Reason { get; init; }

    /// <summary>As <see cref="RecordedOptions"/> spells them. With the file, they tell one run from another.</summary>
    public string Options { get; init; } = "";

    /// <summary>The encoding that was asked for, which may be <c>auto</c>.</summary>
    public string Asked { get; init; } = Encoding;

    public double TimeLimit { get; init; }

    public double? Seconds => EncodeSeconds + Counts.SolveSeconds;

    public bool IsSettled => Outcome?.Status is PlanStatus.Optimal or PlanStatus.Unsolvable;

    /// <summary>Of the encoding and the solver; with its number, if it is one of several repeats.</summary>
    public string Name => $"{Encoding} with {Solver}{(Repeat > 1 ? $", repeat {Repeat}" : "")}";

    /// <param name="row">Of the library.</param>
    /// <param name="recalled">What a file holds of it, if it was not run again.</param>
    public static RunRow Of(ComparisonRow row, RunRow? recalled) =>
        (row is { Outcome: not null, Result: null } && recalled is not null ? recalled : Of(row)) with
        {
            File = row.Problem.SourceName,
            Solver = row.Solver,
            Blocks = row.Blocks,
            Repeat = row.Repeat,
            Options = $"{RecordedOptions.Of(row.Options, row.Problem)}",
            Asked = row.Options.Encoding,
            TimeLimit = row.Options.TimeLimit?.TotalSeconds ?? 0,
        };

    /// <summary>From the cells of CSV or the fields of JSON, by their keys. Those without a value are left out.</summary>
    /// <exception cref="FormatException">They are no row.</exception>
    public static RunRow Parse(Dictionary<string, string> cells)
    {
        if (cells.Keys.Except(ComparisonColumn.Keys).FirstOrDefault() is { } unknown)
            throw new FormatException($"saving would lose its {Words.Quote(unknown)}");
        bool hasRun = Enum.TryParse(Text("status"), ignoreCase: true, out PlanStatus status);
        if (hasRun && Cost("encodeSeconds") + Cost("solveSeconds") is null)
            throw new FormatException("it lacks a time");
        var unit = cells.GetValueOrDefault("unit") == "actions" ? PlanUnit.Actions : PlanUnit.Moves;
        return new(Text("file"), Text("encoding"), Text("solver"), Text("status"))
        {
            Outcome = hasRun
                ? new(status, unit, Number<int>("length"), Number<int>("lowerBound"), Cost("cost"), Cost("costBound"))
                : null,
            Counts = new(
                Count("variables"), Count("clauses"), Count("solverCalls"), Count("decisions"), Count("conflicts"),
                Number<double>("solveSeconds")),
            StateVariables = Count("stateVariables"),
            EncodeSeconds = Number<double>("encodeSeconds"),
            IsByCost = cells.ContainsKey("costBound"),
            IsBySteps = cells.ContainsKey("steps"),
            Steps = Count("steps"),
            Blocks = Count("blocks"),
            Repeat = Count("repeat") ?? 1,
            Reason = cells.GetValueOrDefault("reason"),
            Options = Text("options"),
        };

        string Text(string key) => cells.GetValueOrDefault(key) ?? throw new FormatException($"it has no '{key}'");

        long? Count(string key) => Number<long>(key);

        decimal? Cost(string key) => Number<decimal>(key);

        // A spreadsheet may have written 3 as 3.0, or a short time with an exponent.
        T? Number<T>(string key)
            where T : struct, INumberBase<T> =>
            !cells.TryGetValue(key, out string? text) ? null
            : T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
            : throw new FormatException($"its '{key}' is no number");
    }

    private static RunRow Of(ComparisonRow row) =>
        new(row.Problem.SourceName, row.Encoding, row.Solver, row.SpellStatus())
        {
            Outcome = row.Outcome,
            Counts = row.Result is null ? default : SolverCounts.Of(row.Result, isOutside: row.SolverCommand is not null),
            StateVariables = row.StateVariables,
            EncodeSeconds = row.Result is { } result
                ? Math.Round((result.Elapsed - result.Statistics.SolvingTime).TotalSeconds, 6)
                : null,
            IsByCost = row.Result?.IsByCost == true,
            IsBySteps = row.Result?.Objective == PlanObjective.Steps,
            Steps = row.Result?.StepCount,
            Reason = row.Reason,
        };
}
