namespace BlocksPlanner.Input;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 40;

    /// <summary>The end of a message: ". Did you mean 'green'?", or nothing if no word is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } word ? $". Did you mean {Words.Quote(word)}?" : "";

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        if (typed.Length > LongestWord)
            return null;
        // One slip in three letters, so that a one-letter name is not "near" every other.
        int allowed = Math.Min(3, (typed.Length + 1) / 3);
        return known
            .Where(word => Math.Abs(word.Length - typed.Length) <= allowed)
            .Select(word => (Word: word, Distance: Distance(typed.ToUpperInvariant(), word.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Word)
            .FirstOrDefault();
    }

    /// <summary>How many letters must be added, dropped, changed or swapped with a neighbour.</summary>
    private static int Distance(string first, string second)
    {
        var cost = new int[first.Length + 1, second.Length + 1];
        for (int i = 0; i <= first.Length; i++)
        {
            for (int j = 0; j <= second.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[first.Length, second.Length];
    }
}
