using System.Collections.Concurrent;

namespace BlocksPlanner.Input;

/// <summary>
/// Runs the searches of a batch or a comparison, several at a time. They are started in order. Unlike
/// <see cref="OrderedJobs"/>, a long one holds none of the others back.
/// </summary>
internal static class JobRunner
{
    public const int MostJobs = 1024;

    /// <summary>The jobs share one process, and so one pool of memory.</summary>
    public static long? PoolOf(long? memoryForEach, int jobs) =>
        memoryForEach is { } each ? Math.Min(each, long.MaxValue / MostJobs) * jobs : null;

    /// <summary>After an exception, or once it is cancelled, it starts no more, and waits for those that run.</summary>
    public static void Run<T>(IEnumerable<T> items, int jobs, Action<T> work, CancellationToken cancellation)
    {
        ConcurrentQueue<T> queue = new(items);
        if (jobs == 1)
            Work();
        else
            Task.WhenAll(Enumerable.Range(0, Math.Min(jobs, queue.Count)).Select(_ => Start())).GetAwaiter().GetResult();

        Task Start() =>
            Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        void Work()
        {
            try
            {
                while (!cancellation.IsCancellationRequested && queue.TryDequeue(out var item))
                    work(item);
            }
            finally
            {
                queue.Clear();
            }
        }
    }
}
