using BlocksPlanner.Planning.Pddl;

namespace BlocksPlanner.Cli.Formats;

/// <summary>A plan file as Fast Downward writes it. A problem without a domain gets the four classic actions.</summary>
internal static class PddlFormat
{
    public static void Write(TextWriter writer, ProblemFile problem, PlanResult result)
    {
        if (result.Status != PlanStatus.Optimal)
            writer.WriteLine($"; {TextFormat.Summary(result)}");
        if (result.Plan is null)
            return;

        var actions = result.Actions;
        if (actions is null)
        {
            var standard = new StandardPddl(problem.Problem);
            foreach (string line in standard.Legend)
                writer.WriteLine(line);
            actions = [.. standard.ActionsFor(result.Plan)];
        }
        foreach (string action in actions)
            writer.WriteLine(action);
        writer.WriteLine($"; cost = {actions.Count} (unit cost)");
    }
}
