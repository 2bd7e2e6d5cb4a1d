using System.Text.RegularExpressions;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Reads a plan line by line: our own moves, or PDDL actions as planners print them.</summary>
internal sealed partial class TextPlanReader(Predicate<string> isPlace)
{
    private const int MostSplitsTried = 8;

    public IEnumerable<PlanStep> Read(string text)
    {
        var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine()?.Trim() is { } line; number++)
        {
            if (line is "" or [';' or '#', ..] or ['/', '/', ..] || Summary().IsMatch(line))
                continue;
            string body = line[Label().Match(line).Length..];
            if (ReadMove(number, body) is { } move)
                yield return move;
            else
                foreach (var step in ReadActions(number, body is "" ? line : body))
                    yield return step;
        }
    }

    /// <summary>
    /// A name may hold the words "from" and "to", so the reading in which all three names are known wins.
    /// </summary>
    private MoveStep? ReadMove(int number, string text)
    {
        if (!text.StartsWith("move ", StringComparison.OrdinalIgnoreCase))
            return null;
        string plain = string.Join(
                ' ',
                text.Split(';', '#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            )
            .TrimEnd('.');
        List<MoveStep> readings =
        [
            .. from typed in new[] { text, plain }
            from arrival in Splits(typed["move".Length..], " to ").Concat(Splits(typed["move".Length..], " onto "))
            from departure in Splits(arrival.Before, " from ")
                .Select(split => (split.Before, (string?)split.After))
                .Append((arrival.Before, null))
            select new MoveStep(number, text, departure.Item1, departure.Item2, arrival.After),
        ];
        return readings.Find(move => isPlace(move.Block) && isPlace(move.From ?? move.To) && isPlace(move.To))
            ?? readings.FirstOrDefault();
    }

    private static IEnumerable<(string Before, string After)> Splits(string text, string separator)
    {
        int at = -1;
        for (
            int tried = 0;
            tried < MostSplitsTried && (at = text.IndexOf(separator, at + 1, StringComparison.OrdinalIgnoreCase)) >= 0;
            tried++
        )
            yield return (text[..at].Trim(), text[(at + separator.Length)..].Trim());
    }

    private static IEnumerable<PlanStep> ReadActions(int number, string text)
    {
        for (int at = 0; at < text.Length && text[at] != ';';)
        {
            var action = Action().Match(text, at);
            string[] words = action
                .Groups["words"]
                .Value.ToLowerInvariant()
                .Split([' ', '\t', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
            if (words is [])
            {
                yield return new UnreadableStep(
                    number,
                    text[at..],
                    "this is neither an action such as (stack a b) nor a move such as 'move A from B to table'"
                );
                yield break;
            }
            yield return new ActionStep(number, action.Groups["words"].Value.Trim(), words[0], words[1..]);
            at += action.Length;
        }
    }

    /// <summary>The last line of our own text output.</summary>
    [GeneratedRegex(
        @"^[0-9]+ (moves?|actions?( of cost [0-9.-]+)?), (not )?proven (shortest|cheapest)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Summary();

    /// <summary>
    /// A step number, time stamp or bullet: <c>3.</c>, <c>0.001:</c>, <c>step 3:</c>, <c>[3]</c>, <c>-</c>.
    /// </summary>
    [GeneratedRegex(
        @"^(?:(?:step(?>\s*))?\[?(?>[0-9]+(?:\.[0-9]+)?)(?>\s*)[.:)\]]?|[-*](?=\s))\s*",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();

    /// <summary>
    /// <c>(stack a b)</c>, <c>stack(a, b)</c> or <c>stack a b</c>; then perhaps a duration or cost, <c>[1]</c> or
    /// <c>(1)</c>.
    /// </summary>
    [GeneratedRegex(
        @"\G(?<words>(?>[^\s()\[\];]*)\((?>[^();]*)\)|(?>[^()\[\];]+))(?>\s*)(?:\[[0-9.:;DC ]*\]|\([0-9.]+\))?[\s,]*"
    )]
    private static partial Regex Action();
}
