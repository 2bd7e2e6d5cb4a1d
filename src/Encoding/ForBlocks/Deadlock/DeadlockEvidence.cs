using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Deadlock;

/// <summary>
/// Checks a deadlock certificate. A variable says that a block moves twice, or that all of a clique do.
/// </summary>
internal sealed class DeadlockEvidence
{
    private readonly ICoreChecker checker;
    private readonly Problem problem;
    private readonly Destinations destinations;
    private readonly HashSet<int> countedBlocks = [];
    private List<int> component = [];

    public DeadlockEvidence(Problem problem, ICoreChecker checker)
    {
        (this.problem, this.checker, destinations) = (problem, checker, new Destinations(problem));
        checker.Require(problem.Arms is null, "deadlocks are no bound where arms can hold blocks");
        checker.Bound = destinations.CostOfFirstMoves;
    }

    public Dictionary<string, Action<List<int>>> Steps =>
        new()
        {
            ["self"] = blocks => blocks.ForEach(CountSelfWaiting),
            ["tangle"] = StartComponent,
            ["cycle"] = AddCycle,
            ["clique"] = CountClique,
        };

    private void CountSelfWaiting(int block)
    {
        Claim(block);
        RequireWaiting(block, block);
        checker.Bound += destinations.WeightOf(block);
    }

    private void StartComponent(List<int> blocks)
    {
        (component = blocks).ForEach(Claim);
        checker.Restart();
        blocks.ForEach(block => checker.AddTerm(checker.NewVariable(), destinations.WeightOf(block)));
    }

    private void AddCycle(List<int> variables)
    {
        checker.Require(variables.Count > 0, "a cycle is empty");
        foreach (var (index, variable) in variables.Index())
            RequireWaiting(BlockOf(variable), BlockOf(variables[(index + 1) % variables.Count]));
        checker.AddChecked(variables);
    }

    /// <summary>
    /// Of blocks that all wait for one another, at most one moves once. A new term says that none does.
    /// </summary>
    private void CountClique(List<int> variables)
    {
        long weight = checker.Spend(variables);
        foreach (int first in variables)
        {
            foreach (int second in variables.Where(second => second != first))
                RequireWaiting(BlockOf(first), BlockOf(second));
        }
        checker.Bound += weight * (variables.Count - 1);
        var all = checker.NewVariable();
        checker.AddTerm(all, weight);
        checker.AddChecked([.. variables.Select(variable => -variable), all.Variable]);
    }

    private void Claim(int block)
    {
        checker.Require(
            block >= 1 && block <= problem.Count && destinations.MustMove(block),
            $"block {block} is not one that must move"
        );
        checker.Require(countedBlocks.Add(block), $"block {block} is counted twice");
    }

    private int BlockOf(int variable)
    {
        if (variable < 1 || variable > component.Count)
            throw checker.Reject($"variable {variable} is not a block of the component");
        return component[variable - 1];
    }

    private void RequireWaiting(int block, int other)
    {
        if (destinations.FindObstruction(block, other) is null)
            throw checker.Reject($"{problem.Mention(block)} does not wait for {problem.Mention(other)}");
    }
}
