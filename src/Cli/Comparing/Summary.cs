using System.Globalization;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>How each encoding and solver did over all the problems and repeats of a comparison.</summary>
internal sealed class Summary(IReadOnlyList<RunRow> rows)
{
    public static IReadOnlyList<(string Heading, bool IsText)> Columns { get; } =
    [
        ("encoding", true), ("solver", true), ("problems", false), ("solved", false), ("PAR-2 (s)", false),
        ("median (s)", false), ("quartiles (s)", false),
    ];

    /// <summary>With one run for each, the rows say it all.</summary>
    public bool SaysMore => rows.CountBy(row => (row.Asked, row.Solver)).Any(each => each.Value > 1);

    public IEnumerable<string[]> Lines =>
        from runs in rows.GroupBy(row => (row.Asked, row.Solver))
        let times = runs.Select(run => run.IsSettled ? run.Seconds ?? 0 : double.PositiveInfinity).Order().ToList()
        let problems = runs.DistinctBy(run => run.File).Count()
        let limit = runs.First().TimeLimit
        select new[]
        {
            Words.Printable(runs.Key.Asked) + (IsForSteps(runs.Key.Asked) ? " (steps)" : ""),
            Words.Printable(runs.Key.Solver),
            $"{problems}",
            Spell((double)problems * runs.Count(run => run.IsSettled) / times.Count, "0.#"),
            Seconds(times.Average(time => double.IsFinite(time) ? time : 2 * limit)),
            Quantile(times, 0.5, limit),
            $"{Quantile(times, 0.25, limit)} to {Quantile(times, 0.75, limit)}",
        };

    /// <summary>What a reader must know to trust the figures.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (rows is [])
                yield break;
            string repeats = rows.Max(row => row.Repeat) is > 1 and var count
                ? $" Solved is the mean of {count} repeats."
                : "";
            yield return $"A run that proves no answer in {Spell(rows[0].TimeLimit, "0.###")} s counts twice that in PAR-2.{repeats}";
            if (rows.Any(row => IsForSteps(row.Asked)))
                yield return "(steps): it proves the fewest parallel steps, and not a shortest plan.";
            foreach (var (status, runs) in rows.Where(row => row.Outcome is null).CountBy(row => row.Status))
            {
                yield return $"Counted as unsolved: {Words.Count(runs, "run")} with the status '{status}'."
                    + (status == "skipped" ? " --no-skip makes them." : "");
            }
        }
    }

    /// <summary>Over all the runs, the unsolved ones last, with a straight line between two neighbours.</summary>
    private static string Quantile(List<double> sorted, double share, double limit)
    {
        double rank = share * (sorted.Count - 1);
        var (below, above) = (sorted[(int)Math.Floor(rank)], sorted[(int)Math.Ceiling(rank)]);
        return double.IsFinite(above)
            ? Seconds(double.Lerp(below, above, rank % 1))
            : $">{Spell(double.IsFinite(below) ? double.Lerp(below, limit, rank % 1) : limit, "0.###")}";
    }

    private static bool IsForSteps(string encoding) => encoding is "forall" or "exists";

    /// <summary>To three significant digits, and to a microsecond at most.</summary>
    private static string Seconds(double time) => Spell(time, $"F{Math.Clamp(2 - Math.Floor(Math.Log10(time)), 0, 6)}");

    private static string Spell(double number, string format) => number.ToString(format, CultureInfo.InvariantCulture);
}
