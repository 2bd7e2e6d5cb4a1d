using System.Text.Json;

namespace BlocksPlanner.Cli.Formats;

/// <summary>What <c>plan validate</c> prints.</summary>
internal sealed class VerdictFormat(Verdict verdict)
{
    private string Unit => verdict.Unit.Spell();

    public void WriteText(TextWriter writer)
    {
        foreach (var effects in verdict.Trace ?? [])
        {
            writer.WriteLine($"step {effects.Step}: {effects.Action}");
            if (effects.Deletes.Count > 0)
                writer.WriteLine($"  deletes {string.Join(' ', effects.Deletes)}");
            if (effects.Adds.Count > 0)
                writer.WriteLine($"  adds {string.Join(' ', effects.Adds)}");
        }
        writer.WriteLine(Words.Add(Summary(), verdict.Caveat) + (verdict.UnmetGoals.Count > 0 ? ":" : ""));
        foreach (string unmet in verdict.UnmetGoals)
            writer.WriteLine($"  {unmet}");
    }

    public static string? NameOf(FailureKind? failure) =>
        failure switch
        {
            FailureKind.NoPlan => "no-plan",
            FailureKind.UnknownName => "unknown-name",
            FailureKind.IllegalStep => "illegal-step",
            FailureKind.GoalUnmet => "goal-unmet",
            FailureKind.Format => "format",
            _ => null,
        };

    public void WriteJson(TextWriter writer)
    {
        JsonFormat.WriteObject(writer, json =>
        {
            WriteFields(json);
            json.WriteBoolean("unreadable", verdict.Unreadable);
            if (verdict.StepCount is { } count)
                json.WriteNumber("stepCount", count);
            if (verdict.Trace is { } trace)
                json.WriteList("trace", trace, effects => WriteEffects(json, effects));
        });
        writer.WriteLine();
    }

    /// <summary>The fields of a line of <c>plan score</c>.</summary>
    public void WriteScore(Utf8JsonWriter json)
    {
        WriteFields(json);
        json.WriteList("steps", verdict.Steps, json.WriteStringValue);
        json.WriteString("failure", NameOf(verdict.Failure));
        json.WriteBoolean("ambiguous", verdict.Ambiguous);
        if (verdict.Solvable is { } solvable)
            json.WriteBoolean("solvable", solvable);
        else
            json.WriteNull("solvable");
        json.WriteBoolean("correct", verdict.Correct);
        json.WriteNumber("reward", verdict.Reward);
        if (verdict.Inspection is { } inspection)
            WriteInspection(json, inspection);
    }

    private static void WriteEffects(Utf8JsonWriter json, ActionEffects effects)
    {
        json.WriteStartObject();
        json.WriteNumber("step", effects.Step);
        json.WriteNumber("line", effects.Line);
        json.WriteString("action", effects.Action);
        json.WriteList("deletes", effects.Deletes, json.WriteStringValue);
        json.WriteList("adds", effects.Adds, json.WriteStringValue);
        json.WriteEndObject();
    }

    private void WriteInspection(Utf8JsonWriter json, Inspection inspection)
    {
        if (inspection.Stacks is { } stacks)
            json.WriteList("state", stacks, json.WriteStrings);
        else
            json.WriteList("state", inspection.Facts, json.WriteStringValue);
        json.WriteList("held", inspection.Held, json.WriteStringValue);
        json.WriteString("description", inspection.Description);
        json.WriteString("goal", inspection.Goal);
        json.WriteNumber("goalsMet", inspection.GoalsMet);
        json.WriteNumber("goals", inspection.Goals);
        json.WriteList("legalSteps", inspection.LegalSteps, json.WriteStringValue);
        json.WriteCount("remaining", inspection.Remaining);
        json.WriteList("bestSteps", inspection.BestSteps, json.WriteStringValue);
        if (verdict.Cost is null)
            return;
        json.WriteCost("remainingCost", inspection.RemainingCost);
        json.WriteList("cheapestSteps", inspection.CheapestSteps, json.WriteStringValue);
    }

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteBoolean("valid", verdict.Valid);
        json.WriteString("unit", Unit + "s");
        json.WriteNumber("length", verdict.Length);
        json.WriteCount("shortest", verdict.Shortest);
        json.WriteCount("lowerBound", verdict.LowerBound);
        json.WriteCount("step", verdict.Step);
        json.WriteCount("line", verdict.Line);
        json.WriteString("reason", verdict.Reason);
        json.WriteList("unmetGoals", verdict.UnmetGoals, json.WriteStringValue);
        if (verdict.Caveat is { } caveat)
            json.WriteString("caveat", caveat);
        if (verdict.Cost is null)
            return;
        json.WriteCost("cost", verdict.Cost);
        json.WriteCost("cheapest", verdict.Cheapest);
        json.WriteCost("costBound", verdict.CostBound);
    }

    private string Summary() =>
        verdict switch
        {
            { Valid: true } => $"valid: {Words.Count(verdict.Length, Unit)}"
                + (verdict.Cost is { } paid ? $" of cost {Amounts.OfCost(paid)}" : "")
                + (verdict.StepCount is { } count ? $" in {Words.Count(count, "step")}" : "")
                + (verdict.Cost is { } cost ? $", {DistanceInCost(cost)}" : Distance()),
            { StepText: { } text } => $"invalid: step {verdict.Step} (line {verdict.Line})"
                + $"{(text == "" ? "" : $", {Words.Quote(text)}")}: {verdict.Reason}",
            _ => $"invalid: after {Words.Count(verdict.Length, Unit)}, the goal is not met",
        };

    private string Distance() =>
        verdict.Shortest switch
        {
            null => $", the shortest has at least {verdict.LowerBound:N0} (not settled within the limit)",
            var length when length == verdict.Length => ", a shortest plan",
            var length => $", {verdict.Length - length:N0} more than the shortest ({length:N0})",
        };

    private string DistanceInCost(decimal cost) =>
        verdict.Cheapest switch
        {
            null =>
                $"the cheapest costs at least {Amounts.OfCost(verdict.CostBound ?? 0)} (not settled within the limit)",
            var least when least == cost => "a cheapest plan",
            decimal least => $"{Amounts.OfCost(cost - least)} more than the cheapest ({Amounts.OfCost(least)})",
        };
}
