namespace BlocksPlanner.Answers.English;

/// <summary>What a preposition says of the next noun.</summary>
internal enum Role
{
    Unstated,
    Source,
    Target,
}

/// <summary>Gives the nouns after a verb their roles: by a preposition, or else by their order.</summary>
internal sealed class Clause(Verb verb)
{
    private readonly List<string> nouns = [];
    private string? from, to;
    private bool hasSurplus;

    public Role Next { get; set; }

    /// <summary>As in "put it down".</summary>
    public bool IsDown { get; set; }

    public string? Arm { get; set; }

    public bool IsEmpty => nouns is [];

    public bool HasTarget => to is not null;

    public bool LacksTarget => verb.Motion == Motion.Move && to is null;

    /// <summary>Whether it needs no further noun.</summary>
    public bool IsComplete =>
        Next == Role.Unstated
        && verb.Motion switch
        {
            Motion.None => nouns.Count >= verb.Action?.Arity,
            Motion.Move or Motion.Stack => to is not null || (IsDown && !IsEmpty),
            _ => !IsEmpty,
        };

    public void Add(string name)
    {
        bool isLift = verb.Motion is Motion.PickUp or Motion.Unstack;
        if (!IsEmpty && (Next == Role.Source || (isLift && Next == Role.Unstated)))
            (from, hasSurplus) = (name, hasSurplus || from is not null);
        else if (to is not null && Next == Role.Unstated && verb.Motion == Motion.Move)
            (from, to, hasSurplus) = (to, name, hasSurplus || from is not null);
        else if (!IsEmpty)
            (to, hasSurplus) = (name, hasSurplus || to is not null);
        nouns.Add(name);
        Next = Role.Unstated;
    }

    public Phrase ToPhrase(int line, string text)
    {
        const string Hand = Problem.HandName;
        var motion =
            verb.Motion == Motion.Move && to == Hand ? Motion.Unstack
            : LacksTarget && IsDown ? Motion.PutDown
            : verb.Motion;
        string? impliedTarget = motion == Motion.PutDown ? Problem.TableName : null;
        nouns.Remove(Hand);
        var phrase = new Phrase(line, text, Legibility.Whole)
        {
            Action = verb.Action,
            Arm = Arm,
            Motion = motion,
            Nouns = nouns.ToArray(),
            From = from == Hand ? null : from,
            To = to is null or Hand ? impliedTarget : to,
        };
        if (!IsEmpty && !hasSurplus && Next == Role.Unstated && (phrase.IsLift || phrase.To is not null))
            return phrase;
        var legibility = verb.Action is null ? Legibility.VerbOnly : Legibility.Whole;
        return phrase with { Motion = Motion.None, Legibility = legibility };
    }
}
