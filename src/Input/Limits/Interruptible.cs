namespace BlocksPlanner.Input;

/// <summary>
/// Reading can wait on a pipe for ever, or be deep in a parser that knows of no cancellation. So it gets a thread of
/// its own, which is left behind if time runs out. Such work must change nothing that others see.
/// </summary>
internal static class Interruptible
{
    private const int StackBytes = 16 << 20;

    /// <summary>
    /// What takes less than this is waited for whatever happens, so a small file always has its answer.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500), Interval = TimeSpan.FromMilliseconds(20);

    public static T Run<T>(Func<T> read, CancellationToken cancellation)
    {
        // A browser has no second thread, and no pipes. Its page ends a worker that does not answer.
        if (OperatingSystem.IsBrowser())
            return read();
        var work = new Task<T>(read);
        var thread = new Thread(() => work.RunSynchronously(TaskScheduler.Default), StackBytes) { IsBackground = true };
        thread.Start();
        for (var wait = Grace; !thread.Join(wait); wait = Interval)
            cancellation.ThrowIfCancellationRequested();
        return work.GetAwaiter().GetResult();
    }
}
