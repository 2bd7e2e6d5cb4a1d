namespace BlocksPlanner.Search.StateSpace;

/// <summary>A search for any plan, which can take turns with others.</summary>
internal interface IFirstPlanSearch
{
    /// <summary>
    /// Goes on from where it was, until the incumbent has a plan or a proof that there is none, or until it has done so
    /// much work. A unit of work is a few nanoseconds; but it is counted, so a run is the same on every machine.
    /// </summary>
    void Run(long work);
}
