namespace BlocksPlanner.Encodings.Deadlock;

/// <summary>
/// No steps: a variable for each block, "moves twice", and a clause for each cycle of waiting. The shortest length is
/// the number of blocks that must move, plus the fewest that meet every cycle.
/// </summary>
internal sealed class DeadlockEncoding : IEncoding
{
    public string Name => "deadlock";

    public TableSupport Tables => TableSupport.Unlimited;

    public long? StateVariables(Problem problem) => null;

    public double EstimateClauses(Problem problem, int moves) => problem.Count;

    public void Run(BlocksSearch search) => new DeadlockSearch(search).Run();
}
