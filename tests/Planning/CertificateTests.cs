using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Planning;

public sealed class CertificateTests : IDisposable
{
    private static readonly string Ring = Repository.Example("three-way-deadlock.yaml"),
        Large = Repository.Example("random-100.yaml");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Encodings => [.. SampleProblems.Encodings];

    private string Folder => scratch["evidence"];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Encodings))]
    public void Every_answer_has_a_certificate_that_verifies(string encoding)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            string problem = scratch.Write("p.json", SampleProblems.Small(seed, 5).ToText());
            Assert.InRange(
                Run.Plan(
                    problem,
                    "--encoding",
                    encoding,
                    "--solver",
                    seed % 4 == 3 ? "dpll" : "cdcl",
                    "--certificate",
                    Folder
                ).Exit,
                0,
                1
            );
            Assert.StartsWith("accepted", Run.Plan("verify", problem, Folder).Out);
        }
    }

    [Theory, InlineData("three-stacks.yaml"), InlineData("pddl/in-hand.pddl"), InlineData("random-300.yaml")]
    public void An_example_has_a_certificate_that_verifies(string name) =>
        AssertCertified(Repository.Example(name));

    [Fact]
    public void Public_problems_have_certificates_that_verify() =>
        Assert.All(
            Repository.KnownAnswers("yaml").Where(row => Regex.IsMatch(row[0], "ipc2000|easy|medium|hard-0")),
            row => AssertCertified(row[0])
        );

    [Theory]
    [InlineData("direct", "proof.lrat", @" \d+ 0\n\z", " 0\n", "do not lead to a conflict")]
    [InlineData("direct", "formula.cnf", @"\z", "0\n", "not the problem's formula")]
    [InlineData(
        "direct",
        "plan.txt",
        @"\z",
        "move blue from left to table\nmove blue from table to left\n",
        "does not have the 4 moves"
    )]
    [InlineData("direct", "plan.txt", @"\A.*\n", "", "is not a plan")]
    [InlineData("direct", "certificate.json", "optimal", "unsolvable", "nothing rules one out")]
    [InlineData("deadlock", "deadlock.proof", @"cycle (\d) (\d) (\d)", "cycle $1 $3 $2", "does not wait for")]
    [InlineData("deadlock", "deadlock.proof", @"cycle (\d) (\d) (\d)", "cycle $1 $2", "does not wait for")]
    [InlineData("deadlock", "deadlock.proof", @"core .*\n", "$0$0", "counted twice")]
    [InlineData("deadlock", "deadlock.proof", @"(?s)tangle.*", "$0$0", "counted twice")]
    [InlineData(
        "deadlock",
        "deadlock.proof",
        @"(core \d+) \d",
        "$1",
        "does not say that one of the core's terms is true"
    )]
    [InlineData("deadlock", "deadlock.proof", @"(?s)core.*", "", "the evidence shows only that 3 moves are needed")]
    [InlineData("deadlock", "deadlock.proof", "self 0", "self 2 0", "does not wait for")]
    [InlineData("deadlock", "deadlock.proof", "core", "clique 1 2 0\ncore", "does not wait for")]
    [InlineData("deadlock", "deadlock.proof", "core", "lemma 900 1 0 0\ncore", "do not lead to a conflict")]
    public void A_damaged_certificate_is_rejected(
        string encoding,
        string file,
        string pattern,
        string replacement,
        string reason
    )
    {
        Run.Plan(Ring, "--encoding", encoding, "--certificate", Folder);
        Edit(file, pattern, replacement);
        AssertRejected(Ring, reason);
    }

    [Fact]
    public void A_lemma_without_its_last_hint_is_rejected()
    {
        Run.Plan(Repository.Example("random-300.yaml"), "--certificate", Folder);
        Edit("deadlock.proof", @"(lemma .*) \d+ 0\n", "$1 0\n");
        AssertRejected(Repository.Example("random-300.yaml"), "do not lead to a conflict");
    }

    [
        Theory,
        InlineData("direct", "not the problem's formula"),
        InlineData("deadlock", "the evidence shows only that 4 moves are needed, and the plan has 6")
    ]
    public void A_longer_plan_is_rejected_even_if_its_length_is_stated(string encoding, string reason)
    {
        Run.Plan(Ring, "--encoding", encoding, "--certificate", Folder);
        Edit("plan.txt", @"\z", "move blue from left to table\nmove blue from table to left\n");
        Edit("certificate.json", "\"length\": 4", "\"length\": 6");
        AssertRejected(Ring, reason);
    }

    [Fact]
    public void A_certificate_for_another_problem_is_rejected()
    {
        Run.Plan(Ring, "--encoding", "deadlock", "--certificate", Folder);
        AssertRejected(Large, "another problem");
        // The same blocks and a goal that the same plan meets, but with a shorter plan.
        AssertRejected(
            scratch.Write("easier.yaml", File.ReadAllText(Ring).Replace("  - [right, green]", "")),
            "deadlock.proof"
        );
    }

    [Fact]
    public void A_later_format_version_is_not_guessed_at()
    {
        Run.Plan(Ring, "--certificate", Folder);
        Edit("certificate.json", "\"version\": 1", "\"version\": 2");
        Assert.Equal(2, Run.Plan("verify", Ring, Folder).Exit);
    }

    [Fact]
    public void A_run_cut_short_leaves_no_certificate_and_touches_no_other_file()
    {
        string mine = scratch.Write("evidence/notes.txt", "mine");
        Run.Plan(Large, "--certificate", Folder);
        Assert.Equal(3, Run.Plan(Large, "--certificate", Folder, "--time-limit", "0").Exit);
        Assert.Equal([mine], Directory.GetFileSystemEntries(Folder));

        scratch.Write("evidence/plan.txt", "mine");
        Assert.Contains("would be overwritten", Run.Plan(Large, "--certificate", Folder).Error);
    }

    [Fact]
    public void A_search_that_is_interrupted_as_its_bound_meets_its_plan_writes_no_certificate()
    {
        using var interrupt = new CancellationTokenSource();
        var options = new PlannerOptions
        {
            Encoding = "deadlock",
            OnLength = row =>
            {
                if (row.Steps == 2)
                    interrupt.Cancel();
            },
        };
        var made = Planner.Certify(
            ProblemFile.Load(Repository.Example("deadlock.yaml")),
            Folder,
            options,
            interrupt.Token
        );
        Assert.Equal((PlanStatus.Optimal, "the search was interrupted"), (made.Result.Status, made.Reason));
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Neither_a_mistyped_problem_nor_the_output_harms_a_certificate()
    {
        AssertCertified(Ring);
        Assert.Equal(2, Run.Plan("missing.yaml", "--certificate", Folder).Exit);
        Assert.Equal(2, Run.Plan(Ring, "--certificate", Folder, "-o", Path.Combine(Folder, "plan.txt")).Exit);
        Assert.Equal(0, Run.Plan("verify", Ring, Folder).Exit);
    }

    private void AssertCertified(string problem)
    {
        Assert.Equal(0, Run.Plan(problem, "--certificate", Folder).Exit);
        Assert.StartsWith("accepted", Run.Plan("verify", problem, Folder).Out);
    }

    private void AssertRejected(string problem, string reason)
    {
        var run = Run.Plan("verify", problem, Folder);
        Assert.Contains(reason, run.Out);
        Assert.Equal(1, run.Exit);
    }

    private void Edit(string file, string pattern, string replacement)
    {
        string path = Path.Combine(Folder, file), text = File.ReadAllText(path);
        Assert.Matches(pattern, text);
        File.WriteAllText(path, new Regex(pattern).Replace(text, replacement, count: 1));
    }
}
