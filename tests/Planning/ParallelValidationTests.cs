namespace BlocksPlanner.Tests.Planning;

public class ParallelValidationTests
{
    private const string Switches = """
        (define (domain d) (:requirements :adl :derived-predicates)
          (:constants x y)
          (:predicates (p) (q) (r) (log) (fixed) (lit ?x) (wired ?x) (dark) (done))
          (:derived (dark) (not (exists (?x) (and (wired ?x) (lit ?x)))))
          (:action p-kills-q :precondition (p) :effect (not (q)))
          (:action q-kills-r :precondition (q) :effect (not (r)))
          (:action r-kills-p :precondition (r) :effect (not (p)))
          (:action either :precondition (or (p) (q)) :effect (done))
          (:action anyhow :precondition (or (fixed) (q)) :effect (done))
          (:action perhaps :effect (when (q) (done)))
          (:action sleep :precondition (dark) :effect (done))
          (:action light :parameters (?x) :effect (lit ?x))
          (:action write :effect (log))
          (:action erase :effect (not (log)))
          (:action refresh :effect (and (not (p)) (p)))
          (:action some :vars (?x) :effect (lit ?x))
          (:action wired :vars (?x) :precondition (wired ?x) :effect (lit ?x)))
        (define (problem p) (:domain d) (:init (p) (q) (r) (fixed) (wired x)) (:goal (done)))
        """;

    private static readonly PlannerOptions NoSearch = new() { TimeLimit = TimeSpan.Zero };

    [Theory, InlineData(false), InlineData(true)]
    public void A_step_is_legal_as_a_trial_of_all_its_orders_says(bool hasConditions)
    {
        var (forall, onlyExists, neither) = (0, 0, 0);
        for (int seed = 0; seed < 40; seed++)
        {
            var (task, random) = (new RandomTask(seed, hasConditions), new Random(seed));
            var problem = ProblemFile.Parse(task.Text);
            int[] usable = [.. Enumerable.Range(0, 8).Where(one => task.IsFirstStep([one], true) || one == seed % 8)];
            for (int round = 0; round < 10; round++)
            {
                int[] set = [.. usable.OrderBy(_ => random.Next()).Take(2 + (round % 3))];
                string plan = string.Concat(set.Select(action => $"0: (a{action})\n"));
                bool inAll = IsLegal(problem, plan, StepSemantics.Forall);
                bool inSome = IsLegal(problem, plan, StepSemantics.Exists);
                var tried = (InAll: task.IsFirstStep(set, true), InSome: task.IsFirstStep(set, false));
                bool isSound = (!inAll || (tried.InAll && inSome)) && (!inSome || tried.InSome);
                Assert.True(
                    hasConditions ? isSound && (inAll || !task.IsFirstForallStep(set)) : tried == (inAll, inSome),
                    $"{plan}{task.Text}");
                _ = inAll ? forall++ : inSome ? onlyExists++ : neither++;
            }
        }
        Assert.All([forall, onlyExists, neither], count => Assert.InRange(count, 20, 400));
    }

    [Fact]
    public void A_step_of_moves_is_legal_just_if_every_order_of_it_is()
    {
        var (legal, illegal) = (0, 0);
        foreach (var (seed, sample) in Enumerable.Range(0, 42).Select(VariantSample.Draw).Index())
        {
            // "To place 1" means another block once an earlier move has gone there.
            if (sample.HasPlaces)
                continue;
            var (problem, random) = (ProblemFile.Parse(sample.Yaml), new Random(seed));
            string first = sample.Arms is null ? "" : $"pick up {sample.Initial[0][^1]}\n";
            var scorer = new Scorer { Inspect = true, Options = NoSearch };
            var usable = scorer.Score(problem, first).Inspection!.LegalSteps;
            for (int round = 0; round < 6; round++)
            {
                string[] set = [.. usable.OrderBy(_ => random.Next()).DistinctBy(BlockOf).Take(2 + (round % 2))];
                bool inAll = RandomTask.Orders([.. Enumerable.Range(0, set.Length)])
                    .All(order => IsLegal(problem, first + string.Join('\n', order.Select(at => set[at])), null));
                string plan = $"step 1:\n{first}step 2:\n{string.Join('\n', set)}";
                Assert.True(inAll == IsLegal(problem, plan, (StepSemantics)(round / 3)), $"{plan}\n{sample.Yaml}");
                _ = !inAll ? illegal++ : set.Length > 1 ? legal++ : 0;
            }
        }
        Assert.All([legal, illegal], count => Assert.InRange(count, 15, 200));

        static char BlockOf(string step) => step.First(char.IsUpper);
    }

    [Theory, InlineData(StepSemantics.Forall), InlineData(StepSemantics.Exists)]
    public void Our_schedules_for_random_tasks_are_valid(StepSemantics semantics)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            string text = new RandomTask(seed, hasConditions: true).Text;
            var problem = ProblemFile.Parse(text);
            var result = Planner.Solve(problem, new() { Encoding = $"{semantics}".ToLowerInvariant() });
            if (result.Schedule is not { } steps)
                continue;
            string plan = string.Concat(steps.Select((step, time) => $"{time}: {string.Join(' ', step.Reverse())}\n"));
            var verdict = Judge(problem, plan, semantics);
            Assert.True(verdict.Valid && verdict.StepCount == steps.Count, $"{verdict.Reason}\n{plan}{text}");
        }
    }

    [Theory]
    [InlineData("deadlock.yaml", "forall"), InlineData("two-arms.yaml", "exists"), InlineData("weights.yaml", "exists")]
    [InlineData("three-places.yaml", "forall"), InlineData("pddl/two-arms/problem.pddl", "forall")]
    [InlineData("pddl/ferry/problem.pddl", "forall"), InlineData("pddl/ferry/problem.pddl", "exists")]
    public void What_plan_prints_is_valid_in_as_many_steps(string name, string encoding) =>
        Assert.All(["text", "json", "pddl"], format =>
        {
            string path = Repository.Example(name);
            var printed = Run.Plan(path, "--encoding", encoding, "--format", format);
            var run = Run.WithInput(
                printed.Out, "validate", path, "-", "--steps", encoding, "--format", "json", "--time-limit", "0");
            Assert.True(run.Exit == 0, $"{run}");
            int count = run.Json.GetProperty("stepCount").GetInt32();
            if (format == "pddl")
                Assert.Contains("no time stamps", run.Error);
            else
                Assert.Contains(format == "text" ? $" in {count} steps" : $"\"stepBound\":{count}}}", printed.Out);
        });

    [Theory]
    [InlineData("p-kills-q, q-kills-r", "it deletes (q), which '(q-kills-r)' (line 2) needs", null)]
    [InlineData(
        "p-kills-q, q-kills-r, r-kills-p",
        "it deletes (p), which '(p-kills-q)' (line 1) needs",
        "in any order, one undoes what a later one needs: "
            + "it deletes (q), which '(q-kills-r)' (line 2) needs; that one deletes (r), which "
            + "'(r-kills-p)' (line 3) needs; that one deletes (p), which '(p-kills-q)' (line 1) needs")]
    [InlineData("p-kills-q, either", "it deletes (q), which '(either)' (line 2) needs", null)]
    [InlineData("p-kills-q, perhaps", "it deletes (q), which '(perhaps)' (line 2) needs", null)]
    [InlineData("light x, sleep", "it adds (lit x), which '(sleep)' (line 2) needs to be false", null)]
    [InlineData("wired, sleep", "it adds (lit x), which '(sleep)' (line 2) needs to be false", null)]
    [InlineData("write, erase", "it adds (log), which '(erase)' (line 2) deletes", "it adds (log), which")]
    [InlineData("p-kills-q, anyhow, write", null, null)]
    [InlineData("light y, sleep", null, null)]
    [InlineData("refresh, p-kills-q", null, null)]
    public void A_rejection_names_the_actions_and_the_fact(string actions, string? forall, string? exists)
    {
        string plan = string.Concat(actions.Split(", ").Select(action => $"0: ({action})\n"));
        var problem = ProblemFile.Parse(Switches);
        foreach (var (semantics, reason) in new[] { (StepSemantics.Forall, forall), (StepSemantics.Exists, exists) })
        {
            var verdict = Judge(problem, plan, semantics);
            Assert.Equal(reason is null ? null : 1, verdict.Step);
            Assert.StartsWith(reason ?? "", verdict.Reason ?? "");
        }
    }

    [Theory]
    [InlineData(
        "pddl/sussman.pddl",
        "0: (unstack c a)\n0: (put-down c)",
        "step 1 (line 2), '(put-down c)': at the start of the step, (holding c) is false. "
            + "'(unstack c a)' (line 1) adds")]
    [InlineData("sussman.yaml", "0: (unstack c a)\n0: (put-down c)", "shares block 'C' with '(unstack c a)' (line 1)")]
    [InlineData("sussman.yaml", "0: (unstack c a)\n0: (pick-up b)", "'(unstack c a)' (line 1) takes the last free arm")]
    [InlineData("sussman.yaml", "7: move C to table\n9: move B to C\n9: move A to B", "step 2 (line 3), 'move A to B'")]
    [InlineData("sussman.yaml", "0: move C to table\nmove B to C", "(line 2), 'move B to C': this has no time stamp")]
    [InlineData("sussman.yaml", "step 1:\n0: move C to table", "a heading gives it another")]
    [InlineData("sussman.yaml", "0: move C to table\n0: move Z to B", "step 1 (line 2), 'move Z to B': the problem")]
    [InlineData("sussman.yaml", "{schedule: [[move C to table, move B to C]]}", "it shares block 'C'")]
    [InlineData("two-arms.yaml", "0: move B to arm1\n0: move D to arm1", "it shares arm 1 with")]
    [InlineData("two-arms.yaml", "0: move B to table", "a pick and a put")]
    [InlineData("three-places.yaml", "0: move C to right\n1: move B to middle\n1: move C to middle", "place 'middle'")]
    public void A_wrong_parallel_plan_is_exit_1_with_the_reason(string name, string plan, string message)
    {
        var run = Run.WithInput(plan, "validate", Repository.Example(name), "-", "--steps", "exists");
        Assert.Equal(1, run.Exit);
        Assert.Contains(message, run.Out);
    }

    [Fact]
    public void An_effect_that_the_goal_cannot_depend_on_needs_nothing_until_the_plan_reads_it()
    {
        var problem = ProblemFile.Parse("""
            (define (domain d) (:requirements :adl) (:predicates (sunny) (tanned) (walked) (vain))
              (:action walk :effect (and (walked) (when (sunny) (tanned))))
              (:action rain :effect (not (sunny)))
              (:action boast :precondition (tanned) :effect (vain)))
            (define (problem p) (:domain d) (:init (sunny)) (:goal (and (walked) (not (sunny)))))
            """);
        Assert.Equal(1, Planner.Solve(problem, new() { Encoding = "forall" }).StepCount);
        Assert.True(Judge(problem, "0: (walk) (rain)", StepSemantics.Forall).Valid);
        Assert.Equal(1, Judge(problem, "0: (walk) (rain)\n1: (boast)", StepSemantics.Forall).Step);
    }

    [Fact]
    public void A_step_that_is_not_one_certain_action_gets_no_verdict_unless_an_earlier_one_fails()
    {
        var switches = ProblemFile.Parse(Switches);
        var blocks = ProblemFile.Load(Repository.Example("pddl/sussman.pddl"));
        Assert.Contains("2 choices", Refusal(switches, "0: (some)"));
        Assert.Contains("own actions", Refusal(blocks, "0: move c to table"));
        Assert.Equal(1, Judge(switches, "1: (some)\n0: (write) (erase)", StepSemantics.Forall).Step);

        static string Refusal(ProblemFile problem, string plan) =>
            Assert.Throws<InputException>(() => Judge(problem, plan, StepSemantics.Forall)).Message;
    }

    [Fact]
    public void Without_the_option_a_parallel_plan_is_pointed_to_it()
    {
        var problem = ProblemFile.Parse(Switches);
        var verdict = Judge(problem, "0: (erase) (write) (sleep)", null);
        Assert.True(verdict.Valid);
        Assert.Contains("one after another; --steps", Assert.Single(verdict.Warnings));
        var ours = Judge(problem, "step 1:\n(erase)\n(write)\nstep 2:\n(sleep)", null);
        Assert.True(ours.Valid);
        Assert.Contains("one after another; --steps", Assert.Single(ours.Warnings));
    }

    private static Verdict Judge(ProblemFile problem, string plan, StepSemantics? semantics) =>
        new Validator { Steps = semantics, Options = NoSearch, SearchIfInvalid = false }.Validate(problem, plan);

    private static bool IsLegal(ProblemFile problem, string plan, StepSemantics? semantics) =>
        Judge(problem, plan, semantics).Step is null;
}
