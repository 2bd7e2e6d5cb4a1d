using System.Diagnostics;

namespace BlocksPlanner.Bench;

/// <summary>
/// One run of a program, from its start to its exit. A run that is killed at its limit has no output.
/// </summary>
internal sealed record Execution(int ExitCode, string Output, double Seconds)
{
    public static Execution Of(IReadOnlyList<string> command, string folder, TimeSpan limit)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{command[0]} did not start");
        using var timer = new Timer(_ => process.Kill(entireProcessTree: true), null, limit, Timeout.InfiniteTimeSpan);
        process.BeginErrorReadLine();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Execution(process.ExitCode, clock.Elapsed < limit ? output : "", clock.Elapsed.TotalSeconds);
    }

    /// <summary>The same under GNU time, which knows the peak memory of a process and its children.</summary>
    public static (Execution Run, double Megabytes) WithMemory(
        IReadOnlyList<string> command,
        string folder,
        TimeSpan limit
    )
    {
        string report = Path.Combine(folder, "memory.txt");
        // Stopping the program, and not GNU time around it, leaves a report for a run that takes too long.
        string[] wrapper = ["time", "--quiet", "-f", "%M", "-o", report, "timeout", $"{limit.TotalSeconds}"];
        var run = Of([.. wrapper, .. command], folder, limit + TimeSpan.FromSeconds(5));
        return (run, double.TryParse(File.ReadAllText(report), out double kilobytes) ? kilobytes / 1024 : 0);
    }
}
