using System.Runtime.InteropServices;
using BlocksPlanner.Cli;

// SIGXCPU has no name in .NET, and this number on Linux and macOS. Experiment runners end a run with it.
const PosixSignal CpuTimeExceeded = (PosixSignal)24;

Memory.OwnsProcess = true;
var interrupt = new CancellationTokenSource();
PosixSignalRegistration[] registrations;
try
{
    PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
    if (!OperatingSystem.IsWindows())
        signals = [.. signals, CpuTimeExceeded];
    registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Stop));
}
catch (TypeInitializationException error) when (!OperatingSystem.IsWindows())
{
    // Signals need a thread. So does the console, which therefore cannot say this.
    using var standardError = new DescriptorStream(2);
    standardError.Write(OutputFile.Utf8.GetBytes($"plan: cannot start: {error.GetBaseException().Message}\n"));
    return (int)ExitCode.LimitReached;
}
var exitCode = Application.Run(args, Terminal.OfProcess(interrupt.Token));
GC.KeepAlive(registrations);
return (int)exitCode;

void Stop(PosixSignalContext signal)
{
    // Asks the search to stop and print what it has. A process that is stuck elsewhere, such as in writing to a pipe
    // that nobody reads, ends after a grace period.
    signal.Cancel = true;
    interrupt.Cancel();
    _ = Task.Delay(TimeSpan.FromSeconds(3))
        .ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default);
}
