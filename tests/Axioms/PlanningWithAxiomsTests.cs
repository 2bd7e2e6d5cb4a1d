using System.Text.Json;

namespace BlocksPlanner.Tests.Axioms;

/// <summary>An axiom file serves wherever the name of an encoding does.</summary>
public sealed class PlanningWithAxiomsTests : IDisposable
{
    private static readonly string Sussman = Repository.Example("sussman.yaml");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Shipped => [.. UserEncoding.ShippedNames];

    public static TheoryData<string> Solvers => [.. Planner.SolverNames];

    private string Mine => scratch.Write("mine.axioms", AxiomSamples.Right);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_shipped_encodings_are_the_files_of_the_folder()
    {
        string[] files = [.. Directory.GetFiles(Path.Combine(Repository.Root, "encodings"), "*.axioms").Order()];
        Assert.Equal(files.Select(Path.GetFileNameWithoutExtension), UserEncoding.ShippedNames);
        Assert.Equal(files.Select(File.ReadAllText), UserEncoding.ShippedNames.Select(UserEncoding.ShippedText));
    }

    [Theory, MemberData(nameof(Shipped))]
    public void A_shipped_encoding_agrees_with_breadth_first_search(string name)
    {
        List<int?> lengths = [];
        for (int seed = 0; seed < (LongerRound.IsOn ? 200 : 24); seed++)
        {
            var problem = SampleProblems.Small(seed, name is "classical" or "explanatory" or "disjunction" ? 4 : 5);
            if (name == "control")
                problem = problem with { Goal = new Goal(problem.Count, problem.Goal.Placements, []) };
            var result = problem.Solve(name);
            lengths.Add(BreadthFirst.ShortestLength(problem));
            Assert.Equal((seed, true, lengths[^1]), (seed, result.IsSettled, result.Length));
        }
        Assert.InRange(lengths.Count(length => length >= 3), 4, int.MaxValue);
    }

    [Fact]
    public void Axioms_that_reason_from_the_goal_refuse_a_clear_block_that_the_placements_do_not_imply()
    {
        const string Partial = "initial: [[A, B]]\ngoal: {A: table}\nclear: [A]";
        var run = Run.WithInput(Partial, "-", "--encoding", "control");
        Assert.Equal(2, run.Exit);
        Assert.Contains("goal(x, y), which cannot say that a block must end clear", run.Error);
        Assert.Equal(0, Run.WithInput(Partial, "-", "--encoding", "two-argument").Exit);
        Assert.Equal(0, Run.WithInput(Partial.Replace("}", ", B: table}"), "-", "--encoding", "control").Exit);
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Each_solver_plans_with_an_axiom_file(string solver)
    {
        var run = Run.Plan(Sussman, "--encoding", Mine, "--solver", solver);
        Assert.Equal($"3 moves, proven shortest ({Mine} encoding, {solver} solver)", run.Lines[^1]);
    }

    [Fact]
    public void An_outside_solver_plans_with_an_axiom_file()
    {
        string command = $"'{Repository.Program("cadical")}' -q {{}}";
        var run = Run.Plan(Sussman, "--encoding", Mine, "--solver-command", command);
        Assert.StartsWith("3 moves, proven shortest", run.Lines[^1]);
    }

    [Fact]
    public void A_classic_PDDL_problem_is_planned_with_an_axiom_file()
    {
        string[] problem = [Repository.Example("pddl/domain.pddl"), Repository.Example("pddl/sussman.pddl")];
        Assert.Equal(0, Run.Plan([.. problem, "--encoding", Mine, "-o", scratch["found.plan"]]).Exit);
        Assert.Equal(6, File.ReadLines(scratch["found.plan"]).Count(line => line.StartsWith('(')));
        Assert.Equal(0, Run.Plan(["validate", .. problem, scratch["found.plan"]]).Exit);
    }

    [Theory]
    [InlineData("two-arms.yaml", "arms")]
    [InlineData("weights.yaml", "costs")]
    [InlineData("three-places.yaml", "named places")]
    public void An_axiom_file_refuses_all_but_the_unlimited_table_with_one_hand(string problem, string what)
    {
        var run = Run.Plan(Repository.Example(problem), "--encoding", "split");
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains($"the split encoding knows nothing of {what}. Try --encoding", run.Error);
    }

    [Theory]
    [InlineData(AxiomSamples.NoFrame, "is no plan")]
    [InlineData(AxiomSamples.Shy, "it has no model of 3 steps, and there is a plan of so many moves")]
    public void A_run_with_a_wrong_encoding_prints_no_plan_and_names_the_check(string text, string fault)
    {
        var run = Run.Plan(Sussman, "--encoding", scratch.Write("wrong.axioms", text));
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(fault, run.Error);
        Assert.Contains("run plan check-encoding", run.Error);
    }

    [Fact]
    public void A_wrong_encoding_spoils_only_its_own_row_of_a_comparison()
    {
        string wrong = scratch.Write("wrong.axioms", AxiomSamples.NoFrame);
        var run = Run.Plan("compare", Sussman, "--encoding", $"direct,{wrong},{Mine}", "--format", "csv");
        Assert.Equal(2, run.Exit);
        Assert.Equal(["optimal,3", "wrong,", "optimal,3"],
            run.Lines[1..].Select(line => string.Join(',', line.Split(',')[3..5])));
    }

    [Fact]
    public void The_trace_names_the_authors_axioms_and_variables()
    {
        var run = Run.Plan(Sussman, "--encoding", "split", "--trace");
        Assert.Matches(@"propagate .*, by (arrivals|departures): .*object\([ABC]\)@\d", run.Out + run.Error);
    }

    [Fact]
    public void The_formula_as_text_has_each_axiom_with_its_count_and_its_line()
    {
        var run = Run.Plan("encode", Sussman, "--encoding", Mine, "--moves", "1", "--format", "text");
        Assert.Contains("\nexclusion, 36 clauses: line 6: atmostone x in blocks, z in supports where", run.Out);
        Assert.Contains("\nframe axioms, 18 clauses: line 8: ", run.Out);
        Assert.Contains("move(C,table)@0", run.Out);
    }

    [Theory]
    [InlineData("2", 20)]
    [InlineData("3", 10)]
    public void The_formula_as_DIMACS_is_satisfiable_from_the_shortest_length_on(string moves, int exit)
    {
        string formula = Run.Plan("encode", Sussman, "--encoding", Mine, "--moves", moves).Out;
        Assert.Equal(exit, Run.WithInput(formula, "sat").Exit);
    }

    [Fact]
    public void A_model_is_listed_by_the_names_in_the_comments()
    {
        const string Formula = "c 1 rain\nc 2 sun\nc 3 wet_street\np cnf 3 3\n1 0\n-1 -2 0\n-1 3 0\n";
        var (plain, named) = (Run.WithInput(Formula, "sat"), Run.WithInput(Formula, "sat", "--names"));
        Assert.Equal(10, named.Exit);
        Assert.StartsWith(plain.Out, named.Out);
        Assert.DoesNotContain("rain", plain.Out);
        Assert.Contains("rain", named.Out);
        Assert.Contains("wet_street", named.Out);
        Assert.DoesNotContain("sun", named.Out);
    }

    [Fact]
    public void The_names_of_a_model_of_our_own_DIMACS_show_the_plan()
    {
        string formula = Run.Plan("encode", Sussman, "--encoding", "two-argument", "--moves", "3").Out;
        var moves = Run.WithInput(formula, "sat", "--names").Lines.Where(line => line.Contains("move("));
        Assert.Equal(["(2,0)@0", "(3,2)@1", "(1,3)@2"], moves.Select(line => line[^7..]));
    }

    [Fact]
    [Trait("Runs", "Process")]
    public void A_batch_is_planned_with_an_axiom_file()
    {
        using var folder = Scratch.WithExamples();
        folder.Write("mine.axioms", AxiomSamples.Right);
        var run = Run.Shell(folder, "plan batch problems/sussman.yaml --encoding mine.axioms");
        var row = JsonSerializer.Deserialize<JsonElement>(Assert.Single(run.Lines));
        Assert.Equal(["optimal", "3", "mine.axioms"],
            "status length encoding".Split().Select(key => $"{row.GetProperty(key)}"));
    }

    [Fact]
    public void A_batch_notices_that_its_axiom_file_was_edited()
    {
        string[] batch = ["batch", Sussman, "--encoding", Mine, "-o", scratch["results.jsonl"], "--resume"];
        Run.Plan(batch);
        Assert.DoesNotContain("--encoding was", Run.Plan(batch).Error);
        scratch.Write("mine.axioms", UserEncoding.ShippedText("split"));
        Assert.Contains("--encoding was", Run.Plan(batch).Error);
    }

    [Fact]
    public void An_encoding_without_a_model_gets_no_plan_of_ours()
    {
        var options = new PlannerOptions { UserEncoding = UserEncoding.Parse("step never: false") };
        Assert.False(Planner.Solve(ProblemFile.Load(Sussman), options with { MaxMoves = 2 }).HasPlan);
        Assert.Throws<InputException>(() =>
            Planner.Solve(ProblemFile.Load(Sussman), options with { Objective = PlanObjective.Any }));
    }

    [Theory, InlineData("--encoder-command"), InlineData("--solver-command")]
    public void The_output_does_not_replace_the_program_of_a_command(string option)
    {
        string program = scratch.Write("my program.py", "print()");
        Assert.Equal(2, Run.Plan(Sussman, option, $"python3 '{program}'", "-o", program).Exit);
        Assert.Equal("print()", File.ReadAllText(program));
    }

    [Fact]
    public void A_certificate_is_verified_without_the_axiom_file()
    {
        Assert.Equal(0, Run.Plan(Sussman, "--encoding", Mine, "--certificate", scratch["proof"]).Exit);
        File.Delete(Mine);
        Assert.StartsWith("accepted", Run.Plan("verify", Sussman, scratch["proof"]).Out);
    }

    [Theory]
    [InlineData("PROBLEM --encoding FILE")]
    [InlineData("encode PROBLEM --moves 1 --encoding FILE")]
    [InlineData("compare PROBLEM --encoding FILE")]
    [InlineData("batch PROBLEM --encoding FILE")]
    [InlineData("check-encoding FILE")]
    [InlineData("PROBLEM")]
    public void The_output_does_not_replace_an_axiom_file(string command)
    {
        string path = Mine;
        var words = command.Split().Select(word => word switch { "PROBLEM" => Sussman, "FILE" => path, _ => word });
        var run = Run.Plan([.. words, "-o", path]);
        Assert.Equal((2, AxiomSamples.Right), (run.Exit, File.ReadAllText(path)));
        Assert.StartsWith(path, run.Error);
    }
}
