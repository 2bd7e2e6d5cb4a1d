using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Solver;

public class SolverAgreementTests
{
    public static TheoryData<string> Solvers => [.. SolverCatalog.All.Select(kind => kind.Name)];

    [Theory, MemberData(nameof(Solvers))]
    public void Random_sequences_of_clauses_and_assumptions_agree_with_brute_force(string name)
    {
        HashSet<Answer> answers = [];
        for (ulong seed = 0; seed < 400; seed++)
        {
            var (random, solver, formula) = (new SeededRandom(seed), SolverCatalog.Find(name)!.Create(), new Cnf());
            for (int round = 0; round < 9; round++)
            {
                Assert.Equal(formula.NewVariable(), solver.NewVariable());
                for (int count = random.Below(round + 2); count > 0; count--)
                {
                    var clause = SampleFormulas.Literals(
                        random,
                        formula.VariableCount,
                        random.Below(200) == 0 ? 0 : 2 + random.Below(3)
                    );
                    formula.Add(clause);
                    solver.Add(clause);
                }
                answers.Add(
                    CheckOneCall(
                        solver,
                        formula,
                        SampleFormulas.Literals(random, formula.VariableCount, random.Below(5))
                    )
                );
            }
        }
        Assert.Equal(2, answers.Count);
    }

    [Fact]
    public void All_solvers_agree_on_formulas_too_large_for_brute_force()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var formula = SampleFormulas.ThreeSat(seed, variables: 50);
            Assert.Single(SolverCatalog.All.Select(kind => formula.SolveWith(kind.Create(), default)).Distinct());
        }
    }

    [Fact]
    public void Cdcl_keeps_its_models_right_through_restarts_and_forgetting()
    {
        int models = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            var (formula, solver) = (SampleFormulas.ThreeSat(seed, variables: 170), SolverCatalog.Cdcl.Create());
            if (formula.SolveWith(solver, default) != Answer.Satisfiable)
                continue;
            Assert.Null(formula.FindFalseClause(solver.IsTrue));
            models++;
        }
        Assert.NotEqual(0, models);
    }

    [Theory, InlineData(2), InlineData(5)]
    public void A_portfolio_agrees_with_one_solver_and_gives_true_cores(int threads)
    {
        HashSet<Answer> answers = [];
        for (int seed = 0; seed < 6; seed++)
        {
            var (formula, random) = (SampleFormulas.ThreeSat(seed, variables: 160), new SeededRandom((ulong)seed));
            ISatSolver one = SolverCatalog.Cdcl.Create(), many = SolverCatalog.CdclOn(threads).Create();
            formula.CopyTo(one, default);
            formula.CopyTo(many, default);
            for (int count = 3; count >= 0; count--)
            {
                var assumptions = SampleFormulas.Literals(random, formula.VariableCount, count);
                var answer = many.Solve(assumptions, ISatSolver.NoBudget, CancellationToken.None);
                answers.Add(answer);
                if (answer == Answer.Satisfiable)
                    Assert.True(formula.FindFalseClause(many.IsTrue) is null && assumptions.All(many.IsTrue));
                else
                    Assert.Equal(
                        answer,
                        one.Solve([.. many.FailedAssumptions], ISatSolver.NoBudget, CancellationToken.None)
                    );
            }
        }
        Assert.Equal([Answer.Satisfiable, Answer.Unsatisfiable], answers.Order());
    }

    [Theory, MemberData(nameof(Solvers))]
    public void A_cancelled_call_claims_nothing_and_the_next_one_answers(string name)
    {
        var solver = SolverCatalog.Find(name)!.Create();
        SampleFormulas.Pigeonhole(5).CopyTo(solver, default);
        Assert.Equal(Answer.Unknown, solver.Solve([], ISatSolver.NoBudget, new CancellationToken(canceled: true)));
        Assert.Equal(Answer.Unknown, solver.Solve([], conflictBudget: 2, CancellationToken.None));
        Assert.Equal(Answer.Unsatisfiable, solver.Solve([], ISatSolver.NoBudget, CancellationToken.None));
        Assert.True(solver.Statistics.Conflicts > 2);
    }

    [Theory, MemberData(nameof(Solvers))]
    public void A_search_a_hundred_thousand_decisions_deep_does_not_overflow_the_stack(string name)
    {
        var formula = new Cnf();
        for (int pair = 0; pair < 100_000; pair++)
        {
            var (first, second) = (formula.NewVariable(), formula.NewVariable());
            formula.Add(first, second);
            formula.Add(!first, !second);
        }
        var solver = SolverCatalog.Find(name)!.Create();
        Assert.Equal(Answer.Satisfiable, formula.SolveWith(solver, default));
        Assert.Null(formula.FindFalseClause(solver.IsTrue));
    }

    private static Answer CheckOneCall(ISatSolver solver, Cnf formula, Literal[] assumptions)
    {
        var answer = solver.Solve(assumptions, ISatSolver.NoBudget, CancellationToken.None);
        Assert.Equal(formula.HasModelByBruteForce(assumptions) ? Answer.Satisfiable : Answer.Unsatisfiable, answer);
        if (answer == Answer.Satisfiable)
        {
            Assert.Null(formula.FindFalseClause(solver.IsTrue));
            Assert.All(assumptions, assumption => Assert.True(solver.IsTrue(assumption)));
        }
        else
        {
            Assert.Subset(assumptions.ToHashSet(), solver.FailedAssumptions.ToHashSet());
            Assert.False(formula.HasModelByBruteForce(solver.FailedAssumptions));
        }
        return answer;
    }
}
