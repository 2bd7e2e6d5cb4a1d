using System.Text.Json;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Tests.Recognition;

/// <summary>A message about a slip points to the slip, and an answer owns up to what it may rest on.</summary>
public sealed class PddlAdviceTests : IDisposable
{
    private const string Lamp = """
        (define (domain d) (:requirements :typing) (:types lamp) (:predicates (ready) (lit ?l))
          (:action flip :parameters (?l - lamp) :precondition (ready) :effect (lit ?l)))
        """;

    private const string Dark = "(define (problem p) (:domain d) (:objects k - lamp) (:init (ready)) (:goal (lit k)))";

    private static readonly string Classic = StandardDomain.Classic.Text();

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("(:init (ready))", "(:init (raedy))", "the undeclared predicate 'raedy'")]
    [InlineData(":precondition (ready)", ":precondition (not (Raedy))", "the undeclared predicate 'Raedy'")]
    [InlineData("k - lamp", "k - lmap", "the undeclared type 'lmap'")]
    [InlineData(":effect (lit ?l)", ":effect (lit l)", "the undeclared object 'l'")]
    [InlineData("(:predicates", "(:predicates (eq ?a ?b)", "reading 'eq' as equality")]
    public void An_answer_names_what_it_may_rest_on(string old, string replacement, string guess)
    {
        Assert.Null(ProblemFile.Parse(Lamp + Dark).Caveat);
        Assert.Equal($"this may rest on {guess}", ProblemFile.Parse((Lamp + Dark).Replace(old, replacement)).Caveat);
    }

    [Theory, InlineData("(:init (raedy))", "no plan"), InlineData("(:init (ready) (raedy))", "1 action")]
    public void Every_verdict_line_has_the_caveat(string init, string verdict)
    {
        string problem = scratch.Write("p.pddl", (Lamp + Dark).Replace("(:init (ready))", init));
        string plan = scratch.Write("plan.txt", "(flip k)");
        Assert.Matches($"^; {verdict}.*'raedy'", Run.Plan(problem, "--certificate", scratch["c"]).Out);
        Assert.Matches($"^{verdict}.*'raedy'", Run.Plan(problem, "--format", "text").Lines[^1]);
        Assert.Matches("^accepted.*'raedy'", Run.Plan("verify", problem, scratch["c"]).Out);
        Assert.Matches("^(in)?valid.*'raedy'", Run.Plan("validate", problem, plan).Out);
        Assert.Contains("'raedy'", Run.Plan("compare", problem).Out);
        Assert.All(
            [
                Run.Plan(problem, "--format", "json"),
                Run.Plan("batch", problem),
                Run.Plan("validate", problem, plan, "--format", "json"),
                Run.WithInput(JsonSerializer.Serialize(new { problemFile = problem, answer = "(flip k)" }), "score"),
            ],
            run => Assert.Contains("'raedy'", run.Json.GetProperty("caveat").GetString())
        );
    }

    [Fact]
    public void Public_slips_have_their_known_answers_and_certificates() =>
        Assert.All(Repository.KnownAnswers("slips"), row =>
        {
            var run = Run.Plan(row[0], "--format", "json", "--certificate", scratch["c"]);
            Assert.Equal(
                row[1],
                run.Exit switch { 1 => "unsolvable", 2 => "refused", _ => $"{run.Json.GetProperty("cost")}" }
            );
            Assert.Equal(row[2].Contains("warning") && !row[2].Contains("no warning"), run.Error.Contains("warning"));
            if (run.Exit != 2)
                Assert.StartsWith("accepted", Run.Plan("verify", row[0], scratch["c"]).Out);
        });

    [Theory, InlineData("p2-domain.pddl"), InlineData("domain_p2.pddl"), InlineData("domain-p2-big.pddl")]
    public void A_problem_takes_the_domain_that_is_named_after_it(string own)
    {
        foreach (string other in (string[])["domain.pddl", "domain-p1.pddl", "domain-p.pddl", "p2-big-2-domain.pddl"])
            scratch.Write(other, Lamp.Replace("flip", "wrong"));
        scratch.Write(own, Lamp);
        Assert.Equal("(flip k)", Run.Plan(scratch.Write("p2-big.pddl", Dark)).Lines[0]);
    }

    [Fact]
    public void A_choice_among_domains_of_one_name_is_a_guess()
    {
        string problem = scratch.Write("p.pddl", Dark);
        scratch.Write("first.pddl", Lamp);
        Assert.Null(ProblemFile.Load(problem).Caveat);
        scratch.Write("second.pddl", Lamp.Replace("flip", "turn"));
        Assert.Contains("the choice of 'first.pddl'", ProblemFile.Load(problem).Caveat);
    }

    [Theory, InlineData(""), InlineData("; to do\n"), InlineData("define (problem p)")]
    public void A_file_that_is_no_problem_is_not_blamed_on_its_domain(string text)
    {
        var run = Run.Plan(scratch.Write("domain.pddl", Lamp), scratch.Write("p.pddl", text));
        Assert.Equal(2, run.Exit);
        Assert.StartsWith($"{scratch["p.pddl"]}:1:1: ", run.Error);
    }

    [Fact]
    public void An_action_that_lacks_one_effect_is_the_one_that_is_blamed()
    {
        string problem = File.ReadAllText(Repository.Example("pddl/sussman.pddl"));
        int blamed = 0;
        foreach (var action in Tree.Parse(Classic).Sections(":action"))
        {
            foreach (var effect in action.After(":effect").Tail)
            {
                var domain = Tree.Parse(Classic);
                var slipped = domain.Items.Single(each => $"{each}" == $"{action}").After(":effect");
                slipped.Items.RemoveAll(each => $"{each}" == $"{effect}");
                if (ProblemFile.Parse($"{domain}{problem}").Stated.WhyNotBlocks?.Reason is not ['\'', ..] reason)
                    continue;
                Assert.Equal(($"{effect}", $"{action.Items[1]}"), ($"{effect}", reason.Split('\'')[1]));
                blamed++;
            }
        }
        Assert.InRange(blamed, 14, 18);
    }

    [Theory]
    [InlineData("(clear b) (clear peg3)", "(clear peg2) is missing")]
    [InlineData("(clear b) (clear peg2)", "(clear peg3) is missing")]
    [InlineData("(clear peg2) (clear peg3)", "(clear b) is missing")]
    public void A_bare_peg_is_not_taken_for_the_table(string facts, string advice)
    {
        string text = PlacesDomain.Text(withCeilings: false)
            + $"(define (problem p) (:objects a b peg1 peg2 peg3) (:init (on a peg1) (on b a) {facts})"
            + " (:goal (on a peg3)))";
        Assert.Contains(advice, Assert.Single(ProblemFile.Parse(text).Warnings));
    }

    [Theory]
    [InlineData("(on a table) (on b table)", "(on a b)")]
    [InlineData("(ontable a) (ontable b) (clear table)", "(on a b)")]
    [InlineData("(ontable a) (ontable b)", "(on a table)")]
    public void An_object_for_the_table_is_said_to_be_needless(string facts, string goal)
    {
        string text = Classic
            + $"(define (problem p) (:objects a b table) (:init (handempty) (clear a) (clear b) {facts})"
            + $" (:goal {goal}))";
        Assert.Contains("Leave it out, and write (ontable a)", Assert.Single(ProblemFile.Parse(text).Warnings));
    }
}
