using System.Text.RegularExpressions;
using BlocksPlanner.Answers.English;
using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.Finding;

/// <summary>
/// The reader for rewards. An answer must end with a closed block, and each line in that must be one step, letter for
/// letter. So no word of the block goes unplayed, and nothing after it can take it back.
/// </summary>
internal sealed partial class StrictReader(Lexicon lexicon)
{
    private static readonly (string Open, string Close)[] Tags = [("[PLAN]", "[PLAN END]"), ("<answer>", "</answer>")];

    private readonly StepReader moves = new(lexicon, warn: (_, _) => { });

    public AnswerReading Read(string answer)
    {
        string text = EndTokens.TrimEnd(answer).ReplaceLineEndings("\n");
        if (Array.Find(Tags, tags => text.EndsWith(tags.Close, StringComparison.Ordinal)) is not ({ } open, { } close))
            return Malformed(1 + text.AsSpan().Count('\n'), "", "the answer does not end with [PLAN END] or </answer>");
        int start = text.LastIndexOf(open, StringComparison.Ordinal) is >= 0 and int at ? at + open.Length : 0;
        string block = text[start..^close.Length];
        // A trainer may ask for <answer> around what the prompt asks for.
        if (Tags[0].Open != open && WholePlanBlock().Match(block).Groups["steps"] is { Success: true } inner)
            (start, block) = (start + inner.Index, inner.Value);
        if (block.AsSpan().Trim().Equals("no plan", StringComparison.OrdinalIgnoreCase))
            return AnswerReading.Impossible;

        List<PlanStep> steps = [];
        int number = text.AsSpan(..start).Count('\n');
        foreach (var range in block.AsSpan().Split('\n'))
        {
            number++;
            if (block.AsSpan(range).Trim().ToString() is not { Length: > 0 } line)
                continue;
            if (((PlanStep?)ReadAction(number, line) ?? ReadArmStep(number, line) ?? ReadMove(number, line)) is not { } step)
                return Malformed(number, line, "this line is not one step, as the prompt or PDDL writes it");
            steps.Add(step);
        }
        return new(steps);
    }

    private static AnswerReading Malformed(int line, string text, string cause) =>
        new(Steps: null) { Malformed = new UnreadableStep(line, text, cause) };

    private ActionStep? ReadAction(int number, string line) =>
        Action().IsMatch(line)
        && line[1..^1].Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var name, .. var arguments]
            ? new(number, line, name, Array.ConvertAll(arguments, lexicon.Resolve))
            : null;

    private MoveStep? ReadArmStep(int number, string line) =>
        !lexicon.HasArms || ArmStep().Match(line) is not { Success: true, Groups: var parts } ? null
        : parts["to"].Success ? Resolve(new(number, line, parts["block"].Value, Problem.HandName, parts["to"].Value))
        : Resolve(new(number, line, parts["block"].Value, null, Problem.HandName));

    private MoveStep? ReadMove(int number, string line) =>
        moves.ReadLine(number, line).FirstOrDefault() is MoveStep move
        && move.Spelling.Equals(line, StringComparison.OrdinalIgnoreCase)
            ? Resolve(move)
            : null;

    /// <summary>Null if an unknown name has several words, as that is prose. One word is just a wrong name.</summary>
    private MoveStep? Resolve(MoveStep written)
    {
        var move = written with
        {
            Block = Name(written.Block),
            From = written.From is null ? null : Name(written.From),
            To = Name(written.To),
        };
        return move.Names.All(name => lexicon.Knows(name) || OneName().IsMatch(name)) ? move : null;

        string Name(string word) => lexicon.Plain(lexicon.Resolve(word));
    }

    [GeneratedRegex(@"\A\s*\[PLAN\](?<steps>.*)\[PLAN END\]\s*\z", RegexOptions.Singleline)]
    private static partial Regex WholePlanBlock();

    [GeneratedRegex(@"\A\([^();]+\)\z")]
    private static partial Regex Action();

    [GeneratedRegex(
        @"\A(?:pick up (?<block>.+)|put (?<block>.+?) (?:on|in(?= place )) (?<to>.+))\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ArmStep();

    [GeneratedRegex(@"\A(?:place )?[\w-]+\z", RegexOptions.IgnoreCase)]
    private static partial Regex OneName();
}
