using System.Text.Json;
using BlocksPlanner.Planning.Judging;

namespace BlocksPlanner.Cli.Formats;

/// <summary>What <c>plan validate</c> prints.</summary>
internal sealed class VerdictFormat(Verdict verdict, Shortest shortest)
{
    private string Unit => verdict.InActions ? "action" : "move";

    public void WriteText(TextWriter writer)
    {
        if (verdict.IsValid)
            writer.WriteLine(
                "valid: "
                    + Words.Count(verdict.Length, Unit)
                    + (verdict.Cost is { } cost ? DistanceInCost(cost) : Distance())
            );
        else if (verdict.BadStep is { } bad)
            writer.WriteLine(
                $"invalid: step {bad.Number} (line {bad.Line}){(bad.Text == "" ? "" : $", {Words.Quote(bad.Text)}")}: "
                    + bad.Reason
            );
        else
        {
            writer.WriteLine($"invalid: after {Words.Count(verdict.Length, Unit)}, the goal is not met:");
            foreach (string unmet in verdict.UnmetGoals)
                writer.WriteLine($"  {unmet}");
        }
    }

    public static string? NameOf(FailureKind? failure) =>
        failure switch
        {
            FailureKind.NoPlan => "no-plan",
            FailureKind.UnknownName => "unknown-name",
            FailureKind.IllegalStep => "illegal-step",
            FailureKind.GoalUnmet => "goal-unmet",
            _ => null,
        };

    public void WriteJson(TextWriter writer) => writer.WriteLine(JsonFormat.Object(WriteFields));

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteBoolean("valid", verdict.IsValid);
        json.WriteString("unit", Unit + "s");
        json.WriteNumber("length", verdict.Length);
        json.WriteCount("shortest", shortest.Length);
        json.WriteCount("lowerBound", shortest.LowerBound);
        json.WriteCount("step", verdict.BadStep?.Number);
        json.WriteCount("line", verdict.BadStep?.Line);
        json.WriteString(
            "reason",
            verdict.BadStep?.Reason
                ?? (
                    verdict.IsValid ? null
                    : verdict.HasPlan ? "the goal is not met"
                    : "the answer holds no plan"));
        json.WriteList("unmetGoals", verdict.UnmetGoals, json.WriteStringValue);
        if (verdict.Cost is null)
            return;
        json.WriteCost("cost", verdict.Cost);
        json.WriteCost("cheapest", shortest.Cost);
        json.WriteCost("costBound", shortest.CostBound);
    }

    private string Distance() =>
        shortest.Length switch
        {
            null => $", the shortest has at least {shortest.LowerBound:N0} (not settled within the limit)",
            var length when length == verdict.Length => ", a shortest plan",
            var length => $", {verdict.Length - length:N0} more than the shortest ({length:N0})",
        };

    private string DistanceInCost(decimal cost) =>
        $" of cost {Amounts.OfCost(cost)}, "
        + shortest.Cost switch
        {
            null =>
                $"the cheapest costs at least {Amounts.OfCost(shortest.CostBound ?? 0)} (not settled within the limit)",
            var least when least == cost => "a cheapest plan",
            decimal least => $"{Amounts.OfCost(cost - least)} more than the cheapest ({Amounts.OfCost(least)})",
        };
}
