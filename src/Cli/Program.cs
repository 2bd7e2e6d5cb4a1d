using System.Runtime.InteropServices;
using BlocksPlanner.Cli;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
return (int)Application.Run(args, Terminal.OfProcess(interrupt.Token));

void Stop(PosixSignalContext signal)
{
    // Asks the search to stop and print what it has. A process that is stuck elsewhere, such as in writing to a pipe
    // that nobody reads, ends after a grace period.
    signal.Cancel = true;
    interrupt.Cancel();
    _ = Task.Delay(TimeSpan.FromSeconds(3))
        .ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default);
}
