using BlocksPlanner.Planning.Reading;

namespace BlocksPlanner.Cli.Formats;

/// <summary>A plan file as Fast Downward writes it. A problem without a domain gets the four classic actions.</summary>
internal static class PddlFormat
{
    public static void Write(TextWriter writer, ProblemFile problem, PlanResult result)
    {
        if ((result.Reason ?? result.Caveat) is not null)
            writer.WriteLine($"; {TextFormat.Summary(result)}");
        if (result.Length is null)
            return;

        IEnumerable<string> actions = result.Actions ?? [];
        if (!problem.IsPddl)
        {
            var standard = new StandardPddl(problem.Problem);
            foreach (string line in standard.Legend)
                writer.WriteLine(line);
            actions = result.Plan is { } plan ? standard.ActionsFor(plan) : actions;
        }
        int count = 0;
        foreach (string action in actions)
        {
            writer.WriteLine(action);
            count++;
        }
        writer.WriteLine(
            $"; cost = {Amounts.OfCost(result.Cost ?? count)} ({(IsUnitCost(problem) ? "unit" : "general")} cost)"
        );
    }

    private static bool IsUnitCost(ProblemFile problem) => !problem.HasMetric || problem.Pddl?.ActionCost == 1;
}
