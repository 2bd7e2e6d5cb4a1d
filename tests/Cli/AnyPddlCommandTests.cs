using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Cli;

/// <summary>Each command on tasks that are not the blocks world.</summary>
public sealed class AnyPddlCommandTests : IDisposable
{
    /// <summary>It looks classic, but three robots together can carry a block with its load.</summary>
    private const string Crew = """
        (define (domain crew) (:requirements :typing :equality) (:types block robot)
          (:predicates (on ?x ?y - block) (ontable ?x - block) (clear ?x - block))
          (:action across :parameters (?x ?y ?z - block) :precondition (and (clear ?x) (on ?x ?y) (clear ?z) (not (= ?x ?z)))
            :effect (and (on ?x ?z) (not (on ?x ?y)) (clear ?y) (not (clear ?z))))
          (:action down :parameters (?x ?y - block) :precondition (and (clear ?x) (on ?x ?y))
            :effect (and (ontable ?x) (not (on ?x ?y)) (clear ?y)))
          (:action up :parameters (?x ?z - block) :precondition (and (clear ?x) (ontable ?x) (clear ?z) (not (= ?x ?z)))
            :effect (and (on ?x ?z) (not (ontable ?x)) (not (clear ?z))))
          (:action heave :parameters (?x ?z - block ?a ?b ?c - robot)
            :precondition (and (ontable ?x) (clear ?z) (not (= ?a ?b)) (not (= ?b ?c)) (not (= ?a ?c)))
            :effect (and (on ?x ?z) (not (ontable ?x)) (not (clear ?z)))))
        (define (problem p) (:domain crew) (:objects a b c - block r1 r2 r3 - robot)
          (:init (ontable a) (on c a) (clear c) (ontable b) (clear b)) (:goal (and (on a b) (on c a))))
        """;

    private static readonly string Arms = Repository.Example("pddl/two-arms/problem.pddl"),
        Weights = Repository.Example("pddl/weights/problem.pddl");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Json_counts_in_actions_and_has_the_cost_and_its_bound()
    {
        var json = Run.Plan(Weights, "--format", "json").Json;
        Assert.Equal(
            ["\"optimal\"", "\"actions\"", "null", "3", "51", "51"],
            "status unit moves length cost costBound".Split().Select(field => json.GetProperty(field).GetRawText())
        );
        Assert.EndsWith("; cost = 51 (general cost)\n", Run.Plan(Weights).Out);
    }

    [Fact]
    public void Recognition_holds_for_the_objects_that_the_problem_has()
    {
        Assert.Matches("road: any PDDL.*'heave'", Run.WithInput(Crew, "-", "-v").Error);
        Assert.Matches(@"^\(heave a b( r[123]){3}\)$", Run.WithInput(Crew, "-").Lines[0]);
        Assert.StartsWith("road: the blocks world", Run.WithInput(Crew.Replace(" r3 -", " -"), "-", "-v").Error);
    }

    [Fact]
    public void Evidence_about_blocks_counts_for_nothing_where_recognition_is_not_proven()
    {
        Run.WithInput(Crew.Replace(" r3 -", " -"), "-", "--certificate", scratch["c"]);
        Assert.Matches("^rejected.*there is a better plan", Run.WithInput(Crew, "verify", "-", scratch["c"]).Out);

        // The crew is of no help with this goal, so the claim is true, and is checked another way.
        string same = Crew.Replace("(and (on a b) (on c a))", "(ontable c)");
        Run.WithInput(same.Replace(" r3 -", " -"), "-", "--certificate", scratch["c"]);
        Assert.Matches("^accepted.*by a search of the states", Run.WithInput(same, "verify", "-", scratch["c"]).Out);
    }

    [Theory]
    [InlineData("search", "states.proof", @"(?m)^1 .*\n", "", "is missing")]
    [InlineData("search", "states.proof", @"(?m)^1 ", "2 ", "too great a distance")]
    [InlineData("search", "certificate.json", "optimal", "unsolvable", "states.proof")]
    [InlineData("ground", "certificate.json", "optimal", "unsolvable", "nothing rules one out")]
    [InlineData("ground", "certificate.json", "\"cost\": 51", "\"cost\": 50", "the cost claimed")]
    [InlineData("ground", "proof.lrat", @"(?s)\n.*", "\n", "without the empty clause")]
    [InlineData("ground", "formula.cnf", @"\z", "0\n", "not the problem's formula")]
    public void A_damaged_certificate_is_rejected(
        string encoding,
        string file,
        string pattern,
        string replacement,
        string reason
    )
    {
        string task = scratch.Write(
            "p.pddl",
            File.ReadAllText(Repository.Example("pddl/weights/domain.pddl"))
                + File.ReadAllText(Weights).Replace("50)", "31)").Replace("0.5)", "10)")
        );
        task = encoding == "search" ? Arms : task;
        Assert.Equal(0, Run.Plan(task, "--encoding", encoding, "--certificate", scratch["c"]).Exit);
        string text = File.ReadAllText(scratch[$"c/{file}"]);
        Assert.Matches(pattern, text);
        scratch.Write($"c/{file}", new Regex(pattern).Replace(text, replacement, count: 1));
        Assert.Matches($"^rejected: .*{reason}", Run.Plan("verify", task, scratch["c"]).Out);
    }

    [Theory, InlineData("ground"), InlineData("search")]
    public void A_certificate_does_not_vouch_for_a_dearer_plan(string encoding)
    {
        Run.Plan(Arms, "--encoding", encoding, "--certificate", scratch["c"]);
        File.AppendAllText(scratch["c/plan.txt"], "(unstack left b c)\n(stack left b c)\n");
        scratch.Write(
            "c/certificate.json",
            File.ReadAllText(scratch["c/certificate.json"]).Replace("\"length\": 4", "\"length\": 6")
        );
        Assert.Equal(1, Run.Plan("verify", Arms, scratch["c"]).Exit);
    }

    [Theory]
    [InlineData(
        "(unstack left b a)\n(unstack left d c)",
        "step 2 (line 2), '(unstack left d c)': (empty left) is false"
    )]
    [InlineData("(unstack a b a)", "'A' is not of type arm")]
    [InlineData("move b to table", "takes its domain's own actions")]
    [InlineData("", "(on B C) is false")]
    public void Validate_executes_the_domain(string plan, string reason) =>
        Assert.Contains(reason, Run.WithInput(plan, "validate", Arms, "-").Out);

    [Fact]
    public void Validate_names_the_object_for_which_a_quantifier_fails()
    {
        string task = scratch.Write(
            "p.pddl",
            Crew.Replace(
                "(and (ontable ?x) (clear ?z) (not (= ?a",
                "(and (forall (?o - block) (not (on ?o ?x))) (not (= ?a"
            )
        );
        Assert.EndsWith(
            "(forall (?o - block) (not (on ?o a))) is false for ?o = c\n",
            Run.WithInput("(heave a b r1 r2 r3)", "validate", task, "-").Out
        );
    }

    [Fact]
    public void Validate_measures_a_plan_by_its_cost() =>
        Assert.Equal(
            "valid: 3 actions of cost 100.5, 49.5 more than the cheapest (51)\n",
            Run.WithInput(
                "(down anvil left) (across feather right left) (up anvil right)",
                "validate",
                Weights,
                "-"
            ).Out
        );

    [Theory]
    [InlineData(3, "--time-limit 0", "no answer: the time limit of 0 s was reached")]
    [InlineData(3, "--max-moves 1", "no plan has at most 1 action")]
    [InlineData(0, "--show --encoding ground", "no pictures")]
    [InlineData(0, "--show", "arms: ( ) ( )")]
    [InlineData(0, "--format html --encoding ground", "<li>(unstack ")]
    [InlineData(2, "--encoding deadlock", "Try --encoding arms")]
    public void Each_ending_has_its_exit_code(int exit, string options, string message)
    {
        var run = Run.Plan([Arms, .. options.Split()]);
        Assert.Equal(exit, run.Exit);
        Assert.Contains(message, run.Out + run.Error);
    }

    [Fact]
    public void Compare_has_a_row_for_each_encoding_of_the_road_and_sets_roads_side_by_side()
    {
        Assert.Equal("arms ground search forall exists".Split().Select(name => $"{name} optimal 4 actions"), Rows(Arms));
        Assert.Equal(
            ["direct optimal 3 moves", "ground optimal 6 actions"],
            Rows(Repository.Example("sussman.yaml"), "--encoding", "direct,ground")
        );
        Assert.Equal(["direct declined  ", "search optimal 4 actions"], Rows(Arms, "--encoding", "direct,search"));

        static IEnumerable<string> Rows(params string[] args) =>
            Run.Plan(["compare", .. args, "--format", "json"])
                .Json.EnumerateArray()
                .Select(row =>
                    string.Join(' ', "encoding status length unit".Split().Select(key => row.GetProperty(key)))
                );
    }

    [Fact]
    public void A_task_too_large_to_ground_is_refused_by_its_schema_and_still_has_verdicts()
    {
        string task = scratch.Write(
            "p.pddl",
            "(define (domain d) (:predicates (done))\n(:action wide :parameters (?a ?b ?c ?d ?e) :effect (done)))"
                + $"(define (problem p) (:domain d) (:objects {string.Join(' ', Enumerable.Range(0, 100))}) (:init) "
                + "(:goal (done)))"
        );
        var run = Run.Plan(task);
        Assert.Equal(2, run.Exit);
        Assert.Contains("2:1: too large to ground: 'wide' has up to 10,000,000,000 bindings", run.Error);
        Assert.Equal(0, Run.WithInput("(wide 1 2 3 4 5)", "validate", task, "-").Exit);
    }
}
