using System.Text.Json;

namespace BlocksPlanner.Cli.Formats;

/// <summary>What <c>--explain</c> adds: a few lines that add up to the length or cost; in JSON, every reason.</summary>
internal sealed class ExplanationFormat(PlanResult result, IReadOnlyList<PlanReason> reasons)
{
    private const int MostOfKind = 6, ShownOfMore = 4, LongestLine = 400;

    public IReadOnlyList<PlanReason> Reasons => reasons;

    public string Heading =>
        result switch
        {
            { Status: PlanStatus.Unsolvable } => "Why there is no plan:",
            { Status: not PlanStatus.Optimal } => "There is nothing to explain: no plan is proven shortest.",
            { StepCount: not null } => "Why no plan has fewer steps:",
            { IsByCost: true } => "Why no plan is cheaper:",
            _ => "Why no plan is shorter:",
        };

    /// <summary>What the lines do not say, and a reader needs.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (reasons.Any(reason => reason is { Kind: ReasonKind.Deadlock or ReasonKind.Overlap }))
                yield return "A block waits for another that starts above a block that it must end above.";
            if (reasons.Any(reason => reason.Kind == ReasonKind.Overlap))
                yield return "Those marked * share blocks with other deadlocks"
                    + (HasCosts ? ", or hold a cheaper block. That cheaper" : ". That fewer")
                    + " moves cannot break them all rests on the search's refutation alone.";
        }
    }

    /// <summary>
    /// Many reasons of one kind become the first few, and one for all the others. A chain keeps its end too.
    /// </summary>
    public IEnumerable<PlanReason> Summary =>
        reasons
            .GroupBy(reason => reason.Kind)
            .SelectMany(kind => kind.ToArray() switch
            {
                { Length: <= MostOfKind } few => few,
                [{ Kind: ReasonKind.Chain }, ..] links => [.. links[..2], Merge(links[2..^3]), .. links[^3..]],
                var many => [.. many[..ShownOfMore], Merge(many[ShownOfMore..])],
            });

    private string Unit => result.StepCount is null ? result.Unit.Spell() : "step";

    private bool HasCosts => reasons.Any(reason => reason.Cost is not null);

    public static string Label(PlanReason reason) =>
        reason is { Steps: 0, Cost: null }
            ? ""
            : $"+{Amounts.OfCost(reason.Cost ?? reason.Steps)}{(reason.Kind == ReasonKind.Overlap ? "*" : "")}";

    public static string TextOf(PlanReason reason) =>
        Words.Shorten(reason.Text, LongestLine) + (reason.Place is { } place ? $" [{Path.GetFileName(place)}]" : "");

    public void WriteText(TextWriter writer, string prefix = "")
    {
        writer.WriteLine(prefix + Heading);
        int width = Summary.Select(reason => Label(reason).Length).DefaultIfEmpty().Max();
        foreach (var reason in Summary)
            Write(width == 0 ? "" : Label(reason).PadRight(width + 1), TextOf(reason));
        if (HasCosts)
            Write("= ", $"a cost of {Amounts.OfCost(reasons.Sum(reason => reason.Cost ?? 0))}");
        else if (width > 0)
            Write("= ", Words.Count(reasons.Sum(reason => reason.Steps), Unit));
        foreach (string note in Notes)
            writer.WriteLine(prefix + note);

        void Write(string label, string text) => writer.WriteLine($"{prefix}  {label}{text}");
    }

    public void WriteField(Utf8JsonWriter json) =>
        json.WriteList("explanation", reasons, reason =>
        {
            json.WriteStartObject();
            json.WriteString("kind", JsonNamingPolicy.KebabCaseLower.ConvertName($"{reason.Kind}"));
            json.WriteNumber("steps", reason.Steps);
            if (reason.Cost is not null)
                json.WriteCost("cost", reason.Cost);
            json.WriteList("blocks", reason.Blocks, json.WriteStringValue);
            json.WriteString("text", reason.Text);
            if (reason.Place is not null)
                json.WriteString("place", reason.Place);
            if (reason.Facts is not null)
                json.WriteList("facts", reason.Facts, json.WriteStringValue);
            if (reason.GrantedAt is not null)
                json.WriteList("grantedAt", reason.GrantedAt, json.WriteNumberValue);
            if (reason.Actions is not null)
                json.WriteList("actions", reason.Actions, json.WriteStringValue);
            json.WriteEndObject();
        });

    private static PlanReason Merge(PlanReason[] others) =>
        new(
            others[0].Kind,
            others.Sum(reason => reason.Steps),
            $"{others.Length:N0} more " + others[0].Kind switch
            {
                ReasonKind.Mover or ReasonKind.Hand => "blocks must move",
                ReasonKind.Goal => "goals take an action",
                ReasonKind.Chain => "links follow",
                ReasonKind.Excuse => "facts are pretended",
                ReasonKind.NeverApplicable => "actions can never apply",
                _ => "deadlocks",
            },
            [.. others.SelectMany(reason => reason.Blocks).Distinct()]
        )
        {
            Cost = others[0].Cost is null ? null : others.Sum(reason => reason.Cost),
        };
}
