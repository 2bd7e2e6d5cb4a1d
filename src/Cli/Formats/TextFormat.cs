namespace BlocksPlanner.Cli.Formats;

/// <summary>Numbered moves or actions, and a last line that says what is proven.</summary>
internal static class TextFormat
{
    public static void Write(TextWriter writer, PlanResult result)
    {
        foreach (string caption in Captions(result))
            writer.WriteLine(caption);
        writer.WriteLine(Summary(result));
    }

    /// <summary>One for each step: a numbered line, or for a parallel step a heading with its lines.</summary>
    public static IEnumerable<string> Captions(PlanResult result)
    {
        var lines = result.Steps.Select((step, index) => $"{index + 1}. {step}");
        return result.InSteps(lines)?.Select((step, index) => string.Join("\n  ", [$"step {index + 1}:", .. step]))
            ?? lines;
    }

    public static string Summary(PlanResult result)
    {
        if (result.Status == PlanStatus.Unsolvable)
            return Words.Add($"no plan: {result.Reason}", result.Caveat);

        bool byCost = result.IsByCost, bySteps = result.Objective == PlanObjective.Steps;
        string best = bySteps ? "fewest" : byCost ? "cheapest" : "shortest";
        string bound =
            bySteps ? $"the lower bound is {Words.Count(result.StepBound ?? 0, "step")}"
            : byCost ? $"the lower bound on the cost is {Amounts.OfCost(result.CostBound ?? 0)}"
            : $"the lower bound is {result.LowerBound}";
        string size = $"{result.Length} {result.Unit.Spell()}{(result.Length == 1 ? "" : "s")}"
            + (result.HasCost ? $" of cost {Amounts.OfCost(result.Cost ?? 0)}" : "")
            + (result.StepCount is { } steps ? $" in {Words.Count(steps, "step")}" : "");
        string claim = result.Status switch
        {
            PlanStatus.Optimal => Words.Add($"{size}, proven {best}", result.Reason),
            PlanStatus.Feasible => $"{size}, not proven {best}: {result.Reason}; {bound}",
            _ => $"no answer: {result.Reason}; {bound}",
        };
        string means = $"{result.Encoding} encoding, {Words.Printable(result.Solver)} solver";
        return $"{Words.Add(claim, result.Caveat)} ({means})";
    }
}
