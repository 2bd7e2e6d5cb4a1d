using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;

namespace BlocksPlanner.Tests.Solver;

public class CdclTraceTests
{
    [Fact]
    public void Each_propagation_follows_from_its_reason_and_each_learned_clause_from_its_steps()
    {
        HashSet<StepKind> seen = [];
        foreach (int seed in Enumerable.Range(0, 60))
        {
            var random = new Random(seed);
            int count = seed == 0 ? 130 : 5 + seed;
            var replay = new Replay();
            CdclSolver traced = new(step => replay.Check(step, seen)), plain = new();
            for (int variable = 0; variable < count; variable++)
                Assert.Equal(plain.NewVariable(), traced.NewVariable());
            foreach (int round in Enumerable.Range(0, 3))
            {
                foreach (int index in Enumerable.Range(0, 3 * count / 2))
                {
                    Literal[] clause = Draw(index % 30 == 29 && seed > 0 ? 1 + (seed % 2) : 3);
                    replay.Given.Add(clause);
                    traced.Add(clause);
                    plain.Add(clause);
                }
                Literal[] assumed = Draw(round == 1 ? 2 : 0);
                Assert.Equal(
                    plain.Solve(assumed, ISatSolver.NoBudget, default),
                    traced.Solve(assumed, ISatSolver.NoBudget, default));
                Assert.Equal(plain.Statistics, traced.Statistics);
            }

            Literal[] Draw(int size) =>
                [.. new int[size].Select(_ => Literal.Positive(1 + random.Next(count)).Is(random.Next(2) > 0))];
        }
        Assert.Equal([StepKind.Pure, StepKind.Backtrack], Enum.GetValues<StepKind>().Except(seen));
    }

    [Fact]
    public void The_trace_of_a_plan_speaks_of_levels_and_learned_clauses_in_the_names_of_the_encoding()
    {
        string path = Repository.Example("new-base.yaml");
        var run = Run.Plan(path, "--encoding", "binary", "--solver", "cdcl", "--trace-all");
        Assert.Equal(0, run.Exit);
        Assert.Matches(@"decide \S+, at level 1\n[\s\S]*learn L1: .*@\d.*first UIP is .*\n *backjump", run.Out);
    }

    /// <summary>It knows the rules of propagation and resolution, and nothing of the solver.</summary>
    private sealed class Replay
    {
        private readonly List<SolverStep> trail = [];
        private readonly List<Literal[]> learned = [];
        private HashSet<Literal> derived = [];
        private SolverStep last;

        public List<Literal[]> Given { get; } = [];

        public void Check(SolverStep step, HashSet<StepKind> seen)
        {
            seen.Add(step.Kind);
            // Assumptions count as level 0, and a jump there may take them back too.
            if (last is { Kind: StepKind.Backjump, Depth: > 0 })
                Assert.Equal((StepKind.Propagate, trail.Count), (step.Kind, step.Position));
            last = step;
            step.ApplyTo(trail);
            Literal[] clause = step.Clause?.Literals ?? [];
            if (step.Kind == StepKind.Learn)
                learned.Add(clause);
            if (step.Clause is { } cited)
                Assert.Equal((cited.IsLearned ? learned : Given)[cited.Index], clause);
            switch (step.Kind)
            {
                case StepKind.Propagate:
                    Assert.Equal([step.Literal], clause.Where(literal => !IsFalse(literal)).Distinct());
                    break;
                case StepKind.Conflict:
                    Assert.All(clause, literal => Assert.True(IsFalse(literal)));
                    derived = [.. clause];
                    break;
                case StepKind.Resolve:
                    Assert.True(derived.Remove(!step.Literal) && clause.Contains(step.Literal));
                    derived.UnionWith(clause.Except([step.Literal]));
                    AssertLeaves(step.Result, onlyUnits: true);
                    break;
                case StepKind.Backjump:
                    var levels = learned[^1].Select(literal => Origin(literal).Depth).Append(0);
                    Assert.Equal(levels.OrderDescending().ElementAt(1), step.Depth);
                    goto case StepKind.Restart;
                case StepKind.Restart:
                    trail.RemoveAll(each => each.Depth > step.Depth);
                    break;
                case StepKind.Minimize:
                    AssertLeaves(step.Result, onlyUnits: false);
                    break;
                case StepKind.Learn:
                    AssertLeaves(clause, onlyUnits: true);
                    Assert.Equal([!step.Literal], clause.Where(literal => Origin(literal).Depth == step.Depth));
                    break;
            }
        }

        private bool IsFalse(Literal literal) => trail.Exists(each => each.Literal == !literal);

        private SolverStep Origin(Literal falseLiteral) => trail.Single(each => each.Literal == !falseLiteral);

        /// <summary>A literal may go if its reasons make it false, given those that stay or given none.</summary>
        private void AssertLeaves(Literal[] result, bool onlyUnits)
        {
            Assert.Subset(derived, result.ToHashSet());
            Assert.All(derived.Except(result), literal => Assert.True(IsImplied(literal)));
            derived = [.. result];

            bool IsImplied(Literal literal) =>
                (!onlyUnits && result.Contains(literal))
                || Origin(literal).Clause?.Literals.Where(each => each != !literal).All(IsImplied) == true;
        }
    }
}
