namespace BlocksPlanner.Tests.Cli;

public class ValidateTraceTests
{
    [Theory]
    [InlineData("sussman.yaml", "put C on B", "move C from A to B|deletes (on C A) (clear B)|adds (on C B) (clear A)")]
    [InlineData(
        "sussman.yaml",
        "(pick-up b)\n(pick-up a)",
        "move B from table to the hand|deletes (ontable B) (clear B) (handempty)|adds (holding B)")]
    [InlineData(
        "three-places.yaml",
        "move C to right",
        "move C from B at place left to table at place right|"
            + "deletes (on C B) (clear right)|adds (on C right) (clear B)")]
    [InlineData("pddl/ferry/problem.pddl", "(sail west west)\n(land red west)", "(sail west west)|adds (moored west)")]
    [InlineData(
        "pddl/sussman.pddl",
        "move b to c\nmove a to table",
        "(pick-up b)|deletes (ontable b) (clear b) (handempty)|adds (holding b)|"
            + "step 1: (stack b c)|deletes (holding b) (clear c)|adds (handempty) (clear b) (on b c)")]
    public void Each_legal_step_shows_what_it_deletes_and_adds(string name, string plan, string expected)
    {
        var run = Run.WithInput(plan, "validate", Repository.Example(name), "-", "-v");
        var lines = run.Lines.TakeWhile(line => !line.StartsWith("invalid")).Select(line => line.Trim());
        Assert.Equal($"step 1: {expected}".Split('|').Select(Sorted), lines.Select(Sorted));

        static string Sorted(string line) => string.Concat(line.Split('(').Select(part => part.Trim()).Order());
    }

    [Fact]
    public void The_trace_has_unread_predicates_and_follows_the_choice_that_meets_the_goal()
    {
        using var scratch = new Scratch();
        string problem = scratch.Write("p.pddl", """
            (define (domain d) (:requirements :adl) (:constants x y) (:predicates (lit ?x) (seen ?x) (never))
              (:action some :vars (?x) :effect (lit ?x))
              (:action look :effect (forall (?x) (when (lit ?x) (seen ?x)))))
            (define (problem p) (:domain d) (:init) (:goal (lit y)))
            """);
        var run = Run.WithInput("(some)\n\n(look)", "validate", problem, "-", "-v", "--format", "json");
        Assert.Equal(
            """[{"step":1,"line":1,"action":"(some)","deletes":[],"adds":["(lit y)"]},"""
                + """{"step":2,"line":3,"action":"(look)","deletes":[],"adds":["(seen y)"]}]""",
            run.Json.GetProperty("trace").GetRawText());
    }

    [Fact]
    public void The_trace_of_a_parallel_plan_is_in_an_order_that_works()
    {
        var problem = ProblemFile.Load(Repository.Example("pddl/ferry/problem.pddl"));
        var verdict = new Validator { Steps = StepSemantics.Exists, Trace = true, SearchIfInvalid = false }
            .Validate(problem, "5: (land red east)\n2: (sail west east)\n2: (board red west)");
        Assert.Equal([(1, 3), (1, 2), (2, 1)], verdict.Trace!.Select(effects => (effects.Step, effects.Line)));
    }
}
