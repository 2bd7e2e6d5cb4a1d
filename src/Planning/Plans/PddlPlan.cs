using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Planning.Plans;

/// <summary>A plan file as Fast Downward writes it. A problem without a domain gets a standard one's actions.</summary>
internal static class PddlPlan
{
    public static void Write(TextWriter writer, ProblemFile problem, PlanResult result)
    {
        IEnumerable<string> actions = result.Actions ?? [];
        if (!problem.IsPddl)
        {
            var standard = new StandardPddl(problem.StatedBlocks);
            foreach (string line in standard.Legend)
                writer.WriteLine(line);
            actions = result.Story is var (_, plan) ? standard.ActionsFor(plan) : actions;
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
