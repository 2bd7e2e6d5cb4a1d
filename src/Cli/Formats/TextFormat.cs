namespace BlocksPlanner.Cli.Formats;

/// <summary>Numbered moves, and a last line that says what is proven.</summary>
internal static class TextFormat
{
    public static void Write(TextWriter writer, PlanResult result)
    {
        foreach (var (index, move) in (result.Moves ?? []).Index())
            writer.WriteLine(Line(index, move));
        writer.WriteLine(Summary(result));
    }

    public static string Line(int index, BlockMove move) => $"{index + 1}. {move}";

    public static string Summary(PlanResult result)
    {
        if (result.Moves is not { } moves)
            return $"no plan: {result.Reason}";
        string claim =
            result.Status == PlanStatus.Optimal
                ? "proven shortest"
                : $"not proven shortest: {result.Reason}; the lower bound is {result.LowerBound}";
        return $"{moves.Count} move{(moves.Count == 1 ? "" : "s")}, "
            + $"{claim} ({result.Encoding} encoding, {Words.Printable(result.Solver)} solver)";
    }
}
