namespace BlocksPlanner.Pddl.Syntax;

/// <summary>The parts of PDDL beyond classical planning, by the words that give them away.</summary>
internal static class Unsupported
{
    public const string NumericState = "numeric state", ObjectFluents = "object fluents";

    public static string? FeatureOf(string? word) =>
        word switch
        {
            ":durative-action" or ":process" or ":event" => "durative actions and other change over time",
            "increase" or "decrease" or "assign" or "scale-up" or "scale-down" or "<" or ">" or "<=" or ">=" =>
                NumericState,
            "probabilistic" or "oneof" or "unknown" or ":observe" => "probabilistic and nondeterministic effects",
            "preference" or "is-violated" => "preferences",
            ":constraints" => "constraints",
            ":agent" or ":private" or ":shared-data" => "multi-agent PDDL",
            ":axiom" => "the axioms of PDDL 1.2, which :derived has replaced",
            _ => null,
        };

    /// <summary>Refuses a list that starts with one of those keywords, where a name is expected.</summary>
    public static void RefuseKeyword(this Definition file, Expression item)
    {
        if (item.Head is [':', ..] && FeatureOf(item.Head) is { } feature)
            throw file.Refuse(item, feature);
    }

    public static InputException Refuse(this Definition file, Expression place, string feature) =>
        file.ErrorAt(
            place,
            $"unsupported: {Words.Quote(place.Head ?? $"{place}")} belongs to {feature}, "
                + "and plan reads classical PDDL only"
        );
}
