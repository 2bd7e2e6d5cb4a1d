using System.Globalization;
using System.Text.RegularExpressions;

namespace BlocksPlanner.Answers.Steps;

/// <summary>
/// The reader of steps, for plan files and answers alike. It knows the clean forms: our moves, our JSON, and PDDL
/// actions as planners print them, with their labels, time stamps, durations and comments.
/// </summary>
/// <param name="names">Of the problem.</param>
/// <param name="warn">Hears of a line that may not mean what it is taken for.</param>
internal partial class StepReader(IStepNames names, Action<int, string> warn)
{
    private const int MostSplitsTried = 8;

    /// <summary>More than any action has. The rest of a longer line stays one word.</summary>
    private const int MostWords = 2000;

    /// <summary>Or a cost: <c>[1]</c>, <c>[D:1.0; C:0.1]</c>, <c>(1)</c>.</summary>
    private const string Duration = @"(?:\[[0-9.:;DC ]*\]|\([0-9.]+\))";

    /// <summary>
    /// Whether time stamps, headings and a JSON schedule give each step a <see cref="PlanStep.Time"/>.
    /// </summary>
    public bool IsParallel { get; init; }

    /// <summary>Whether a line such as <c>step 1:</c> stamps the lines below it. If not, it is no step.</summary>
    public bool TakesHeadings { get; init; }

    /// <summary>
    /// One or more readings, each to be taken to its end before the next. The last is the plan: steps are given as they
    /// come, and what follows them may show that they were not the plan, or not in its order.
    /// </summary>
    public IEnumerable<IEnumerable<PlanStep>> Read(StreamedText source) =>
        JsonStart().IsMatch(source.Start.Text) ? new JsonPlanReader(names, this).Read(source) : ReadLines(source);

    /// <summary>The plan in a short text that is not JSON.</summary>
    public List<PlanStep> ReadText(string text)
    {
        List<PlanStep> steps = [];
        foreach (var reading in ReadLines(new StreamedText(new SourceText("<step>", text))))
            steps = [.. reading];
        return steps;
    }

    /// <summary>Whether a trimmed line is blank, a comment, or the summary under one of our plans.</summary>
    public static bool HoldsNoStep(ReadOnlySpan<char> line) =>
        line is [] or [';' or '#', ..] or ['/', '/', ..] || IsSummary(line);

    public static bool IsSummary(ReadOnlySpan<char> line) => Summary().IsMatch(line);

    /// <summary>Whether a line is a time stamp and no more, as <c>step 1:</c> is in our parallel plans.</summary>
    private static bool IsHeading(string line) => WithoutLabel(line) is (not null, var body) && body == line;

    public static (decimal? Time, string Body) WithoutLabel(string line)
    {
        var label = Label().Match(line);
        bool isStamp = decimal.TryParse(label.Groups["time"].ValueSpan, CultureInfo.InvariantCulture, out decimal time);
        return (isStamp ? time : null, label.Length == line.Length ? line : line[label.Length..]);
    }

    /// <summary>The steps of one line, after its label.</summary>
    public virtual IEnumerable<PlanStep> ReadLine(int number, string text) =>
        ReadMoves(number, text) ?? ReadActions(number, text);

    protected static string WithoutDurations(string text) => DurationAfterBracket().Replace(text, ")");

    /// <summary>The parts of a line between its semicolons, up to any <c>#</c>.</summary>
    protected static string[] PartsOf(string text) =>
        text.Split('#')[0].Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    protected static string WithoutConnective(string part) => part[Connective().Match(part).Length..];

    protected void WarnOfStepsIn(int number, string[] comments)
    {
        if (comments.Select(WithoutConnective).FirstOrDefault(comment => IsStep(number, comment)) is { } step)
            warn(number, $"; starts a comment, so {Words.Quote(step)} is not taken. Give each step a line of its own");
    }

    protected virtual bool IsStep(int number, string text) =>
        (ReadMove(number, text, Plain(text)) is { } move && IsKnown(move))
        || (
            ReadAction(number, Action().Match(text)) is { } action
            && names.KnowsAction(action.Name)
            && action.Arguments.All(names.Knows)
        );

    private IEnumerable<IEnumerable<PlanStep>> ReadLines(StreamedText source)
    {
        var stamps = new TimeStamps();
        yield return ReadAsWritten(source, stamps);
        if ((IsParallel ? stamps.InParallel() : stamps.Reorder(warn)) is { } reordered)
            yield return reordered;
    }

    private IEnumerable<PlanStep> ReadAsWritten(StreamedText source, TimeStamps stamps)
    {
        var (number, isFirst, stampedCharacters) = (0, true, 0);
        decimal? heading = null;
        foreach (string line in source.ReadLines().Select(line => line.Trim()))
        {
            number++;
            if (HoldsNoStep(line))
                continue;
            if (isFirst && SolvingTime().IsMatch(line) && !names.KnowsAction("time"))
                continue;
            var (time, body) = WithoutLabel(line);
            if (TakesHeadings && IsHeading(line))
            {
                heading = time;
                continue;
            }
            var steps = heading is null || time is null
                ? ReadLine(number, body)
                : [new RejectedStep(number, line, "this has a time stamp, and a heading gives it another. Drop one")];
            time = heading ?? time;
            if (time is not null && (stampedCharacters += line.Length) > InputLimits.MaxBytes)
                throw source.Refuse($"the lines with time stamps pass the limit of {InputLimits.MaxBytes >> 20} MiB");
            foreach (var step in steps)
            {
                stamps.Add(step, time);
                isFirst = false;
                yield return step;
            }
        }
    }

    /// <summary>A <c>;</c> may be part of a name. If not, it separates moves, or else starts a comment.</summary>
    private List<PlanStep>? ReadMoves(int number, string text)
    {
        if (!text.StartsWith("move ", StringComparison.OrdinalIgnoreCase))
            return null;
        if (ReadMove(number, text, text) is { } whole && IsKnown(whole))
            return [whole];

        string[] parts = PartsOf(text);
        List<PlanStep> moves = [];
        foreach (string part in parts.Select(WithoutConnective))
        {
            if (ReadMove(number, part, Plain(part)) is not { } move)
                break;
            moves.Add(move);
        }
        if (moves is [])
            return null;
        WarnOfStepsIn(number, parts[moves.Count..]);
        return moves;
    }

    private static string Plain(string text) => OddSpace().Replace(text, " ").TrimEnd('.');

    private bool IsKnown(MoveStep move) =>
        names.Knows(move.Block) && names.Knows(move.From ?? move.To) && names.Knows(move.To);

    /// <summary>
    /// A name may hold the words "from" and "to", so the reading in which all three names are known wins.
    /// </summary>
    private MoveStep? ReadMove(int number, string text, string words)
    {
        if (!words.StartsWith("move ", StringComparison.OrdinalIgnoreCase))
            return null;
        string rest = words["move".Length..], unquoted = MoveText.HideQuoted(rest);
        MoveStep? first = null;
        foreach (string searched in unquoted == rest ? [rest] : (string[])[unquoted, rest])
        {
            foreach (var (block, from, to) in Readings(searched))
            {
                var move = new MoveStep(number, text, Name(block), from is { } source ? Name(source) : null, Name(to));
                if (IsKnown(move))
                    return move;
                first ??= move;
            }
        }
        return first;

        string Name(Range range) => rest.AsSpan(range).Trim().ToString();
    }

    private static IEnumerable<(Range Block, Range? From, Range To)> Readings(string text)
    {
        foreach (var (end, to) in Splits(text, text.Length, " to ").Concat(Splits(text, text.Length, " onto ")))
        {
            foreach (var (blockEnd, from) in Splits(text, end, " from "))
                yield return (..blockEnd, from..end, to..);
            yield return (..end, null, to..);
        }
    }

    /// <summary>Where a separator starts and ends, within so many characters.</summary>
    private static IEnumerable<(int Start, int End)> Splits(string text, int length, string separator)
    {
        for (int tried = 0, at = 0; tried < MostSplitsTried; tried++, at++)
        {
            if ((at = text.IndexOf(separator, at, length - at, StringComparison.OrdinalIgnoreCase)) < 0)
                yield break;
            yield return (at, at + separator.Length);
        }
    }

    private IEnumerable<PlanStep> ReadActions(int number, string text)
    {
        int at = 0;
        for (Match match; at < text.Length && text[at] != ';'; at += match.Length)
        {
            if (ReadAction(number, match = Action().Match(text, at)) is not { } action)
            {
                yield return new UnreadableStep(number, text[at..], UnreadableStep.NoStep);
                yield break;
            }
            yield return action;
        }
        WarnOfStepsIn(
            number,
            text[at..].Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );
    }

    private static ActionStep? ReadAction(int number, Match match)
    {
        string whole = match.Groups["words"].Value;
        return
            whole.Split([' ', '\t', ',', '(', ')'], MostWords, StringSplitOptions.RemoveEmptyEntries)
                is [var name, .. var arguments]
            ? new ActionStep(number, whole.Trim(), name, arguments)
            : null;
    }

    [GeneratedRegex("""\A\s*(\{|\[\s*[{"\]])""")]
    private static partial Regex JsonStart();

    /// <summary>The last line of our own text output.</summary>
    [GeneratedRegex(
        @"^[0-9]+ (moves?|actions?)( of cost [0-9.-]+)?( in [0-9,]+ steps?)?, "
            + "(not )?proven (shortest|cheapest|fewest)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Summary();

    /// <summary>The first line of FF's <c>.soln</c> files.</summary>
    [GeneratedRegex(@"^time:?\s+[0-9.]+$", RegexOptions.IgnoreCase)]
    private static partial Regex SolvingTime();

    /// <summary>
    /// A time stamp, step number or bullet: <c>0.001:</c>, <c>step 3:</c>, <c>3.</c>, <c>[3]</c>, <c>-</c>.
    /// </summary>
    [GeneratedRegex(
        @"^(?:(?:step(?>\s*))?(?:(?<time>(?>[0-9]+(?:\.[0-9]+)?))(?>\s*):"
            + @"|\[?(?>[0-9]+(?:\.[0-9]+)?)(?>\s*)[.:)\]]?)|[-*](?=\s))\s*",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();

    /// <summary>What may stand before a further step on a line.</summary>
    [GeneratedRegex(@"^(?:[0-9]+[.:)]\s*)?(?:(?:and|then|next|finally),?\s+){0,2}", RegexOptions.IgnoreCase)]
    private static partial Regex Connective();

    /// <summary><c>(stack a b)</c>, <c>stack(a, b)</c> or <c>stack a b</c>; then perhaps a duration.</summary>
    [GeneratedRegex(@"\G(?<words>(?>[^\s()\[\];]*)\((?>[^();]*)\)|(?>[^()\[\];]+))(?>\s*)" + Duration + @"?[\s,]*")]
    private static partial Regex Action();

    [GeneratedRegex(@"\)(?>\s*)" + Duration)]
    private static partial Regex DurationAfterBracket();

    [GeneratedRegex(@"\s{2,}|[^\S ]")]
    private static partial Regex OddSpace();
}
