using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Plans;

/// <summary>A plan file as Fast Downward writes it. A problem without a domain gets a standard one's actions.</summary>
internal static class PddlPlan
{
    public static void Write(TextWriter writer, ProblemFile problem, StatedPlan plan)
    {
        foreach (string line in problem.Stated.WithoutDomain is { } blocks ? new StandardPddl(blocks).Legend : [])
            writer.WriteLine(line);
        int count = 0;
        foreach (string action in plan.InPddl)
        {
            writer.WriteLine(action);
            count++;
        }
        bool isUnitCost = !problem.HasMetric || problem.Stated.BlocksTask?.ActionCost == 1;
        writer.WriteLine($"; cost = {plan.Cost ?? count} ({(isUnitCost ? "unit" : "general")} cost)");
    }
}
