using System.Text.RegularExpressions;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Tests.Planning;

public partial class NoPlanTests
{
    /// <summary>Two tokens for three locks: every two goals can be met, so no mutex tells.</summary>
    private const string Locks = """
        (define (domain locks) (:requirements :strips) (:predicates (has ?t) (open ?l) (lock ?l) (rested))
          (:action rest :parameters () :precondition (and) :effect (rested))
          (:action pay :parameters (?t ?l) :precondition (and (has ?t) (lock ?l))
            :effect (and (not (has ?t)) (open ?l))))
        (define (problem p) (:domain locks) (:objects t1 t2 a b c)
          (:init (has t1) (has t2) (lock a) (lock b) (lock c))
          (:goal (and (open a) (rested) (open b) (open c))))
        """;

    /// <summary>With quantifiers, negation, a conditional effect and a derived predicate.</summary>
    private const string Lamps = """
        (define (domain lamps) (:requirements :adl :derived-predicates) (:types lamp room)
          (:predicates (at ?r - room) (door ?a ?b - room) (in ?l - lamp ?r - room) (lit ?l - lamp) (bright ?r - room)
                       (fuse) (locked ?r - room) (read))
          (:derived (bright ?r - room) (exists (?l - lamp) (and (in ?l ?r) (lit ?l))))
          (:action go :parameters (?a ?b - room)
            :precondition (and (at ?a) (or (door ?a ?b) (door ?b ?a)) (not (locked ?b)))
            :effect (and (not (at ?a)) (at ?b)))
          (:action unlock :parameters (?a ?b - room) :precondition (and (at ?a) (bright ?a) (door ?a ?b))
            :effect (and (not (locked ?b))))
          (:action switch :parameters (?r - room) :precondition (and (at ?r) (fuse))
            :effect (and (forall (?l - lamp) (when (in ?l ?r) (lit ?l))))))
        (define (problem p) (:domain lamps) (:objects l1 l2 - lamp r1 r2 r3 - room)
          (:init (at r1) (fuse) (door r1 r2) (door r2 r3) (in l1 r2) (in l2 r3) (locked r3))
          (:goal (and (at r1) (forall (?l - lamp) (lit ?l)))))
        """;

    [Theory]
    [InlineData("(in rob hall)", "", "but :init has no fact like (in ? ?)")]
    [InlineData("(door hall shop)", "", "needs (door hall shop), but :init has only (door shop hall)")]
    [InlineData("(free rob)", "", "(take rob box hall) needs (free rob), but :init has no fact like")]
    [InlineData("(free ?r) (lies ?p ?x)", "(lies ?p ?x)", "(free rob), but 'take' deletes it, and no action adds it")]
    [InlineData("(free ?r) (lies ?p ?x)", "(free ?r)", "about: it is not in :init, and no action adds it")]
    [InlineData("(carries ?r ?p))\n", "(carries ?r ?p) (free ?r))\n", "(free rob), which are never true together")]
    public void The_verdict_gives_the_first_cause(string old, string slip, string cause)
    {
        var run = Run.WithInput(Courier.With(old, slip), "-");
        Assert.Equal(1, run.Exit);
        Assert.Contains(cause, run.Out);
    }

    [Theory]
    [InlineData("(handempty) (ontable a)", "(ontable a)", "(handempty)")]
    [InlineData("(clear c)", "", "(clear c)")]
    public void In_a_circle_of_needs_the_simplest_fact_that_is_enough_is_blamed(string old, string slip, string cause)
    {
        string text = StandardDomain.Classic.Text() + """
            (define (problem p) (:domain blocksworld) (:objects a b c d)
              (:init (handempty) (ontable a) (on b a) (on c b) (clear c) (ontable d) (clear d))
              (:goal (and (on a d) (on b a))))
            """.Replace(old, slip);
        var reasons = Planner.Explain(Planner.Solve(ProblemFile.Parse(text)));
        Assert.StartsWith($"so it comes down to {cause}:", reasons.Last(each => each.Kind == ReasonKind.Chain).Text);
        Assert.Equal([cause], reasons.Single(reason => reason.Kind == ReasonKind.Excuse).Facts);
    }

    [Theory]
    [InlineData("(door shop yard) ", "", "needs (door shop yard), but :init has only (door yard shop)")]
    [InlineData("(in ?r ?y)", "", "needs (in rob yard), but it is not in :init, and no action adds it")]
    [InlineData("(lies box yard) (door", "(door", "but :init has no fact like (lies box ?)")]
    public void A_thing_that_starts_elsewhere_is_followed_to_where_it_is(string old, string slip, string cause)
    {
        string text = Courier.With(
            "(lies box hall) (lies tin hall)\n", "(lies tin hall)\n",
            "(door hall shop)", "(lies box yard) (door hall shop)",
            "(lies box yard) (lies tin yard)", "(lies box hall)", old, slip);
        Assert.Contains(cause, Planner.Solve(ProblemFile.Parse(text)).Reason);
    }

    [Fact]
    public void The_nearest_plan_out_of_a_dead_end_pretends_a_way_back()
    {
        string text = Courier.With(
            "(lies box hall)", "(lies box yard)", "(door yard shop)", "",
            "(lies box yard) (lies tin yard)", "(lies box hall)");
        var reasons = Planner.Explain(Planner.Solve(ProblemFile.Parse(text)));
        Assert.StartsWith("(door yard ", Assert.Single(reasons.Single(each => each.Kind == ReasonKind.Excuse).Facts!));
    }

    [Fact]
    public void A_road_with_no_way_back_is_found_on_a_large_map()
    {
        var places = Enumerable.Range(0, 250);
        var roads = places.Skip(1).Select(at => $"(road p{at} p{at - 1})" + (at == 200 ? "" : $"(road p{at - 1} p{at})"));
        string text = $"""
            (define (domain d) (:predicates (at ?a) (road ?a ?b))
              (:action go :parameters (?a ?b) :precondition (and (at ?a) (road ?a ?b))
                :effect (and (not (at ?a)) (at ?b))))
            (define (problem p) (:domain d) (:objects {string.Concat(places.Select(at => $"p{at} "))})
              (:init (at p0) {string.Concat(roads)}) (:goal (at p249)))
            """;
        Assert.Contains("needs (road p199 p200)", Planner.Solve(ProblemFile.Parse(text)).Reason);
    }

    [Fact]
    public void A_goal_that_waits_for_something_is_not_its_own_cause() =>
        Assert.Contains("needs (fits a a)", Planner.Solve(ProblemFile.Parse("""
            (define (domain d) (:predicates (open) (fits ?x ?y))
              (:action unlock :parameters (?x) :precondition (fits ?x ?x) :effect (open)))
            (define (problem p) (:domain d) (:objects a) (:goal (open)))
            """)).Reason);

    [Fact]
    public void A_type_without_objects_is_the_first_cause() =>
        Assert.EndsWith(
            "'drop' needs an object of the type 'robot', and there is none",
            Planner.Solve(ProblemFile.Parse(Courier.With("(in rob hall) (free rob)", "", "rob - robot", ""))).Reason
        );

    [Fact]
    public void Goals_that_only_a_search_rules_out_get_a_minimal_set_and_a_nearest_plan()
    {
        var reasons = Run.WithInput(Locks, "-", "--explain", "--format", "json").Json.GetProperty("explanation")
            .EnumerateArray().ToDictionary(reason => reason.GetProperty("kind").GetString()!);
        Assert.Equal(["conflict", "minimal-goals", "excuse", "nearest-plan"], reasons.Keys);
        Assert.Equal("""["(open a)","(open b)","(open c)"]""", $"{reasons["minimal-goals"].GetProperty("facts")}");
        Assert.EndsWith("'pay' deletes it, and no action adds it", $"{reasons["excuse"].GetProperty("text")}");
    }

    [Fact]
    public void A_long_chain_is_cut_in_the_middle_and_keeps_its_cause()
    {
        var steps = Enumerable.Range(0, 30);
        string text = $"(define (domain d) (:predicates (p30) {string.Concat(steps.Select(at => $"(p{at})"))})"
            + string.Concat(steps.Select(at => $"(:action a{at} :precondition (p{at}) :effect (p{at + 1}))"))
            + ") (define (problem p) (:domain d) (:goal (p30)))";
        var run = Run.WithInput(text, "-", "--explain");
        Assert.InRange(run.Lines.Length, 10, 20);
        Assert.Contains("so it comes down to (p0)", run.Out);
        Assert.Contains("26 more actions can never apply", run.Out);
    }

    [Fact]
    public void A_limit_ends_the_explanation_with_a_line_that_says_so()
    {
        var reasons = Planner.Explain(Planner.Solve(ProblemFile.Parse(Locks)), new CancellationToken(canceled: true));
        Assert.Equal("a limit came before a cause was found", reasons[^1].Text);
    }

    [Fact]
    public void The_page_has_the_explanation() =>
        Assert.Contains(
            "there would be a plan if (has t",
            Run.WithInput(Locks, "-", "--explain", "--format", "html").Out
        );

    [Fact]
    public void Every_claim_about_a_mutated_task_holds_in_an_independent_search()
    {
        string[] sound =
        [
            Courier.With(), Lamps, Locks.Replace("t1 t2 a", "t1 t2 t3 a").Replace("(has t2)", "(has t2) (has t3)"),
            .. from seed in Enumerable.Range(1, LongerRound.IsOn ? 400 : 25)
            select new RandomTask(seed, hasConditions: seed % 2 == 0).Text,
        ];
        var kinds = sound.SelectMany(WithOneAtomDropped).SelectMany(CheckClaims).CountBy(kind => kind).ToDictionary();
        Assert.All(
            [ReasonKind.Chain, ReasonKind.MinimalGoals, ReasonKind.NearestPlan, ReasonKind.NeverApplicable],
            kind => Assert.True(kinds.GetValueOrDefault(kind) >= 3, $"too few claims of the kind {kind}")
        );
    }

    /// <summary>Each fact, link, effect or precondition in turn.</summary>
    private static IEnumerable<string> WithOneAtomDropped(string text) =>
        from atom in Literal().Matches(text)
        where atom.Index > text.IndexOf("(:action", StringComparison.Ordinal)
        where atom.Index < text.IndexOf("(:goal", StringComparison.Ordinal)
        let isFact = atom.Index > text.IndexOf("(:init", StringComparison.Ordinal)
        select text.Remove(atom.Index, atom.Length).Insert(atom.Index, isFact ? "" : "(and)");

    private static IEnumerable<ReasonKind> CheckClaims(string text)
    {
        var reference = new ReferencePlanner(text);
        if (HasPlan(reference))
            return [];
        var reasons = Planner.Explain(Planner.Solve(ProblemFile.Parse(text)));
        foreach (var reason in reasons)
        {
            bool holds = reason switch
            {
                { Kind: ReasonKind.NeverApplicable, Actions: [var name] } => !HasPlan(reference.ForApplying(name)),
                { Kind: ReasonKind.NearestPlan, Actions: { } plan } => reference.CostOf(Granting(plan)) is not null,
                { Kind: ReasonKind.MinimalGoals, Facts: { } goals } =>
                    !HasPlan(reference.For(goals)) && goals.All(goal => HasPlan(reference.For(goals.Except([goal])))),
                { Kind: not ReasonKind.Excuse, Facts: [_, ..] facts } => !HasPlan(reference.For(facts)),
                _ => true,
            };
            Assert.True(holds, $"{reason.Text}\n{text}");
        }
        return reasons.Select(reason => reason.Kind);

        IEnumerable<string> Granting(IReadOnlyList<string> plan) =>
            Enumerable.Range(1, plan.Count + 1).SelectMany(step =>
                reasons.Where(each => each.GrantedAt?.Contains(step) == true).Select(each => each.Facts![0])
                    .Concat(plan.Skip(step - 1).Take(1)));
    }

    private static bool HasPlan(ReferencePlanner reference)
    {
        Assert.True(reference.TrySolve(100_000, out decimal? cost));
        return cost is not null;
    }

    [GeneratedRegex(@"\(not \([a-z][^()]*\)\)|\((?!and|problem)[a-z][^()]*\)")]
    private static partial Regex Literal();
}
