using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Answers.English;

/// <summary>What a verb does to a block.</summary>
internal enum Motion
{
    /// <summary>Nothing that we know of: it can only be an action of the domain.</summary>
    None,
    PickUp,
    Unstack,
    PutDown,
    Stack,

    /// <summary>Puts the block somewhere, from the hand or from where it stands.</summary>
    Move,
}

/// <summary>The domain's action that a verb names, if it names one; and what it does in English.</summary>
internal readonly record struct Verb(Schema? Action, Motion Motion);

/// <summary>How much of a phrase can be read.</summary>
internal enum Legibility
{
    Nothing,
    VerbOnly,
    Whole,
}

/// <summary>One step of an answer as it was worded, before the rest of the plan says what kind of step it is.</summary>
internal sealed record Phrase(int Line, string Text, Legibility Legibility) : PlanStep(Line, Text)
{
    /// <summary>The step as a plan file would have it, if it needs no English.</summary>
    public PlanStep? Clean { get; init; }

    public Schema? Action { get; init; }

    public Motion Motion { get; init; }

    /// <summary>Whether it is only a list of names, as a drawing of a stack is too.</summary>
    public bool IsTuple { get; init; }

    /// <summary>All that it names, in order.</summary>
    public IReadOnlyList<string> Nouns { get; init; } = [];

    /// <summary>Null for wherever the block is.</summary>
    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>The arm that it names, if any.</summary>
    public string? Arm { get; init; }

    public bool HasVerb => Legibility != Legibility.Nothing;

    public bool IsReadable => Legibility == Legibility.Whole;

    public bool IsLift => Motion is Motion.PickUp or Motion.Unstack;

    /// <summary>The block that is moved. Needs a phrase with a motion, as any other may have no noun.</summary>
    public string Block => Nouns[0];

    /// <summary>Whether all that it says holds of another step, which may say more.</summary>
    public bool Describes(Phrase other)
    {
        var alike = StringComparer.OrdinalIgnoreCase;
        return Motion == Motion.None || other.Motion == Motion.None
            ? (Action is null || Action == other.Action) && Nouns.All(noun => other.Nouns.Contains(noun, alike))
            : alike.Equals(Block, other.Block)
                && (To is null || alike.Equals(To, other.To))
                && (From is null || other.From is null || alike.Equals(From, other.From))
                && (!IsLift || To is not null || other.IsLift || other.Motion == Motion.Move);
    }

    public bool SaysTheSameAs(Phrase other) =>
        IsReadable
        && other.IsReadable
        && (
            Motion == Motion.None
                ? Action == other.Action && Nouns.SequenceEqual(other.Nouns)
                : other.Nouns is [var block, ..] && (IsLift, Block, To) == (other.IsLift, block, other.To));
}
