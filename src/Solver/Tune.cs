namespace BlocksPlanner.Solver;

internal static class Tune
{
    public static double D(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text) : value;
}
