namespace BlocksPlanner.Encodings.ForTasks;

/// <summary>The actions that have variables, and all their effects in one numbered row.</summary>
internal sealed class ActionTable
{
    private readonly int[][] achievers;

    public ActionTable(GroundAction[] actions, GroundTask task)
    {
        Actions = actions;
        var each = actions.Checking(task.Cancellation);
        Effects = [.. each.SelectMany((action, number) => action.Effects.Select(effect => (number, effect)))];
        var byLiteral = Enumerable.Range(0, Effects.Length)
            .Checking(task.Cancellation)
            .ToLookup(effect => Effects[effect].Effect.Literal.Code);
        achievers = [.. Enumerable.Range(0, 2 * task.Atoms.Length).Select(code => byLiteral[code].ToArray())];
    }

    public GroundAction[] Actions { get; }

    public (int Action, GroundEffect Effect)[] Effects { get; }

    /// <summary>The numbers of the effects that make a literal true.</summary>
    public int[] AchieversOf(AtomLiteral literal) => achievers[literal.Code];
}
