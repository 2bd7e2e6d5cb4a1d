using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Reading;
using BlocksPlanner.Recognition;
using BlocksPlanner.Solver;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// The evidence that no case of a goal has a cheaper plan: a log for each case that the <see cref="CaseTree"/> cannot
/// rule out by counting, in the order of its walk. Where there is no plan at all, the walk alone shows that.
/// </summary>
internal sealed class CaseEvidence(OpenBlocks open, decimal? optimum, CancellationToken cancellation)
{
    public const string FileName = "cases.proof";

    private readonly CaseTree tree = new(open, WorkLimit.None(cancellation), cancellation);

    /// <summary>Returns why there is none, or null.</summary>
    public Obstacle? Write(StatedProblem stated, IEvidenceWriter files)
    {
        var log = new OneFile(files.Create(FileName));
        var row = new Row(GoalCases.EncodingFor(open), Portfolio.NamedForBlocks);
        foreach (var each in Walk())
        {
            var settings = new SearchSettings { IsHasty = GoalCases.AreEasy(open) };
            var incumbent = new BlocksIncumbent(new Instance(each.Blocks.Inner, cancellation), settings);
            var search = new SearchContext(stated, incumbent, row, new(SolverCatalog.Cdcl)) { Evidence = log };
            Ticks.SpendOn(GoalCases.Solve(search, each, Cutoff));
            log.Writer.Write($"{CoreVerifier.End}\n");
        }
        return tree.Unsettled is null ? null : new("a case of the goal is too large to prove");
    }

    public void Check(CertificateFiles files)
    {
        files.ReadInParts(FileName, () =>
        {
            foreach (var (node, blocks) in Walk())
                node.Raise(blocks, GoalCases.EncodingFor(open).CountBound(blocks.Inner, files));
        });
        if (tree.Unsettled is { } bound)
            throw files.Reject($"for one case of the goal, the evidence shows only a cost of {bound}");
    }

    private Cost Cutoff() => optimum ?? Cost.Infinite;

    private IEnumerable<(CaseTree.Node Node, BlocksCase Blocks)> Walk() =>
        tree.Walk(Cutoff, bestFirst: false).Where(_ => optimum is not null);

    private sealed record OneFile(TextWriter Writer) : IEvidenceWriter
    {
        public TextWriter Create(string fileName) => Writer;
    }
}
