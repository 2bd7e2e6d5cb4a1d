using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;

namespace BlocksPlanner.Tests.Axioms;

public class AxiomClauseTests
{
    private static int Rounds => LongerRound.IsOn ? 10_000 : 600;

    [Theory]
    [InlineData("a -> b & c", 2, 0)]
    [InlineData("a & b -> c | d", 1, 0)]
    [InlineData("a | b -> c", 2, 0)]
    [InlineData("a <-> b", 2, 0)]
    [InlineData("a <-> b & c", 3, 0)]
    [InlineData("a -> (b <-> c)", 2, 0)]
    [InlineData("a | !a", 0, 0)]
    [InlineData("a & b | c & d", 5, 2)]
    [InlineData("forall x, y in blocks: q(x, y)", 9, 0)]
    [InlineData("forall x, y in blocks where x < y: q(x, y)", 3, 0)]
    [InlineData("forall x, y in supports: !on(x, y)", 9, 0)]
    [InlineData("forall x in blocks: p(x) -> a & b", 6, 0)]
    [InlineData("forall x in blocks: p(x) <-> !(exists w in blocks: on(w, x))", 9, 0)]
    [InlineData("a -> exists x in supports: p(x)", 1, 0)]
    [InlineData("atmostone x in supports: p(x)", 6, 0)]
    [InlineData("exactlyone x in supports: p(x)", 7, 0)]
    [InlineData("exists x in blocks: p(x) & r(x)", 7, 3)]
    public void An_axiom_for_three_blocks_has_the_textbooks_clauses_and_helpers(string text, int count, int helpers)
    {
        var template = Ground(text, SampleProblems.Uniform(3));
        Assert.Equal(count, template.Axioms[0].Clauses.ClauseCount);
        Assert.Equal(helpers, template.Propositions.Count(each => each.Atom is null));
    }

    [Fact]
    public void The_clauses_of_a_random_axiom_can_be_satisfied_just_where_it_is_true()
    {
        var (contingent, withHelpers) = (0, 0);
        for (int seed = 0; seed < Rounds; seed++)
        {
            var (random, values) = (new SeededRandom((ulong)seed), new Dictionary<string, bool>());
            var (problem, share) = (SampleProblems.Small(seed, 3), 0);
            var (text, holds) = new RandomAxiom(problem, random, IsTrue).Draw(depth: 2 + (seed % 3));
            var (template, solver) = (Ground(text, problem), new CdclSolver());
            for (int count = 0; count < 2 * template.Propositions.Count; count++)
                solver.NewVariable();
            template.Axioms[0].Clauses.CopyTo(solver, default);

            HashSet<bool> outcomes = [];
            for (share = 0; share <= 10; share++, values.Clear())
            {
                Literal[] assumed = [.. VariablesOf(template).Select(each => each.Variable.Is(IsTrue(each.Name)))];
                bool isSatisfiable = solver.Solve(assumed, ISatSolver.NoBudget, default) == Answer.Satisfiable;
                Assert.True(isSatisfiable == holds(), $"seed {seed}, {problem.Count} blocks: {text}");
                outcomes.Add(isSatisfiable);
            }
            contingent += outcomes.Count - 1;
            withHelpers += outcomes.Count == 2 && template.Propositions.Any(each => each.Atom is null) ? 1 : 0;

            bool IsTrue(string name) =>
                values.TryGetValue(name, out bool value) ? value : values[name] = random.Below(10) < share;
        }
        Assert.InRange(contingent, Rounds / 3, Rounds);
        Assert.InRange(withHelpers, Rounds / 10, Rounds);
    }

    [Fact]
    public void The_size_that_is_worked_out_first_is_never_below_the_number_of_clauses()
    {
        int close = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var problem = SampleProblems.Uniform(1 + (seed / 3 % 4), seed);
            string text = new RandomAxiom(problem, new((ulong)seed), _ => false).Draw(depth: 1 + (seed % 3)).Text;
            var (axiom, clauses) = Ground(text, problem).Axioms[0];
            double size = AxiomSize.Of(axiom.Formula, problem.Count);
            Assert.True(clauses.ClauseCount <= size, $"{clauses.ClauseCount} > {size} for {problem.Count}: {text}");
            close += size <= 3 * clauses.ClauseCount ? 1 : 0;
        }
        Assert.InRange(close, Rounds / 8, Rounds);
    }

    private static Template Ground(string formula, Problem problem) =>
        new(new AxiomFile(new SourceText("test", $"step test:\n  {formula}")), problem, CancellationToken.None);

    private static IEnumerable<(Literal Variable, string Name)> VariablesOf(Template template) =>
        from variable in Enumerable.Range(1, 2 * template.Propositions.Count).Select(Literal.Positive)
        let meaning = Template.MeaningOf(variable)
        let each = template.Propositions[meaning.Proposition]
        where each.Atom is not null
        select (variable, $"{each.Atom?.Name}{(meaning.IsNext ? "'" : "")}({string.Join(',', each.Values)})");
}
