using BlocksPlanner.Checker;
using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Theory;
using BlocksPlanner.Solver;
using static BlocksPlanner.Planning.Certificates.Verifier;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// Redoes the count behind a deadlock certificate. Take any plan, and give each variable its meaning in that plan: a
/// block moves twice, or all of a clique do, or so many of a core's terms are true. Invariant: every clause is then
/// true, and the plan has at least <c>bound</c> moves, plus one for each term that is true or is a sum's output yet to
/// be built.
/// </summary>
internal sealed class DeadlockVerifier(Problem problem) : IClauseSink
{
    private readonly Destinations destinations = new(problem);
    private readonly HashSet<int> countedBlocks = [], terms = [];
    private readonly List<(Totalizer Sum, int Built)> sums = [];
    private LratChecker checker = new(allowRat: false);
    private List<int> tangle = [];
    private int variableCount, bound;

    /// <summary>The fewest moves that the evidence leaves possible.</summary>
    public int CountMoves(TokenReader log)
    {
        bound = destinations.Movers.Count;
        while (log.Peek() != TokenReader.End)
        {
            switch (log.ReadWord())
            {
                case "self":
                    log.ReadList().ForEach(CountSelfWaiting);
                    break;
                case "tangle":
                    StartTangle(log.ReadList());
                    break;
                case "cycle":
                    AddCycle(log.ReadList());
                    break;
                case "clique":
                    CountClique(log.ReadList());
                    break;
                case "core":
                    CountCore(log.ReadNumber(), log.ReadList());
                    break;
                case "count":
                    BuildOutput(log.ReadNumber());
                    break;
                case "lemma":
                    checker.AddDerived(log.ReadNumber(), log.ReadList(), log.ReadList());
                    break;
                case "delete":
                    checker.Delete(log.ReadList());
                    break;
                case var other:
                    throw new CheckException($"unknown step {Words.Quote(other)}");
            }
        }
        return bound;
    }

    public Literal NewVariable() => Literal.Positive(++variableCount);

    public void Add(params ReadOnlySpan<Literal> clause) =>
        checker.AddGiven(clause.ToArray().Select(literal => literal.ToDimacs()));

    private void CountSelfWaiting(int block)
    {
        Claim(block);
        RequireWaiting(block, block);
        bound++;
    }

    private void StartTangle(List<int> blocks)
    {
        blocks.ForEach(Claim);
        (tangle, variableCount, checker) = (blocks, blocks.Count, new LratChecker(allowRat: false));
        sums.Clear();
        terms.Clear();
        terms.UnionWith(Enumerable.Range(1, blocks.Count));
    }

    private void AddCycle(List<int> variables)
    {
        Require(variables.Count > 0, "a cycle is empty");
        foreach (var (index, variable) in variables.Index())
            RequireWaiting(BlockOf(variable), BlockOf(variables[(index + 1) % variables.Count]));
        checker.AddGiven(variables);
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
        bound += variables.Count - 1;
        terms.Add(NewVariable().Variable);
        checker.AddGiven([.. variables.Select(variable => -variable), variableCount]);
    }

    /// <summary>
    /// One of the terms is true. That one joins the bound; any more are the outputs 2, 3, … of their sum.
    /// </summary>
    private void CountCore(int clauseId, List<int> core)
    {
        Require(
            checker.IsWithin(clauseId, core),
            $"clause {clauseId} does not say that one of the core's terms is true"
        );
        Spend(core);
        bound++;
        sums.Add((new Totalizer(this, [.. core.Select(Literal.Positive)]), 1));
    }

    private void BuildOutput(int core)
    {
        Require(
            core >= 1 && core <= sums.Count && sums[core - 1].Built < sums[core - 1].Sum.Size,
            $"core {core} has no further output"
        );
        var (sum, built) = sums[core - 1];
        terms.Add(sum.AtLeast(built + 1).Variable);
        sums[core - 1] = (sum, built + 1);
    }

    private void Spend(List<int> variables)
    {
        Require(variables.Count > 0, "a core or a clique is empty");
        foreach (int variable in variables)
            Require(terms.Remove(variable), $"variable {variable} is not a term, or is counted twice");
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
