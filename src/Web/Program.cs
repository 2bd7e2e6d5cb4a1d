using System.Runtime.Versioning;
using BlocksPlanner.Solver;

[assembly: SupportedOSPlatform("browser")]

// The runtime stays when this returns, and worker.js then calls Shell and Menus.
Polling.Host = Timers.Poll;
