namespace BlocksPlanner.Planning.Steps.English;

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

/// <summary>One step of an answer as it was worded, before the rest of the plan says what kind of step it is.</summary>
/// <param name="Line">In the answer.</param>
/// <param name="Text">For messages.</param>
internal sealed record Phrase(int Line, string Text)
{
    /// <summary>The domain's action that the verb names, if it names one.</summary>
    public string? Action { get; init; }

    public Motion Motion { get; init; }

    /// <summary>All that it names, in order.</summary>
    public IReadOnlyList<string> Nouns { get; init; } = [];

    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>Whether it starts with a verb that we know, even if it cannot be read to its end.</summary>
    public bool HasVerb => Action is not null || Motion != Motion.None;

    public bool IsReadable { get; init; }

    public bool IsLift => Motion is Motion.PickUp or Motion.Unstack;

    public string Block => Nouns is [var first, ..] ? first : "";

    public bool SaysTheSameAs(Phrase other) =>
        IsReadable
        && other.IsReadable
        && (
            Motion == Motion.None
                ? Action == other.Action && Nouns.SequenceEqual(other.Nouns)
                : (IsLift, Block, To) == (other.IsLift, other.Block, other.To));
}
