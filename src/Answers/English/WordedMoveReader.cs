using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.English;

/// <summary>
/// The reader of plan files for a problem without a domain. Beside the clean forms it takes steps as courses write
/// them: <c>MOVE C TABLE</c>, <c>put C on the table</c>, <c>unstack C from A</c>. Unlike <see cref="EnglishReader"/>,
/// it reads a line at a time, and skips no word.
/// </summary>
internal sealed class WordedMoveReader(Lexicon lexicon, Action<int, string> warn) : StepReader(lexicon, warn)
{
    private const string Table = Problem.TableName;

    private readonly SentenceReader sentences = new(lexicon);

    /// <summary>It gives no warnings, as what it takes for a comment may prove to be a move.</summary>
    private readonly StepReader silent = new(lexicon, warn: (_, _) => { });

    public override IEnumerable<PlanStep> ReadLine(int number, string text)
    {
        List<PlanStep> clean = [.. silent.ReadLine(number, text)];
        if (clean.TrueForAll(IsUnderstood) && !text.Contains(';'))
            return clean;

        string[] parts = PartsOf(text);
        if (clean is [var first, ..] && parts is [var start, ..] && Reword(first, start) is { } move)
        {
            // After an action in parentheses, a semicolon starts a comment.
            var further = parts.Skip(start is ['(', ..] ? parts.Length : 1)
                .Select(part => ReadKnownMove(number, WithoutConnective(part)));
            List<PlanStep> moves =
                [move, .. further.TakeWhile(each => move is MoveStep && each is MoveStep).OfType<MoveStep>()];
            WarnOfStepsIn(number, parts[moves.Count..]);
            return moves;
        }
        return base.ReadLine(number, text).Select(step => Reword(step, step.Text) ?? Reject(step) ?? step);
    }

    protected override bool IsStep(int number, string text) =>
        base.IsStep(number, text) || ReadKnownMove(number, text) is not null;

    /// <summary>The action <c>move</c> has three arguments, and the others have no wording as a move.</summary>
    private bool IsUnderstood(PlanStep step) =>
        step.Names.All(lexicon.Knows)
        && step switch
        {
            ActionStep action => lexicon.KnowsAction(action.Name)
                && (action.Arguments.Length == 3 || !action.Name.Equals("move", StringComparison.OrdinalIgnoreCase)),
            _ => step is MoveStep,
        };

    /// <summary>
    /// Null if the clean step stands. A clean move with an unknown name gives way only to known names.
    /// </summary>
    private PlanStep? Reword(PlanStep clean, string text) =>
        IsUnderstood(clean) ? null
        : clean is MoveStep || (clean is ActionStep action && lexicon.KnowsAction(action.Name) && text is ['(', ..])
            ? ReadKnownMove(clean.Line, text)
        : ReadMove(clean.Line, text);

    /// <summary>Makes a move unreadable if its target is a known name with words left over: "the table first".</summary>
    private UnreadableStep? Reject(PlanStep step) =>
        step is MoveStep move && !lexicon.Knows(move.To)
        && !move.To.Contains(MoveText.AtPlace, StringComparison.Ordinal)
        && move.To.Split([' ', ',']).Take(2).Any(lexicon.Knows)
            ? new(step.Line, step.Text, UnreadableStep.NoStep)
            : null;

    private PlanStep? ReadKnownMove(int number, string text) =>
        ReadMove(number, text) is { } move && move.Names.All(lexicon.Knows) ? move : null;

    private PlanStep? ReadMove(int number, string text) =>
        sentences.ReadWhole(number, text) switch
        {
            { Arm: not null } => null,
            { Motion: Motion.Move, To: { } to } move => new MoveStep(number, text, move.Block, move.From, to),
            { Motion: Motion.PickUp, To: null } pick when lexicon.HasArms && IsPickUp(text) =>
                new MoveStep(number, text, pick.Block, pick.From, Problem.HandName),
            { Motion: Motion.PickUp, To: null, From: null or Table } pick =>
                new ActionStep(number, text, "pick-up", [pick.Block]),
            { Motion: Motion.PutDown, To: Table, From: null } put =>
                new ActionStep(number, text, "put-down", [put.Block]),
            { Motion: Motion.Unstack, To: null, From: not (null or Table) and var from } pick =>
                new ActionStep(number, text, "unstack", [pick.Block, from]),
            { Motion: Motion.Stack, To: not (null or Table) and var to, From: null } put =>
                new ActionStep(number, text, "stack", [put.Block, to]),
            _ => null,
        };

    /// <summary>
    /// In two words, as the prompt has it. The action <c>pick-up</c> takes a block only from the table.
    /// </summary>
    private static bool IsPickUp(string text) => text.StartsWith("pick up ", StringComparison.OrdinalIgnoreCase);
}
