namespace BlocksPlanner.Cli.Files;

internal static class Faults
{
    /// <summary>Whether what went wrong with one input of many is that input's fault, and not ours.</summary>
    public static bool IsOfInput(Exception error) =>
        error is InputException or IOException or UnauthorizedAccessException or OutOfMemoryException;
}
