using System.Diagnostics;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>Saves something soon after each change, but spends only a small part of the time on that.</summary>
internal sealed class Autosave : IDisposable
{
    private const int WorkPerSaving = 20;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Action save;
    private readonly ITimer timer;
    private readonly Lock gate = new();
    private readonly Stopwatch sinceSaving = Stopwatch.StartNew();
    private TimeSpan lastSaving;
    private bool hasChanged;

    public Autosave(Action save) =>
        (this.save, timer) = (save, Timers.Provider.CreateTimer(_ => Save(onlyIfDue: true), null, Interval, Interval));

    public void Change(Action change)
    {
        lock (gate)
        {
            change();
            hasChanged = true;
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        Save(onlyIfDue: false);
    }

    private void Save(bool onlyIfDue)
    {
        lock (gate)
        {
            if (!hasChanged || (onlyIfDue && sinceSaving.Elapsed < WorkPerSaving * lastSaving))
                return;
            sinceSaving.Restart();
            try
            {
                save();
                (hasChanged, lastSaving) = (false, sinceSaving.Elapsed);
            }
            catch (Exception error) when (onlyIfDue && error is IOException or UnauthorizedAccessException)
            {
                // It is tried again, and the last try reports the fault.
            }
        }
    }
}
