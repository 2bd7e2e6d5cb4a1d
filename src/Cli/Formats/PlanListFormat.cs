using System.Globalization;
using System.Text.Json;

namespace BlocksPlanner.Cli.Formats;

/// <summary>Several best plans, and their number.</summary>
internal static class PlanListFormat
{
    /// <summary>A plan is the list of its steps, each as a plan file has it.</summary>
    public static void WriteFields(Utf8JsonWriter json, BestPlans found)
    {
        json.WriteList("plans", found.Plans, plan => json.WriteStrings(plan.Actions ?? plan.Steps));
        json.WritePropertyName("planCount");
        json.WriteRawValue(found.Count?.ToString(CultureInfo.InvariantCulture) ?? "null");
        json.WriteBoolean("planCountComplete", found.IsCountComplete);
        json.WriteString("planCountReason", found.Reason);
    }

    public static void Write(TextWriter writer, BestPlans found, bool inPddl)
    {
        string comment = inPddl ? "; " : "";
        foreach (var (index, plan) in found.Plans.Index())
        {
            writer.WriteLine($"{comment}plan {index + 1}:");
            if (inPddl)
                plan.WritePddl(writer);
            foreach (string caption in inPddl ? [] : TextFormat.Captions(plan))
                writer.WriteLine(caption);
            writer.WriteLine();
        }
        writer.WriteLine(comment + TextFormat.Summary(found.Result));
        if (found.Result.MeetsObjective)
            writer.WriteLine(comment + Summary(found));
    }

    private static string Summary(BestPlans found)
    {
        string kind = found.Result.IsByCost ? "cheapest plan" : "shortest plan";
        if (found.Count is not { } count)
            return $"no count of {kind}s: {found.Reason}";
        string number = string.Create(CultureInfo.InvariantCulture, $"{count:N0} {kind}{(count.IsOne ? "" : "s")}");
        return found.IsCountComplete ? $"{number} in all" : $"at least {number}: {found.Reason}";
    }
}
