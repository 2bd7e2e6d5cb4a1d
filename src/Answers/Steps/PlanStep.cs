namespace BlocksPlanner.Answers.Steps;

/// <summary>One step of a plan file: its line, and its text for messages.</summary>
internal abstract record PlanStep(int Line, string Text)
{
    /// <summary>Only in a plan that is read as parallel: steps of one time are taken together.</summary>
    public decimal? Time { get; init; }

    /// <summary>The blocks, places and objects that it speaks of.</summary>
    public IEnumerable<string> Names =>
        this switch
        {
            ActionStep action => action.Arguments,
            MoveStep move => [move.Block, move.From ?? move.To, move.To],
            _ => [],
        };

    /// <summary>In its one clean form, whichever it had.</summary>
    public string Spelling =>
        this switch
        {
            ActionStep action => $"({string.Join(' ', action.Arguments.Prepend(action.Name))})",
            MoveStep move => $"move {move.Block}{(move.From is null ? "" : $" from {move.From}")} to {move.To}",
            _ => Text,
        };
}

/// <summary>A PDDL action, as it was typed.</summary>
internal sealed record ActionStep(int Line, string Text, string Name, string[] Arguments) : PlanStep(Line, Text)
{
    /// <summary>What it stands for, where a parallel step has settled that.</summary>
    public ActionCall? Call { get; init; }
}

/// <summary>A move by names. Without <paramref name="From"/>, the block comes from wherever it is.</summary>
internal sealed record MoveStep(int Line, string Text, string Block, string? From, string To) : PlanStep(Line, Text)
{
    /// <summary>
    /// Whether a name that a block and a place share means the block, as it does in JSON and in PDDL.
    /// </summary>
    public bool PrefersBlocks { get; init; }
}

/// <summary>Something that is no step. It makes the plan wrong, as skipping it could make a wrong plan right.</summary>
internal record UnreadableStep(int Line, string Text, string Cause) : PlanStep(Line, Text)
{
    public const string NoStep = "this cannot be read as a step";
}

/// <summary>A step that can be read, but cannot be part of the parallel step that it is in.</summary>
internal record RejectedStep(int Line, string Text, string Cause) : PlanStep(Line, Text);

/// <summary>A step that may be right or wrong. A plan that gets as far as this has no verdict.</summary>
internal sealed record UndecidedStep(int Line, string Text, string Cause) : RejectedStep(Line, Text, Cause);

/// <summary>A step that can be read, but has no place in the order of the others.</summary>
internal sealed record UnstampedStep(int Line, string Text)
    : UnreadableStep(Line, Text, "this has no time stamp, and the others are out of order");
