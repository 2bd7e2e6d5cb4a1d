using BlocksPlanner.Checker;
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

    [Theory]
    [InlineData("61 0a 04 00 02 04 00 64 02 04 00 61 0c 00 0a 06 08 00", 0)]
    [InlineData("61 05 04 00 02 04 00 61 06 00 0a 06 08 00", 0)]
    [InlineData("61 0a 04 00 02 00 61 0c 00 0a 06 08 00", 1)]
    [InlineData("61 80 02 04 00 02 04 00 61 82 02 00 80 02 06 08 00", 0)]
    [InlineData("61 0a 04 00 02 04 00 7a", 2)]
    [InlineData("61 04 00 61 00", 2)]
    public void Binary_lrat_is_checked_and_binary_drat_is_named(string bytes, int exit) =>
        Assert.Equal(
            exit,
            Run.WithInput(
                Convert.FromHexString(bytes.Replace(" ", "")),
                "check-proof",
                scratch.Write("f.cnf", Square),
                "-"
            ).Exit
        );

    [Theory]
    [InlineData("5 2 0 1 2 0\n6 0 5 3 4 0\n", Square, "The formula comes first")]
    [InlineData("5 2 0 1 2 0\n5 d 1 0\n6 0 5 3 4 0\n", Square, "The formula comes first")]
    [InlineData(Square, "2 0\n0\n", "DRAT")]
    [InlineData(Square, "d 1 2 0\n0\n", "DRAT")]
    [InlineData(Square, "5 2 0 1 two 0\n", "1:9: expected a number")]
    [InlineData("p dnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n", "5 2 0 1 2 0\n6 0 5 3 4 0\n", "expected 'p cnf")]
    [InlineData("p cnf 1 2\n1 0\nc hidden\r-1 0\n", "3 0 1 2 0\n", "lone carriage return")]
    public void What_cannot_be_read_is_not_a_wrong_proof(string formula, string proof, string message)
    {
        var run = Run.WithInput(proof, "check-proof", scratch.Write("f.cnf", formula), "-");
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void The_checker_and_the_solver_give_every_file_the_same_meaning()
    {
        string[] pieces =
        [
            "1 ",
            "-2 ",
            "+3 ",
            "0",
            "0\n",
            "0\n",
            "\n",
            "\r",
            "\r\n",
            "\t",
            " ",
            "c",
            "c note ",
            "C",
            "%",
            "\u001a",
            "\0",
            "-",
            "p cnf 3 2\n",
            "p cnf 3 2",
            "P CNF ",
            "p dnf 3 2\n",
            "p cnf\n",
            "2147483648 ",
            "x",
            "\f",
        ];
        int read = 0;
        for (ulong seed = 0; seed < 20_000; seed++)
        {
            var random = new SeededRandom(seed);
            string text =
                (seed % 2 == 0 ? "p cnf 3 2" : "")
                + string.Concat(Enumerable.Range(0, random.Below(9)).Select(_ => pieces[random.Below(pieces.Length)]));
            string? solver = ClausesOf(text, stream =>
            {
                var file = new DimacsReader(stream, default).Read();
                return Enumerable
                    .Range(0, file.Formula.ClauseCount)
                    .Select(index => file.Formula[index].ToArray().Select(file.NumberOf));
            });
            Assert.Equal(
                (text, solver),
                (text, ClausesOf(text, stream => FormulaFile.ReadClauses(new TokenReader(stream, default))))
            );
            read += solver is null or "" ? 0 : 1;
        }
        Assert.InRange(read, 1000, 19_000);

        static string? ClausesOf(string text, Func<Stream, IEnumerable<IEnumerable<int>>> read)
        {
            try
            {
                return string.Concat(
                    read(new MemoryStream(Run.Utf8(text))).Select(clause => $"({string.Join(' ', clause)})")
                );
            }
            catch (Exception error) when (error is CheckException or DimacsException)
            {
                return null;
            }
        }
    }

    [Theory, InlineData("gzip"), InlineData("xz"), InlineData("bzip2"), Trait("Runs", "Process")]
    public void Packed_files_are_read_whole_or_refused(string packer)
    {
        scratch.Write("a", Square[..16]);
        scratch.Write("b", Square[16..] + "\u001a");
        string pack = Repository.Program(packer);
        var run = Run.Shell(
            scratch,
            $"({pack} <a; {pack} <b) >f; plan sat f --proof p; {pack} <p | plan check-proof f -; "
                + "head -c $(($(wc -c <f) - 9)) f | plan sat"
        );
        Assert.Equal(
            new Run(2, "s UNSATISFIABLE\ns VERIFIED\n", $"<stdin>: the {packer} data is damaged or cut short\n"),
            run
        );
    }

    [Theory, InlineData("sat"), InlineData("-")]
    public void Another_packing_is_named(string command) =>
        Assert.Contains("packed with zstd", Run.WithInput([0x28, 0xB5, 0x2F, 0xFD, 0, 0, 0], command).Error);

    private string? Refute(Cnf formula)
    {
        using (var writer = new StreamWriter(scratch["f.cnf"]))
            DimacsWriter.Write(writer, formula, [], default);
        return Run.Plan("sat", scratch["f.cnf"], "--proof", scratch["f.lrat"]).Exit == 20
            ? File.ReadAllText(scratch["f.lrat"])
            : null;
    }
}
