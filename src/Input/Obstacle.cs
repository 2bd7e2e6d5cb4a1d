namespace BlocksPlanner.Input;

/// <summary>Why something cannot be done for a problem that has nothing wrong with it.</summary>
internal sealed record Obstacle(string Reason)
{
    public Obstacle Suggesting(string encoding) => new($"{Reason}. Try --encoding {encoding}");

    public InputException ToRefusal() => new(Reason) { Fault = InputFault.Refused };

    public override string ToString() => Reason;
}
