using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace BlocksPlanner.Input;

/// <summary>
/// Works on several items at a time, and delivers the results in order. Each thread reads an item, works on it, and
/// delivers all that is due: handing small items from one thread to another would cost more than the work.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore has no handle, and may outlive the run.")]
internal sealed class OrderedJobs
{
    /// <summary>How many items each job may be ahead of the one that is delivered next.</summary>
    private const int Backlog = 64;

    /// <summary>A shorter wait is not worth another thread, unless others wait already.</summary>
    private const int PatienceInMilliseconds = 1;

    private const int MostWaiting = 256;

    [ThreadStatic]
    private static OrderedJobs? current;

    /// <summary>The work on each item, which gives its delivery.</summary>
    private readonly IEnumerator<Task<Action>> tasks;
    private readonly Lock reading = new(), delivering = new(), hiring = new();
    private readonly ConcurrentQueue<Task<Action>> undelivered = new();
    private readonly TaskCompletionSource end = new();
    private readonly SemaphoreSlim room;
    private int vacancies, waiting;
    private volatile bool isAllRead;

    private OrderedJobs(IEnumerable<Task<Action>> tasks, int jobs) =>
        (this.tasks, room, vacancies) = (tasks.GetEnumerator(), new(Backlog * jobs), jobs);

    /// <summary>
    /// Each result comes as soon as those before it have, even while the next item has yet to arrive. The first
    /// exception in that order ends the run at once; work that has begun on later items is left behind.
    /// </summary>
    public static void Run<T, TResult>(IEnumerable<T> items, Func<T, TResult> work, Action<TResult> deliver, int jobs)
    {
        if (jobs == 1)
        {
            foreach (var item in items)
                deliver(work(item));
            return;
        }
        var run = new OrderedJobs(items.Select(item => new Task<Action>(() => DeliveryOf(work(item)))), jobs);
        run.Hire();
        run.end.Task.GetAwaiter().GetResult();

        Action DeliveryOf(TResult result) => () => deliver(result);
    }

    /// <summary>Enters a lock that another job may hold for long. Meanwhile a new thread takes the core.</summary>
    public static Lock.Scope Enter(Lock turn)
    {
        if (current is not { } run)
            return turn.EnterScope();
        if (!turn.TryEnter(Volatile.Read(ref run.waiting) > 0 ? 0 : PatienceInMilliseconds))
        {
            int lent = Interlocked.Increment(ref run.waiting) <= MostWaiting ? 1 : 0;
            run.Hire(lent);
            turn.Enter();
            Interlocked.Add(ref run.vacancies, -lent);
            Interlocked.Decrement(ref run.waiting);
        }
        var scope = turn.EnterScope();
        turn.Exit();
        return scope;
    }

    private void Hire(int newVacancies = 0)
    {
        lock (hiring)
        {
            if (Interlocked.Add(ref vacancies, newVacancies) <= 0)
                return;
            new Thread(Work) { IsBackground = true }.Start();
            Interlocked.Decrement(ref vacancies);
        }
    }

    private bool TryRetire()
    {
        int seen = Volatile.Read(ref vacancies);
        return seen < 0 && Interlocked.CompareExchange(ref vacancies, seen + 1, seen) == seen;
    }

    private void Work()
    {
        current = this;
        try
        {
            for (; !TryRetire() && Take() is { } task; DeliverDue())
                task.RunSynchronously(TaskScheduler.Default);
            DeliverDue();
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    /// <summary>The work on the next item, or null at the end.</summary>
    private Task<Action>? Take()
    {
        lock (reading)
        {
            if (isAllRead || end.Task.IsCompleted)
                return null;
            room.Wait();
            try
            {
                if (!end.Task.IsCompleted && tasks.MoveNext())
                {
                    Hire();
                    undelivered.Enqueue(tasks.Current);
                    return tasks.Current;
                }
            }
            catch (Exception error)
            {
                undelivered.Enqueue(Task.FromException<Action>(error));
            }
            isAllRead = true;
            return null;
        }
    }

    private void DeliverDue()
    {
        lock (delivering)
        {
            try
            {
                while (!end.Task.IsCompleted && undelivered.TryPeek(out var next) && next.IsCompleted)
                {
                    undelivered.TryDequeue(out _);
                    next.GetAwaiter().GetResult().Invoke();
                    room.Release();
                }
                if (isAllRead && undelivered.IsEmpty)
                    end.TrySetResult();
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }
    }

    private void Fail(Exception error)
    {
        lock (delivering)
            end.TrySetException(error);
        room.Release();
    }
}
