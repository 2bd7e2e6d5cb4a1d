namespace BlocksPlanner.Cli;

internal enum ExitCode
{
    Yes = 0,
    No = 1,
    BadInput = 2,
    LimitReached = 3,

    /// <summary>For <c>plan sat</c> only, which follows the SAT competition.</summary>
    Satisfiable = 10,
    Unsatisfiable = 20,
    Fault = 70,
    Interrupted = 130,

    /// <summary>As a shell reports a program that SIGPIPE has ended.</summary>
    ClosedPipe = 141,
}
