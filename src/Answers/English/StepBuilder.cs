using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Answers.English;

/// <summary>
/// Turns the phrases of one plan into steps of one form: as they stand if all are clean; else the domain's actions if
/// all name one; else the actions of an arm if any lifts a block; else whole moves. It fills in only what a phrase
/// leaves open, such as where a block comes from.
/// </summary>
internal sealed class StepBuilder(Lexicon lexicon)
{
    private const string Table = Problem.TableName, Hand = Problem.HandName;

    private readonly StatedProblem file = lexicon.Problem;

    private bool HasDomain => file.Task is not null;

    /// <summary>Our own rules take picks and puts on any table without places.</summary>
    private bool HasArm => HasDomain ? file.HasArm : file.Blocks?.Places is null;

    public static bool IsOfOneCleanForm(List<Phrase> phrases) =>
        phrases.TrueForAll(phrase => phrase.Clean is MoveStep or UnstampedStep)
        || phrases.TrueForAll(phrase => phrase.Clean is ActionStep or UnstampedStep);

    public List<PlanStep> Build(List<Phrase> phrases, bool mayUseHand = true)
    {
        if (IsOfOneCleanForm(phrases))
            return phrases.ConvertAll(phrase => Respell(phrase.Clean!) with { Line = phrase.Line });
        bool isInActions = phrases.TrueForAll(phrase => AsAction(phrase) is not null || phrase.Motion == Motion.None);
        if (HasDomain && (isInActions || !lexicon.HasBlocks))
            return phrases.ConvertAll(phrase => AsAction(phrase) ?? AsWorded(phrase));
        if (lexicon.HasArms)
            return AsPicksAndPuts(phrases);
        bool usesHand = phrases.Exists(phrase =>
            phrase.IsLift || (HasDomain && phrase.Motion is Motion.Stack or Motion.PutDown));
        return usesHand && mayUseHand && HasArm && file.Blocks is { } blocks
            ? AsHalfMoves(phrases, blocks)
            : AsMoves(phrases);
    }

    /// <summary>A step is shown in one spelling, whichever it had.</summary>
    private PlanStep Respell(PlanStep step) =>
        step switch
        {
            MoveStep move => move with
            {
                From = move.From is null ? null : lexicon.Plain(move.From),
                To = lexicon.Plain(move.To),
            },
            ActionStep action => action with
            {
                Name = action.Name.ToLowerInvariant() switch
                {
                    "pickup" when !HasDomain => "pick-up",
                    "putdown" when !HasDomain => "put-down",
                    var name => name,
                },
            },
            _ => step,
        };

    private static PlanStep AsWorded(Phrase phrase) =>
        phrase.Action is { } action
            ? new ActionStep(phrase.Line, phrase.Text, action.Name, [.. phrase.Nouns])
            : Unreadable(phrase);

    private static UnreadableStep Unreadable(Phrase phrase) => new(phrase.Line, phrase.Text, UnreadableStep.NoStep);

    private static bool IsTable(string? name) => name is not null && ArrangementReader.IsTable(name);

    /// <summary>"Put down A on the table" has a noun more than its action takes.</summary>
    private ActionStep? AsAction(Phrase phrase)
    {
        if (phrase.Action is not { Arity: var count } action)
            return null;
        bool hasSpareTable =
            phrase.Nouns.Count == count + 1
            && IsTable(phrase.Nouns[^1])
            && phrase.Motion is Motion.None or Motion.PickUp or Motion.PutDown;
        string[] nouns = [.. phrase.Nouns.SkipLast(hasSpareTable ? 1 : 0)];
        bool isTableAnObject = file.Task?.ObjectNumbers.ContainsKey(Table) == true;
        return nouns.Length == count && (isTableAnObject || !nouns.Any(IsTable))
            ? new ActionStep(phrase.Line, phrase.Text, action.Name, nouns)
            : null;
    }

    /// <summary>Without an arm, lifting a block and putting it somewhere is one move.</summary>
    private static List<PlanStep> AsMoves(List<Phrase> phrases)
    {
        List<PlanStep> steps = [];
        for (int at = 0; at < phrases.Count; at++)
        {
            var (phrase, next) = (phrases[at], phrases.ElementAtOrDefault(at + 1));
            if (
                phrase is { IsLift: true, To: null }
                && next is { Nouns: [_, ..], IsLift: false, To: not null, From: null }
                && next.Block.Equals(phrase.Block, StringComparison.OrdinalIgnoreCase))
                phrase = phrase with { To = phrases[++at].To };
            steps.Add(
                phrase is { Motion: not Motion.None, To: { } to }
                    ? new MoveStep(phrase.Line, phrase.Text, phrase.Block, phrase.From, to)
                    : Unreadable(phrase)
            );
        }
        return steps;
    }

    /// <summary>"Pick up" takes a block from wherever it is, and "move" picks up one that is not held.</summary>
    private static List<PlanStep> AsPicksAndPuts(List<Phrase> phrases)
    {
        HashSet<string> held = new(StringComparer.OrdinalIgnoreCase);
        List<PlanStep> steps = [];
        foreach (var phrase in phrases)
        {
            if (phrase.Motion == Motion.None)
            {
                steps.Add(Unreadable(phrase));
                continue;
            }
            string arm = phrase.Arm ?? Hand;
            if (phrase.IsLift || (phrase.Motion == Motion.Move && !held.Contains(phrase.Block)))
                steps.Add(new MoveStep(phrase.Line, phrase.Text, phrase.Block, phrase.From, arm));
            held.Add(phrase.Block);
            if (phrase.To is { } to && held.Remove(phrase.Block))
                steps.Add(new MoveStep(phrase.Line, phrase.Text, phrase.Block, arm, to));
        }
        return steps;
    }

    private List<PlanStep> AsHalfMoves(List<Phrase> phrases, Problem whole)
    {
        var supports = whole.AllBlocks.ToDictionary(
            whole.NameOf,
            block => block == file.BlocksTask?.HeldAtStart ? Hand : whole.NameOf(whole.Initial.SupportOf(block)),
            StringComparer.OrdinalIgnoreCase);
        List<PlanStep> steps = [];
        foreach (var phrase in phrases)
        {
            if (phrase.Motion == Motion.None)
            {
                steps.Add(Unreadable(phrase));
                continue;
            }
            string support = supports.GetValueOrDefault(phrase.Block, Table);
            // Only as the name of an action does "pick up" mean from the table.
            bool isAction = phrase.Motion == Motion.PickUp && (HasDomain || phrase.Clean is not null);
            string from = phrase.From ?? (isAction && whole.Places is null ? Table : support);
            if (MisusesAction(phrase, from))
                steps.Add(AsWorded(phrase));
            else if (phrase.IsLift || (phrase.Motion == Motion.Move && support != Hand))
                Add(new MoveStep(phrase.Line, phrase.Text, phrase.Block, from, Hand));
            if (phrase.To is { } to && !MisusesAction(phrase, from))
                Add(new MoveStep(phrase.Line, phrase.Text, phrase.Block, Hand, to));
            supports[phrase.Block] = phrase.To ?? Hand;
        }
        return steps;

        void Add(MoveStep half) => steps.Add(HasStandardActions() ? AsStandardAction(half) : half);
    }

    /// <summary>
    /// Whether a verb names the wrong standard action, as "pick up" does for a block on a block. Playing "unstack"
    /// in its place would correct the answer's mistake.
    /// </summary>
    private bool MisusesAction(Phrase phrase, string from) =>
        phrase.Action is not null
        && HasStandardActions()
        && phrase.Motion switch
        {
            Motion.PickUp => !IsTable(from),
            Motion.Unstack => IsTable(from),
            Motion.PutDown => !IsTable(phrase.To),
            Motion.Stack => IsTable(phrase.To),
            _ => false,
        };

    private bool HasStandardActions() =>
        !HasDomain
        || (
            file.Blocks?.Places is null
            && Arity("pickup") == 1
            && Arity("putdown") == 1
            && Arity("stack") == 2
            && Arity("unstack") == 2);

    private int? Arity(string action) => lexicon.FindAction(action)?.Arity;

    private ActionStep AsStandardAction(MoveStep half)
    {
        var (isLift, other) =
            half.To == Hand ? (true, half.From is Hand or null ? Table : half.From) : (false, half.To);
        string name = IsTable(other) ? (isLift ? "pick-up" : "put-down") : (isLift ? "unstack" : "stack");
        return new ActionStep(
            half.Line,
            half.Text,
            lexicon.FindAction(name)?.Name ?? name,
            IsTable(other) ? [half.Block] : [half.Block, other]);
    }
}
