using BlocksPlanner.Checker;
using BlocksPlanner.Encodings.Theory;
using static BlocksPlanner.Planning.Certificates.Verifier;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// Checks a deadlock certificate. A variable says that a block moves twice, or that all of a clique do.
/// </summary>
internal sealed class DeadlockVerifier : CoreVerifier
{
    private readonly Problem problem;
    private readonly Destinations destinations;
    private readonly HashSet<int> countedBlocks = [];
    private List<int> tangle = [];

    public DeadlockVerifier(Problem problem)
    {
        destinations = new Destinations(this.problem = problem);
        Bound = destinations.Movers.Count;
    }

    protected override Action<List<int>>? FindStep(string keyword) =>
        keyword switch
        {
            "self" => blocks => blocks.ForEach(CountSelfWaiting),
            "tangle" => StartTangle,
            "cycle" => AddCycle,
            "clique" => CountClique,
            _ => null,
        };

    private void CountSelfWaiting(int block)
    {
        Claim(block);
        RequireWaiting(block, block);
        Bound++;
    }

    private void StartTangle(List<int> blocks)
    {
        (tangle = blocks).ForEach(Claim);
        Restart();
        blocks.ForEach(_ => AddTerm(NewVariable()));
    }

    private void AddCycle(List<int> variables)
    {
        Require(variables.Count > 0, "a cycle is empty");
        foreach (var (index, variable) in variables.Index())
            RequireWaiting(BlockOf(variable), BlockOf(variables[(index + 1) % variables.Count]));
        NumberClauses().AddGiven(variables);
    }

    /// <summary>
    /// Of blocks that all wait for one another, at most one moves once. A new term says that none does.
    /// </summary>
    private void CountClique(List<int> variables)
    {
        Spend(variables);
        foreach (int first in variables)
        {
            foreach (int second in variables.Where(second => second != first))
                RequireWaiting(BlockOf(first), BlockOf(second));
        }
        Bound += variables.Count - 1;
        var all = NewVariable();
        AddTerm(all);
        NumberClauses().AddGiven([.. variables.Select(variable => -variable), all.Variable]);
    }

    private void Claim(int block)
    {
        Require(
            block >= 1 && block <= problem.Count && destinations.MustMove(block),
            $"block {block} is not one that must move"
        );
        Require(countedBlocks.Add(block), $"block {block} is counted twice");
    }

    private int BlockOf(int variable) =>
        variable >= 1 && variable <= tangle.Count
            ? tangle[variable - 1]
            : throw new CheckException($"variable {variable} is not a block of the tangle");

    /// <summary>The definition, on the stacks themselves: b starts above a block that a must end above.</summary>
    private void RequireWaiting(int a, int b)
    {
        var (initial, final) = (destinations.Initial, destinations.Final);
        for (int under = final.SupportOf(a); under != Blocks.Table; under = final.SupportOf(under))
        {
            if (initial.StackOf(under) == initial.StackOf(b) && initial.HeightOf(under) < initial.HeightOf(b))
                return;
        }
        throw new CheckException($"{problem.Mention(a)} does not wait for {problem.Mention(b)}");
    }
}
