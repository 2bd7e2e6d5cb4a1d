namespace BlocksPlanner.Pddl.Syntax;

/// <summary>The parts of PDDL beyond classical planning, by the words that give them away.</summary>
internal static class Unsupported
{
    public const string NumericState = "numeric state";

    public static string? FeatureOf(string? word) =>
        word switch
        {
            ":durative-action" or ":process" or ":event" => "durative actions and other change over time",
            "increase" or "decrease" or "assign" or "scale-up" or "scale-down" or "<" or ">" or "<=" or ">=" =>
                NumericState,
            "probabilistic" or "oneof" or "unknown" or ":observe" => "probabilistic and nondeterministic effects",
            "preference" or "is-violated" => "preferences",
            ":constraints" => "constraints",
            _ => null,
        };

    public static InputException Refuse(this Definition file, Expression place, string feature) =>
        file.ErrorAt(
            place,
            $"unsupported: {Words.Quote(place.Head ?? $"{place}")} belongs to {feature}, "
                + "and plan reads classical PDDL only"
        );
}
