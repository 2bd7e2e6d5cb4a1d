namespace BlocksPlanner.Planning;

/// <summary>Blocks that the goal wants on one another.</summary>
public sealed class GoalTower
{
    internal GoalTower(IReadOnlyList<string> blocks) => Blocks = blocks;

    /// <summary>From the lowest upwards.</summary>
    public IReadOnlyList<string> Blocks { get; }

    /// <summary>The column of the named place that it must be in, or null.</summary>
    public int? Column { get; internal init; }

    /// <summary>Whether its lowest block must be on the table.</summary>
    public bool IsOnTable { get; internal init; }

    /// <summary>Whether its highest block must have nothing on it.</summary>
    public bool IsClear { get; internal init; }
}
