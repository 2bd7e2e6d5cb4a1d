namespace BlocksPlanner.Cli.Formats;

/// <summary>Numbered moves or actions, and a last line that says what is proven.</summary>
internal static class TextFormat
{
    public static void Write(TextWriter writer, PlanResult result)
    {
        foreach (var (index, step) in result.Steps.Index())
            writer.WriteLine(Line(index, step));
        writer.WriteLine(Summary(result));
    }

    public static string Line(int index, string step) => $"{index + 1}. {step}";

    public static string Summary(PlanResult result)
    {
        if (result.Status == PlanStatus.Unsolvable)
            return Words.Add($"no plan: {result.Reason}", result.Caveat);

        bool byCost = result.IsByCost;
        string best = byCost ? "cheapest" : "shortest";
        string bound = byCost
            ? $"the lower bound on the cost is {Amounts.OfCost(result.CostBound ?? 0)}"
            : $"the lower bound is {result.LowerBound}";
        string size = $"{result.Length} {result.Unit.Spell()}{(result.Length == 1 ? "" : "s")}"
            + (byCost ? $" of cost {Amounts.OfCost(result.Cost ?? 0)}" : "");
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
