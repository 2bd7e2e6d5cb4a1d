using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Tests.Checker;

public sealed class ProofTests : IDisposable
{
    private const string Square = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_refutation_of_a_random_formula_is_accepted()
    {
        int proofs = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            var formula = SampleFormulas.ThreeSat(seed, variables: 3 + (seed % 40));
            formula.Add(SampleFormulas.Literals(new SeededRandom((ulong)seed), 3, seed % 3));
            if (Refute(formula) is not { } proof)
                continue;
            Assert.Equal(new Run(0, "s VERIFIED\n", ""), Run.WithInput(proof, "check-proof", scratch["f.cnf"], "-"));
            proofs++;
        }
        Assert.InRange(proofs, 60, 119);
    }

    [Fact]
    public void A_long_proof_with_deletions_is_accepted_and_not_without_any_one_of_its_last_hints()
    {
        string proof = Refute(SampleFormulas.Pigeonhole(7))!;
        Assert.Contains(" d ", proof);
        Assert.Equal(0, Run.WithInput(proof, "check-proof", scratch["f.cnf"], "-").Exit);

        int start = proof.TrimEnd().LastIndexOf('\n') + 1;
        string[] last = proof[start..].Trim().Split(' ');
        Assert.All(Enumerable.Range(2, last.Length - 3), dropped =>
            Assert.Equal(
                1,
                Run.WithInput(
                    proof[..start] + string.Join(' ', last.Where((_, index) => index != dropped)),
                    "check-proof",
                    scratch["f.cnf"],
                    "-"
                ).Exit
            )
        );
    }

    [Theory]
    [InlineData("5 2 0 1 2 0\n6 0 5 3 4 0\n", "s VERIFIED")]
    [InlineData(
        "c a definition, by RAT\n5 9 -1 0 0\n6 -9 1 0 -5 0\n7 2 0 1 2 0\n7 d 1 2 0\n8 0 7 3 4 0\n",
        "s VERIFIED"
    )]
    [InlineData("5 2 0 1 0\n6 0 5 3 4 0\n", "<stdin>:1:10: the hints of clause 5 do not lead to a conflict")]
    [InlineData("5 0 1 2 0\n", "hint 1 is neither unit nor false")]
    [InlineData("5 2 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n", "clause 3 does not exist")]
    [InlineData("5 2 0 5 0\n", "clause 5 does not exist")]
    [InlineData("4 2 0 1 2 0\n", "does not have a higher number")]
    [InlineData("5 9 0 0\n6 -9 0 0\n7 0 5 6 0\n", "the hints of clause 6")]
    [InlineData("5 2 0 1 2 0\n", "without the empty clause")]
    [InlineData("5 2 0 1 2 0\n6 0 5 3 4", "ends in the middle")]
    [InlineData("a\u0002\u0004", "only text is read")]
    public void Each_step_must_follow_from_its_hints(string proof, string verdict)
    {
        var run = Run.WithInput(proof, "check-proof", scratch.Write("f.cnf", Square), "-");
        Assert.Equal(verdict == "s VERIFIED" ? 0 : 1, run.Exit);
        Assert.Contains(verdict, run.Out);
    }

    [Fact]
    public void The_zero_after_a_percent_sign_is_not_an_empty_clause() =>
        Assert.Equal(
            1,
            Run.WithInput("3 0 2 0\n", "check-proof", scratch.Write("f.cnf", "p cnf 1 1\n1 0\n%\n0\n"), "-").Exit
        );

    private string? Refute(Cnf formula)
    {
        using (var writer = new StreamWriter(scratch["f.cnf"]))
            DimacsWriter.Write(writer, formula);
        return Run.Plan("sat", scratch["f.cnf"], "--proof", scratch["f.lrat"]).Exit == 20
            ? File.ReadAllText(scratch["f.lrat"])
            : null;
    }
}
