using BlocksPlanner.Solver;

namespace BlocksPlanner.Tests.Solver;

public class SatSolverTests
{
    private static readonly int[] Variables = [1, 2, 3, 7, 50, 1000, int.MaxValue];

    [Fact]
    public void Random_sequences_of_calls_agree_with_brute_force()
    {
        for (ulong seed = 0; seed < 100; seed++)
        {
            var (random, solver, clauses) = (new SeededRandom(seed), new SatSolver(), new List<int[]>());
            for (int call = 0; call < 25; call++)
            {
                clauses.Add(Draw(1 + random.Below(4)));
                solver.AddClause(clauses[^1]);
                int[] assumed = Draw(random.Below(4));
                var result = solver.Solve(assumed);
                Assert.Equal((HasModel(assumed), !HasModel(assumed)), (result.IsSatisfiable, result.IsUnsatisfiable));
                Assert.Subset(assumed.ToHashSet(), result.FailedAssumptions.ToHashSet());
                Assert.True(result.IsSatisfiable ? Holds(assumed, result.IsTrue) : !HasModel(result.FailedAssumptions));
            }

            int[] Draw(int count) =>
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(_ => Variables[random.Below(Variables.Length)] * ((2 * random.Below(2)) - 1)),
                ];

            bool Holds(IEnumerable<int> assumed, Func<int, bool> isTrue) =>
                assumed.All(isTrue) && clauses.All(clause => clause.Any(isTrue));

            bool HasModel(IEnumerable<int> assumed) =>
                Enumerable.Range(0, 1 << Variables.Length).Any(bits =>
                    Holds(assumed, literal => ((bits >> Variables.IndexOf(Math.Abs(literal))) & 1) == 1 == literal > 0)
                );
        }
    }

    [Fact]
    public void After_a_limit_the_solver_goes_on()
    {
        using var file = File.OpenRead(Repository.Example("cnf/pigeons.cnf"));
        var solver = SatSolver.ReadDimacs(file);
        Assert.True(solver.Solve(maxConflicts: 0) is { IsSatisfiable: false, IsUnsatisfiable: false });
        Assert.Throws<InvalidOperationException>(() => solver.Solve().IsTrue(1));
        Assert.True(solver.Solve().IsUnsatisfiable);
    }

    [Fact]
    public void Dimacs_is_written_as_it_was_read_and_bad_input_is_refused()
    {
        var (text, solver) = (
            new StringWriter(),
            SatSolver.ReadDimacs(new MemoryStream("p cnf 9 2\n9 -2 0\n2 0\n"u8.ToArray()))
        );
        solver.WriteDimacs(text);
        Assert.Equal("p cnf 9 2\n9 -2 0\n2 0\n", $"{text}");
        Assert.Equal([2, 9], solver.Solve().Model);
        Assert.StartsWith(
            "2:",
            Assert
                .Throws<FormatException>(() => SatSolver.ReadDimacs(new MemoryStream("p cnf 1 1\nx 0"u8.ToArray())))
                .Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.AddClause(1, 0));
    }
}
