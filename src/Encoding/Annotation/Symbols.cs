namespace BlocksPlanner.Encodings.Annotation;

/// <summary>How blocks are spelled inside the name of a proposition, such as <c>p_C_on_A</c>.</summary>
internal static class Symbols
{
    public static string ByNumber(Support support) => $"{support}";

    /// <summary>
    /// Numbers for DIMACS. A block whose name is a number keeps it, so that a proposition never means one thing there
    /// and another in text. The others get the free numbers in order. The table is 0, unless a block is.
    /// </summary>
    public static Func<Support, string> ByNumber(Problem problem)
    {
        var taken = problem.AllBlocks.Select(problem.SpellingOf).Where(IsNumber).ToHashSet();
        var free = new Queue<string>(problem.AllBlocks.Select(block => $"{block}").Except(taken));
        string[] numbers =
        [
            taken.Contains("0") ? Problem.TableName : "0",
            .. problem.AllBlocks.Select(problem.SpellingOf).Select(name => IsNumber(name) ? name : free.Dequeue()),
        ];
        return support => numbers[support.Number];
    }

    /// <summary>A name that is more than letters, digits and hyphens gets quotes, so that no two look alike.</summary>
    public static Func<Support, string> ByName(Problem problem) =>
        support =>
            problem.SpellingOf(support) is var name
            && name.All(letter => char.IsLetterOrDigit(letter) || letter == '-')
            && (support.IsTable || name != Problem.TableName)
                ? name
                : $"\"{Words.Printable(name.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    /// <summary>Without leading zeros, so that two names are never one number.</summary>
    private static bool IsNumber(string name) => name is "0" or [not '0', ..] && name.All(char.IsAsciiDigit);
}
