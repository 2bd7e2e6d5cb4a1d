namespace BlocksPlanner.Input;

internal static class Checksum
{
    /// <summary>FNV-1a, which is the same on every run and machine. It shows that a file has been edited.</summary>
    public static uint Of(string text)
    {
        uint hash = 2166136261;
        foreach (char letter in text)
            hash = (hash ^ letter) * 16777619;
        return hash;
    }
}
