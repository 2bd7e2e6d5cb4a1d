namespace BlocksPlanner.Pddl.Syntax;

/// <summary>
/// Compares what <c>:requirements</c> announces with what the files use. What they use decides; a difference is only
/// a warning, as stricter tools may refuse the files over it.
/// </summary>
internal static class Requirements
{
    public const string Typing = ":typing",
        Equality = ":equality",
        Negation = ":negative-preconditions",
        Disjunction = ":disjunctive-preconditions",
        Existential = ":existential-preconditions",
        Universal = ":universal-preconditions",
        ConditionalEffects = ":conditional-effects",
        Derived = ":derived-predicates",
        Costs = ":action-costs";

    /// <summary>"Not equal" needs only equality, yet many announce negation for it.</summary>
    public const string Inequality = "inequality";

    public static IEnumerable<string> Compare(params (Definition File, Remarks Remarks)[] files)
    {
        var announced = files
            .SelectMany(each => each.File.ItemsOf(":requirements"), (each, word) => (each.File, Word: word))
            .ToList();
        var allowed = announced.SelectMany(each => Covers(each.Word.Word)).Append(Inequality).ToHashSet();
        foreach (var (file, remarks) in files)
        {
            if (remarks.Features.Keys.Where(allowed.Add).ToList() is [var first, ..] missing)
                yield return file.Source.WarningAt(
                    remarks.Features[first],
                    $":requirements lacks {Words.List(missing)}, which this file uses"
                );
        }

        var used = files.SelectMany(each => each.Remarks.Features.Keys).Append(":strips").ToHashSet();
        if (announced.FindAll(each => !used.Overlaps(Covers(each.Word.Word))) is [var (source, word), ..] unused)
            yield return source.Source.WarningAt(
                word.Offset,
                $":requirements has {Words.List(unused.Select(each => Words.Quote($"{each.Word}")))}, "
                    + "which nothing uses"
            );
    }

    private static string[] Covers(string? requirement) =>
        requirement switch
        {
            ":adl" or ":ucpop" =>
            [":strips", Typing, Equality, Negation, Disjunction, Existential, Universal, ConditionalEffects],
            ":quantified-preconditions" => [Existential, Universal],
            Disjunction => [Disjunction, Negation, Inequality],
            Negation => [Negation, Inequality],
            ":fluents" or ":numeric-fluents" => [Costs],
            _ => [requirement ?? ""],
        };
}
