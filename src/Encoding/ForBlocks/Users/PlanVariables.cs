namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>The variables of a user's formula that a plan is read from. Time 0 is the initial state.</summary>
internal sealed record PlanVariables
{
    public List<(int Time, Placement Placement, Literal Variable)> On { get; } = [];

    /// <summary>
    /// With the time of the state that each leaves. One that does not say where its block comes from has
    /// <see cref="Support.Anywhere"/> for that. The table can be a block here: 0.
    /// </summary>
    public List<(int Time, Move Move, Literal Variable)> Moves { get; } = [];

    /// <summary>
    /// Whether the plan is read from the moves, and not from the states. It is not if no move goes to the table, as the
    /// author then has another name for those, such as <c>moveToTable</c>.
    /// </summary>
    public required bool HasMoves
    {
        get => field && (On is [] || Moves.Exists(each => each.Move.To.IsTable));
        init;
    }
}

/// <summary>A user's formula for a plan of some number of steps.</summary>
/// <param name="Clauses">All of it, with the initial state and the goal.</param>
/// <param name="Variables">What its variables mean.</param>
/// <param name="AuthorOf">By a clause's index, what to blame it on; null for a clause of ours.</param>
internal sealed record UserFormula(NamedFormula Clauses, PlanVariables Variables, Func<int, Culprit?> AuthorOf);

/// <summary>An axiom, or one clause of a program's.</summary>
/// <param name="Name">For programs: the axiom's name, or the clause's number.</param>
/// <param name="Mention">For people.</param>
internal sealed record Culprit(string Name, string Mention);
