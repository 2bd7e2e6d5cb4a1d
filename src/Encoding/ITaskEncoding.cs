namespace BlocksPlanner.Encodings;

/// <summary>A way to find the best plan for any PDDL task.</summary>
internal interface ITaskEncoding
{
    string Name { get; }

    /// <summary>Why it cannot settle a task, or null if it can.</summary>
    Obstacle? FindObstacle(GroundTask task);

    /// <summary>
    /// Works until the search is over. Throws <see cref="OperationCanceledException"/> when cancelled.
    /// </summary>
    void Run(TaskIncumbent incumbent, SolverPool solvers);

    /// <summary>The same, but gives up after a fixed amount of work, which is the same on every machine.</summary>
    void RunBriefly(TaskIncumbent incumbent, SolverPool solvers);
}
