using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Tests.Solver;

public class AtMostOneTests
{
    private const int Size = AtMostOneFinder.SmallestGroup;

    [Theory, InlineData(Size - 1, 1), InlineData(Size, 1), InlineData(Size + 9, 1), InlineData(Size, 2)]
    public void A_shuffled_clique_becomes_a_group_if_it_is_large_enough(int size, int repeats)
    {
        var pairs = Enumerable.Repeat(Pairs(Variables(size)), repeats).SelectMany(each => each).ToArray();
        var random = new SeededRandom(1);
        int stored = CountStored(pairs.OrderBy(_ => random.Below(int.MaxValue)));
        Assert.Equal(size < Size ? pairs.Length : 0, stored);
    }

    [Fact]
    public void The_rows_and_the_columns_of_a_square_all_become_groups()
    {
        var rows = Variables(Size * Size).Chunk(Size).ToArray();
        var columns = Enumerable.Range(0, Size).Select(column => rows.Select(row => row[column]).ToArray());
        Assert.Equal(0, CountStored(rows.Concat(columns).SelectMany(Pairs)));
    }

    [Fact]
    public void Two_literals_may_both_be_true_if_theirs_is_the_one_clause_that_a_clique_lacks()
    {
        var members = Variables(Size + 2);
        var pairs = Pairs(members).ToArray();
        for (int missing = 0; missing < pairs.Length; missing += 101)
        {
            var (formula, solver) = (SampleFormulas.Empty(members.Length), new CdclSolver());
            foreach (var pair in pairs.Where((_, index) => index != missing))
                formula.Add(pair);
            formula.CopyTo(solver, default);
            foreach (var (index, pair) in pairs.Index())
            {
                var answer = solver.Solve([!pair[0], !pair[1]], ISatSolver.NoBudget, CancellationToken.None);
                Assert.Equal(index == missing ? Answer.Satisfiable : Answer.Unsatisfiable, answer);
            }
        }
    }

    [Theory, InlineData(1), InlineData(2)]
    public void Groups_added_between_calls_agree_with_trying_each_choice_of_members(int threads)
    {
        const int Groups = 2;
        HashSet<Answer> answers = [];
        for (ulong seed = 0; seed < 6; seed++)
        {
            var (random, formula) = (new SeededRandom(seed), new Cnf());
            var solver = threads == 1 ? new CdclSolver() : (ISatSolver)new PortfolioSolver(threads);
            List<Literal[]> groups = [];
            List<Literal[]> others = [];
            while (groups.Count < Groups)
            {
                groups.Add([.. Enumerable.Range(0, Size + 2).Select(_ => NewVariable().Is(random.Below(2) == 0))]);
                foreach (var clause in Pairs(groups[^1]).Append(groups[^1]))
                    Add(clause);
                for (int call = 0; call < 4; call++)
                {
                    others.Add([.. groups.SelectMany(group => group).Where(_ => random.Below(5) == 0)]);
                    others.Add([!Member(), !Member()]);
                    Add(others[^2]);
                    Add(others[^1]);
                    Check([.. Enumerable.Range(0, call).Select(_ => Member().Is(random.Below(2) == 0))]);
                }
            }

            Literal NewVariable()
            {
                formula.NewVariable();
                return solver.NewVariable();
            }

            Literal Member() => groups[random.Below(groups.Count)][random.Below(Size)];

            void Add(Literal[] clause)
            {
                formula.Add(clause);
                solver.Add(clause);
            }

            void Check(Literal[] assumptions)
            {
                var answer = solver.Solve(assumptions, ISatSolver.NoBudget, CancellationToken.None);
                answers.Add(answer);
                if (answer == Answer.Satisfiable)
                    Assert.True(formula.FindFalseClause(solver.IsTrue) is null && assumptions.All(solver.IsTrue));
                else
                {
                    Assert.Subset(assumptions.ToHashSet(), solver.FailedAssumptions.ToHashSet());
                    Assert.False(HasChoice(groups, [.. solver.FailedAssumptions.Select(Unit), .. others]));
                }
            }
        }
        Assert.Equal(2, answers.Count);
    }

    /// <summary>A solver that writes a proof keeps every binary clause.</summary>
    [Fact]
    public void Learning_from_groups_gives_the_answers_of_their_clauses()
    {
        HashSet<Answer> answers = [];
        for (ulong seed = 0; seed < 4; seed++)
        {
            var (random, formula) = (new SeededRandom(seed), SampleFormulas.Empty(4 * Size));
            var groups = Variables(formula.VariableCount).Chunk(Size).ToArray();
            foreach (var clause in groups.SelectMany(group => Pairs(group).Append(group)))
                formula.Add(clause);
            // Each member allows only a few members of each later group.
            foreach (var (index, own) in groups.Index())
            {
                foreach (var (member, later) in from one in own from next in groups[(index + 1)..] select (one, next))
                    formula.Add([!member, .. later.Where(_ => random.Below(10) == 0)]);
            }

            var proof = new LratWriter(TextWriter.Null, formula.ClauseCount, literal => literal.ToDimacs());
            var answer = formula.SolveWith(new CdclSolver(proof), default);
            Assert.Equal(answer, formula.SolveWith(new CdclSolver(), default));
            Assert.Equal(answer, formula.SolveWith(new PortfolioSolver(2), default));
            answers.Add(answer);
        }
        Assert.Equal(2, answers.Count);
    }

    private static Literal[] Unit(Literal literal) => [literal];

    /// <summary>Whether one true member for each group, with all its others false, can satisfy the clauses.</summary>
    private static bool HasChoice(List<Literal[]> groups, List<Literal[]> clauses)
    {
        if (groups is not [var group, .. var rest])
            return clauses is [];
        return group.Any(chosen =>
        {
            HashSet<Literal> truths = [.. group.Select(member => member.Is(member == chosen))];
            return HasChoice(rest, clauses.FindAll(clause => !truths.Overlaps(clause)));
        });
    }

    private static Literal[] Variables(int count) =>
        [.. Enumerable.Range(1, count).Select(Literal.Positive)];

    private static IEnumerable<Literal[]> Pairs(Literal[] members) =>
        members.SelectMany((one, index) => members[..index].Select(other => (Literal[])[!one, !other]));

    /// <summary>How many of the clauses are left to the database.</summary>
    private static int CountStored(IEnumerable<Literal[]> pairs)
    {
        const int Capacity = (Size * Size) + 1;
        var (arena, trail) = (new ClauseArena(), new Trail());
        var groups = new AtMostOneGroups(arena, trail);
        var propagator = new Propagator(arena, trail, groups);
        propagator.Reserve(Capacity);
        var finder = new AtMostOneFinder(new ClauseDatabase(arena, trail, propagator, tracer: null), groups);
        foreach (var pair in pairs)
            finder.Add(pair[0], pair[1]);
        finder.Flush(Capacity);
        return arena.End / (ClauseHeader.Words + 2);
    }
}
