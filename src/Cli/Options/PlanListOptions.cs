using System.Globalization;

namespace BlocksPlanner.Cli.Options;

/// <summary>The options that ask for more than one best plan.</summary>
internal sealed class PlanListOptions
{
    private readonly Option<int?> plans = OptionTypes.Parsed(
        "--plans", "N|all", "List so many distinct best plans", "a number from 1 to 2147483647, or all", ParseMost);
    private readonly Option<bool> count = new("--count-plans") { Description = "Count all the best plans" };

    public IEnumerable<Option> All => [plans, count];

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(plans) is not null || parsed.GetValue(count);

    public BestPlans Find(ParseResult parsed, ProblemFile problem, PlannerOptions options, CancellationToken interrupt) =>
        Planner.FindPlans(problem, parsed.GetValue(plans) ?? 0, parsed.GetValue(count), options, interrupt);

    /// <summary>Whether nothing that was asked for is missing.</summary>
    public bool AreMet(ParseResult parsed, BestPlans found) =>
        (found.IsCountComplete || !parsed.GetValue(count))
        && (parsed.GetValue(plans) is not { } most
            || found.Plans.Count == most
            || (found.IsCountComplete && found.Plans.Count == found.Count));

    private static int? ParseMost(string text) =>
        text == "all" ? int.MaxValue
        : int.TryParse(text, CultureInfo.InvariantCulture, out int most) && most > 0 ? most
        : null;
}
