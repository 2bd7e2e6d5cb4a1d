namespace BlocksPlanner.Cli;

internal enum ExitCode
{
    Yes = 0,
    No = 1,
    BadInput = 2,
    LimitReached = 3,
    Fault = 70,
    Interrupted = 130,
}
