namespace BlocksPlanner.Encodings.Annotation;

/// <summary>How blocks are spelled inside the name of a proposition, such as <c>p_C_on_A</c>.</summary>
internal static class Symbols
{
    public static string ByNumber(Support support) => $"{support}";

    /// <summary>A name that is more than letters, digits and hyphens gets quotes, so that no two look alike.</summary>
    public static Func<Support, string> ByName(Problem problem) =>
        support =>
            problem.SpellingOf(support) is var name
            && name.All(letter => char.IsLetterOrDigit(letter) || letter == '-')
            && (support.IsTable || name != Problem.TableName)
                ? name
                : $"\"{Words.Printable(name.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";
}
