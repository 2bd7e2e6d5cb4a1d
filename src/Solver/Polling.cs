using System.Runtime.CompilerServices;

namespace BlocksPlanner.Solver;

/// <summary>
/// In a browser no other thread can cancel a solver, so the solver lets its host look at the clock. Elsewhere this
/// compiles to nothing.
/// </summary>
internal static class Polling
{
    public static Action? Host { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsCancelled(CancellationToken cancellation)
    {
        if (OperatingSystem.IsBrowser())
            Host?.Invoke();
        return cancellation.IsCancellationRequested;
    }
}
