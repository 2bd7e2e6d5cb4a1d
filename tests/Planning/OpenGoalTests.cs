using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Tests.Planning;

/// <summary>Blocks worlds whose goals leave choices, or whose costs go by block.</summary>
public class OpenGoalTests
{
    private static readonly string[] Names = ["a", "b", "c", "d", "e"];

    /// <summary>Three pegs, and a cost for each block that moves.</summary>
    private const string Pegs = """
        (define (domain pegs) (:types block peg)
          (:predicates (on ?x ?y - block) (base ?x - block ?p - peg) (clear ?x - block) (empty ?p - peg) (red ?x))
          (:functions (total-cost) (weight ?x - block))
          (:action across :parameters (?x ?y ?z - block)
            :precondition (and (clear ?x) (on ?x ?y) (clear ?z) (not (= ?x ?z)))
            :effect (and (on ?x ?z) (clear ?y) (not (on ?x ?y)) (not (clear ?z)) (increase (total-cost) (weight ?x))))
          (:action down :parameters (?x ?y - block ?p - peg) :precondition (and (clear ?x) (on ?x ?y) (empty ?p))
            :effect (and (base ?x ?p) (clear ?y) (not (on ?x ?y)) (not (empty ?p)) (increase (total-cost) (weight ?x))))
          (:action up :parameters (?x - block ?p - peg ?z - block)
            :precondition (and (clear ?x) (base ?x ?p) (clear ?z) (not (= ?x ?z)))
            :effect (and (on ?x ?z) (empty ?p) (not (base ?x ?p)) (not (clear ?z)) (increase (total-cost) (weight ?x))))
          (:action slide :parameters (?x - block ?p ?q - peg) :precondition (and (clear ?x) (base ?x ?p) (empty ?q))
            :effect (and (base ?x ?q) (empty ?p) (not (base ?x ?p)) (not (empty ?q))
                         (increase (total-cost) (weight ?x)))))
        """;

    [Fact]
    public void A_mutated_goal_has_the_answer_of_breadth_first_search() =>
        AssertAgreement(25, least: 5, random => Classic(random, Draw(random, 2) + Choice(random) + Choice(random)));

    [Fact]
    public void Mutated_costs_on_pegs_have_the_answer_of_an_exhaustive_search() =>
        AssertAgreement(5, least: 2, random => OnPegs(random, Pegs));

    [Fact]
    public void Mutated_costs_by_another_block_than_the_moved_one_give_no_false_bound() =>
        AssertAgreement(2, least: 0, random =>
            OnPegs(random, Pegs.Replace(
                "(clear ?z)) (increase (total-cost) (weight ?x", "(clear ?z)) (increase (total-cost) (weight ?z")));

    [Fact]
    public void Many_choices_that_say_nothing_of_where_a_block_is_are_soon_left_to_the_other_stages()
    {
        string text = Classic(
            "(on a b) (on b c) (on c d) (on d e) (ontable e) (clear a) (ontable f) (on g f) (on h g) (clear h)",
            "(forall (?x ?y) (imply (on ?x ?y) (ontable ?y)))"
        ).Replace("a b c d e)", "a b c d e f g h)");
        var result = Planner.Solve(ProblemFile.Parse(text), new() { TimeLimit = TimeSpan.FromSeconds(20) });
        Assert.Equal((PlanStatus.Optimal, 7), (result.Status, result.Length));
    }

    [Fact]
    public void A_certificate_that_lacks_a_case_is_rejected()
    {
        using var scratch = new Scratch();
        var problem = ProblemFile.Parse(Classic(
            "(on a b) (on c d) (on e c) (clear a) (clear e) (ontable b) (ontable d)",
            "(on a d) (or (on c b) (and (on b e) (on e a)))"));
        Assert.True(Planner.Certify(problem, scratch["proof"]).Result.IsByCases);
        Assert.True(Planner.Verify(problem, scratch["proof"]).Accepted);
        File.WriteAllText(scratch["proof/cases.proof"], "");
        Assert.Contains("for one case of the goal", Planner.Verify(problem, scratch["proof"]).Reason);
    }

    [Theory, InlineData("on-something.pddl"), InlineData("on-something-no-clear.pddl")]
    public void Forty_blocks_of_which_one_is_on_something_are_proven(string name)
    {
        using var scratch = new Scratch();
        var problem = ProblemFile.Load(Repository.Shared($"faults/{name}"));
        Assert.Equal(112, Planner.Certify(problem, scratch["proof"]).Result.Length);
        Assert.True(Planner.Verify(problem, scratch["proof"]).Accepted);
    }

    private static void AssertAgreement(int count, int least, Func<Random, string> draw)
    {
        int byCases = 0;
        foreach (int seed in Enumerable.Range(0, LongerRound.IsOn ? 10 * count : count))
        {
            using var scratch = new Scratch();
            string text = draw(new Random(seed));
            var problem = ProblemFile.Parse(text);
            var result = Planner.Certify(problem, scratch["proof"]).Result;
            Assert.True(new ReferencePlanner(text).TrySolve(100_000, out decimal? best));
            Assert.True(result.IsSettled && result.Cost == best, $"{result.Cost}, not {best}, for\n{text}");
            Assert.True(Planner.Verify(problem, scratch["proof"]).Accepted, text);
            byCases += result.IsByCases ? 1 : 0;
        }
        Assert.InRange(byCases, least, int.MaxValue);
    }

    private static string Choice(Random random)
    {
        string[] names = random.GetItems(Names, 4);
        var (x, y, z, w) = (names[0], names[1], names[2], names[3]);
        string[] forms =
        [
            $"(exists (?x) (on {x} ?x))", $"(exists (?x) (on ?x {x}))", $"(or (on {x} {y}) (on {z} {w}))",
            "(exists (?x ?y) (and (red ?x) (not (red ?y)) (on ?x ?y)))", $"(or (holding {x}) (clear {y}))",
            $"(exists (?x) (and (on {x} ?x) (ontable ?x) (not (on {y} {z}))))", $"(imply (ontable {x}) (on {y} {z}))",
            "(forall (?x) (imply (red ?x) (exists (?y) (on ?x ?y))))", "(exists (?x) (and (red ?x) (holding ?x)))",
        ];
        return forms[random.Next(forms.Length)];
    }

    /// <summary>Some of the facts of a random state.</summary>
    private static string Draw(Random random, int count) =>
        string.Concat(FactsOf(Stacks(random, 3), (block, _) => $"(ontable {block})")
            .OrderBy(_ => random.Next()).Take(count));

    private static string Classic(Random random, string goal) =>
        Classic(string.Concat(FactsOf(Stacks(random, 3), (block, _) => $"(ontable {block})")), goal);

    private static string Classic(string init, string goal) =>
        StandardDomain.Classic.Text().Replace("(:predicates", "(:predicates (red ?x)")
        + $"(define (problem p) (:objects a b c d e) (:init (handempty) (red a) (red b) {init}) (:goal (and {goal})))";

    private static string OnPegs(Random random, string domain)
    {
        var (start, end) = (Stacks(random, 3), Stacks(random, 3));
        var empty = start.Index().Where(each => each.Item is []).Select(each => $"(empty p{each.Index})");
        var weights = Names.Select(name => $"(= (weight {name}) {random.Next(1, 9)})");
        var goal = FactsOf(end, Base).Where(_ => random.Next(4) > 0)
            .Append(random.Next(3) == 0 ? "(exists (?x - block) (on a ?x))" : "");
        return $"{domain} (define (problem p) (:objects a b c d e - block p0 p1 p2 - peg)"
            + $"(:init {string.Concat([.. FactsOf(start, Base), .. empty, .. weights])})"
            + $"(:goal (and {string.Concat(goal)})) (:metric minimize (total-cost)))";

        static string Base(string block, int peg) => $"(base {block} p{peg})";
    }

    private static List<string>[] Stacks(Random random, int count)
    {
        List<string>[] stacks = [.. Enumerable.Range(0, count).Select(_ => new List<string>())];
        foreach (string name in Names.OrderBy(_ => random.Next()))
            stacks[random.Next(count)].Add(name);
        return stacks;
    }

    private static List<string> FactsOf(List<string>[] stacks, Func<string, int, string> atBottom) =>
        [
            .. stacks.SelectMany((stack, place) => stack.Select((block, height) =>
                height == 0 ? atBottom(block, place) : $"(on {block} {stack[height - 1]})")),
            .. stacks.Where(stack => stack is not []).Select(stack => $"(clear {stack[^1]})"),
        ];
}
