namespace BlocksPlanner.Cli.Terminals;

/// <summary>
/// Live progress on standard error: one line, rewritten in place and gone at the end. It shows only on a terminal, and
/// only once the work has taken long enough to wonder about.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private static readonly TimeSpan OnTerminal = TimeSpan.FromMilliseconds(300), InLogs = TimeSpan.FromSeconds(10);

    private readonly Terminal terminal;
    private readonly Func<string> describe;
    private readonly Lock gate = new();
    private readonly ITimer? timer;
    private int shownLength;
    private bool isDisposed;

    /// <param name="terminal">Where to show it.</param>
    /// <param name="describe">Called from another thread.</param>
    /// <param name="alsoInLogs">Whether a file or a pipe gets a plain line now and then.</param>
    public StatusLine(Terminal terminal, Func<string> describe, bool alsoInLogs = false)
    {
        (this.terminal, this.describe) = (terminal, describe);
        var interval = terminal.ErrorIsTerminal ? OnTerminal : InLogs;
        if (terminal.ErrorIsTerminal || alsoInLogs)
            timer = Timers.Provider.CreateTimer(_ => Refresh(), null, interval, interval);
    }

    /// <summary>Writes something else, one thread at a time, without the two getting mixed.</summary>
    public void Aside(Action write)
    {
        lock (gate)
        {
            if (shownLength > 0)
                terminal.Error.Write($"\r{new string(' ', shownLength)}\r");
            shownLength = 0;
            write();
        }
    }

    public void Dispose()
    {
        timer?.Dispose();
        Aside(() => isDisposed = true);
    }

    public void Refresh()
    {
        lock (gate)
        {
            if (isDisposed)
                return;
            string text = $"{describe()}, {terminal.Elapsed.TotalSeconds:0.0} s";
            if (terminal.ErrorIsTerminal)
            {
                text = text[..Math.Min(text.Length, Math.Max(0, terminal.Width() - 1))].PadRight(shownLength);
                shownLength = text.Length;
            }
            try
            {
                terminal.Error.Write(terminal.ErrorIsTerminal ? $"\r{text}" : $"{text}\n");
            }
            catch (IOException)
            {
                // Progress that cannot be shown is no reason to lose the result.
                (isDisposed, shownLength) = (true, 0);
            }
        }
    }
}
