using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Tests.Planning;

public class LintTests
{
    private const string TwoBlocks = """
        (define (problem p) (:domain blocksworld) (:objects a b)
          (:init (handempty) (ontable a) (ontable b) (clear a) (clear b)) (:goal (on a b)))
        """;

    [Theory]
    [InlineData(LintKind.NeverDeleted, 7, "does not delete (in ?r ?x)", "(not (in ?r ?x)) ", "")]
    [InlineData(LintKind.NeverDeleted, 10, "does not delete (lies ?p ?x)", "(not (lies ?p ?x)) ", "")]
    [InlineData(LintKind.NeverDeleted, 13, "not delete (carries ?r ?p)", "(not (carries ?r ?p)) ", "")]
    [InlineData(LintKind.UnensuredDelete, 13, "'drop' deletes (carries ?r ?p)", " (carries ?r ?p))\n", ")\n")]
    [InlineData(LintKind.UnensuredDelete, 10, "'take' deletes (free ?r)", "?x) (free ?r))", "?x))")]
    [InlineData(LintKind.UnensuredDelete, 7, "'walk' deletes (in ?r ?x)", "(in ?r ?x) (door", "(door")]
    [InlineData(LintKind.Unused, 5, "'walk' never uses ?z", "robot ?x ?y - room", "robot ?x ?y ?z - room")]
    [InlineData(LintKind.Unused, 4, "the predicate 'door'", " (door ?x ?y))", ")")]
    [InlineData(LintKind.Unused, 15, "no fact mentions 'attic'", "yard - room", "yard attic - room")]
    [InlineData(LintKind.NoChange, 5, "'walk' changes nothing", "(in ?r ?y)", "(in ?r ?x)")]
    [InlineData(LintKind.NeverApplicable, 12, "'drop' can never", "(carries ?r ?p))\n", "(carries ?r ?p) (free ?r))\n")]
    public void A_slip_gets_one_finding_with_its_line(LintKind kind, int line, string text, string old, string slip)
    {
        var finding = Assert.Single(Lint(Courier.With(old, slip)).Findings);
        Assert.Equal((kind, line), (finding.Kind, finding.Line));
        Assert.Contains(text, finding.Text);
    }

    [Fact]
    public void A_sound_domain_gets_nothing_with_or_without_its_problem()
    {
        foreach (string text in new[] { Courier.With(), Courier.Domain, StandardDomain.Classic.Text() + TwoBlocks })
            Assert.Equal(new Run(0, "", ""), Run.WithInput(text, "lint", "-"));
    }

    [Fact]
    public void One_predicate_may_give_the_position_of_two_kinds_of_thing() =>
        Assert.Empty(
            Lint(Courier.With("(in ?r - robot", "(in ?r", "(lies ?p - parcel ?x - room)", "", "(lies", "(in")).Findings);

    [Fact]
    public void A_domain_alone_is_checked_too()
    {
        var run = Run.WithInput(Courier.Domain.Replace("(not (in ?r ?x)) ", ""), "lint", "-", "--format", "json");
        Assert.Equal(1, run.Exit);
        Assert.Equal("never-deleted", run.Json.GetProperty("findings")[0].GetProperty("kind").GetString());
    }

    [Fact]
    public void A_warning_is_exit_1_unless_it_is_only_of_the_requirements()
    {
        Assert.Equal(1, Run.WithInput(Courier.With("(free rob)", "(free rob) (free box)"), "lint", "-").Exit);
        Assert.Equal(0, Run.WithInput(Courier.With(":typing", ":typing :equality"), "lint", "-").Exit);
    }

    [Fact]
    public void An_action_for_things_that_this_problem_lacks_is_only_a_note()
    {
        var report = Lint(Courier.With(
            "(:predicates", "(:predicates (lift ?x ?y - room)",
            "(:action take", "(:action ride :parameters (?r - robot ?x ?y - room) :precondition (and (in ?r ?x) "
                + "(lift ?x ?y)) :effect (and (not (in ?r ?x)) (in ?r ?y))) (:action take"));
        Assert.True(report.IsClean);
        Assert.Contains("'ride' can never apply", Assert.Single(report.Notes));
    }

    [Fact]
    public void An_action_that_needs_what_only_such_an_action_adds_is_a_note_too()
    {
        var report = Lint(Courier.With(
            "(:predicates", "(:predicates (lift ?x - room) (riding ?r - robot)",
            "(:action take", """
                (:action leave :parameters (?r - robot ?x - room) :precondition (riding ?r)
                  :effect (and (not (riding ?r)) (in ?r ?x)))
                (:action enter :parameters (?r - robot ?x - room) :precondition (and (in ?r ?x) (lift ?x))
                  :effect (and (not (in ?r ?x)) (riding ?r)))
                (:action take
                """));
        Assert.True(report.IsClean);
        Assert.Equal(2, report.Notes.Count(note => note.Contains("can never apply")));
    }

    [Fact]
    public void Facts_that_the_actions_may_have_built_in_are_only_a_note()
    {
        var report = Lint("""
            (define (domain d) (:constants hall shop) (:predicates (in ?x) (door ?x ?y))
              (:action walk :precondition (in hall) :effect (and (not (in hall)) (in shop))))
            (define (problem p) (:domain d) (:init (in hall) (door hall shop)) (:goal (in shop)))
            """);
        Assert.True(report.IsClean);
        Assert.Contains("the predicate 'door'", Assert.Single(report.Notes));
    }

    [Theory]
    [InlineData("?a - board ?b - part", "(at ?a ?x)", "(at ?b ?x)", true)]
    [InlineData("?a ?b - part", "(and (at ?a ?x) (at ?b ?y))", "(and (not (at ?b ?y)) (at ?b ?x))", true)]
    [InlineData("?a ?b - part", "(at ?a ?x)", "(at ?b ?x)", false)]
    public void A_like_fact_of_another_thing_is_no_new_position(string things, string needs, string does, bool isSound)
    {
        var report = Lint($"""
            (define (domain d) (:requirements :typing) (:types board part) (:predicates (at ?a ?x))
              (:action make :parameters ({things} ?x ?y - object) :precondition {needs} :effect {does}))
            """);
        Assert.Equal(isSound, report.Findings.All(finding => finding.Kind != LintKind.NeverDeleted));
    }

    [Fact]
    public void A_delete_of_the_new_position_leaves_the_old_one() =>
        Assert.Contains(
            Lint(Courier.With("(not (in ?r ?x))", "(not (in ?r ?y))")).Findings,
            finding => finding.Text.Contains("does not delete (in ?r ?x)"));

    [Fact]
    public void A_flag_that_is_traded_back_but_never_deleted_is_found() =>
        Assert.Contains("does not delete (standing)", Assert.Single(Lint("""
            (define (domain d) (:predicates (standing) (sits ?x))
              (:action sit :parameters (?x) :precondition (standing) :effect (sits ?x))
              (:action rise :parameters (?x) :precondition (sits ?x) :effect (and (standing) (not (sits ?x)))))
            """).Findings).Text);

    [Theory, InlineData("(passed b) (passed c)", true), InlineData("(passed c)", false)]
    public void What_the_goal_asks_for_twice_is_no_position(string goal, bool isClean) =>
        Assert.Equal(isClean, Lint($"""
            (define (domain d) (:predicates (passed ?x) (before ?x ?y))
              (:action take :parameters (?x ?y) :precondition (and (passed ?x) (before ?x ?y)) :effect (passed ?y)))
            (define (problem p) (:domain d) (:objects a b c)
              (:init (passed a) (before a b) (before b c)) (:goal (and {goal})))
            """).IsClean);

    [Fact]
    public void A_near_blocks_world_hears_what_keeps_it_from_being_one()
    {
        string domain = StandardDomain.Classic.Text().Replace("?support) (not (clear ?support))", "?support)");
        Assert.Contains("'stack'", Assert.Single(Lint(domain + TwoBlocks).Findings, IsOfBlocks).Text);

        static bool IsOfBlocks(LintFinding finding) => finding.Kind == LintKind.NearBlocks;
    }

    [Theory]
    [InlineData("-v"), InlineData("--show"), InlineData("--explain"), InlineData("--format", "html", "-o", "-")]
    public void No_message_about_another_domain_speaks_of_blocks_or_roads(params string[] options) =>
        Assert.DoesNotMatch("block|road", Run.WithInput(Courier.With(), ["-", .. options]).Error);

    [Fact]
    public void The_shared_broken_tasks_name_what_they_should()
    {
        string folder = Repository.Shared("broken");
        var rows = File.ReadAllLines(Path.Combine(folder, "expected.tsv")).Skip(1).Select(line => line.Split('\t'));
        Assert.NotEmpty(rows);
        foreach (string[] row in rows)
        {
            string path = Path.Combine(folder, row[0]);
            var run = row[1] == "lint" ? Run.Plan("lint", path) : Run.Plan(path, "--explain");
            string said = row[1] is "lint" or "explain" ? run.Out : run.Error;
            Assert.All(row[2].Split(';'), any => Assert.Contains(any.Split('|'), said.Contains));
        }
    }

    private static LintReport Lint(string text) => Planner.Lint([new ProblemSource("d.pddl", text)]);
}
