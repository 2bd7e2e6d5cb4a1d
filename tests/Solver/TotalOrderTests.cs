using BlocksPlanner.Encodings.ForBlocks.Order;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;

namespace BlocksPlanner.Tests.Solver;

public class TotalOrderTests
{
    [Fact]
    public void Clauses_about_an_order_have_a_model_just_if_some_permutation_meets_them()
    {
        const int Events = 5;
        var answers = new HashSet<Answer>();
        for (int seed = 1; seed <= 200; seed++)
        {
            var (random, solver) = (new Random(seed), new CdclSolver());
            var order = Grow(new EventOrder(solver), Events);
            var left = Permutations(Events).ToList();
            while (left is not [])
            {
                var clause = Pairs(random, Events, count: 1 + random.Next(3));
                solver.Add([.. clause.Select(pair => order.Before(pair.First, pair.Second))]);
                left.RemoveAll(ranks => !clause.Exists(pair => ranks[pair.First] < ranks[pair.Second]));

                var answer = solver.Solve([], ISatSolver.NoBudget, default);

                answers.Add(answer);
                Assert.Equal(left is [] ? Answer.Unsatisfiable : Answer.Satisfiable, answer);
                Assert.True(left is [] || left.Exists(RanksIn(order, solver).SequenceEqual));
            }
        }
        Assert.Equal(2, answers.Count);
    }

    [Fact]
    public void Assumed_pairs_fail_just_if_they_form_a_cycle_while_the_order_grows_past_a_word()
    {
        var (random, solver) = (new Random(1), new CdclSolver());
        var (order, answers) = (new EventOrder(solver), new HashSet<Answer>());
        for (int events = 4; events < 140; events += 3)
        {
            var pairs = Pairs(random, Grow(order, events).Count, count: events);
            var assumed = pairs.ToLookup(pair => order.Before(pair.First, pair.Second));

            var answer = solver.Solve([.. assumed.Select(each => each.Key)], ISatSolver.NoBudget, default);

            answers.Add(answer);
            if (answer == Answer.Satisfiable)
            {
                int[] ranks = RanksIn(order, solver);
                Assert.Equal(Enumerable.Range(0, events), ranks.Order());
                Assert.All(pairs, pair => Assert.True(ranks[pair.First] < ranks[pair.Second]));
            }
            else
                Assert.True(HasCycle([.. solver.FailedAssumptions.SelectMany(each => assumed[each])]));
        }
        Assert.Equal([Answer.Satisfiable, Answer.Unsatisfiable], answers.Order());
    }

    private static EventOrder Grow(EventOrder order, int events)
    {
        while (order.Count < events)
            order.NewEvent();
        return order;
    }

    private static int[] RanksIn(EventOrder order, CdclSolver solver) =>
        [.. Enumerable.Range(0, order.Count).Select(each => order.RankOf(each, solver.IsTrue))];

    private static List<(int First, int Second)> Pairs(Random random, int events, int count) =>
        [
            .. from first in Enumerable.Range(0, count).Select(_ => random.Next(events))
            select (first, (first + 1 + random.Next(events - 1)) % events),
        ];

    private static IEnumerable<int[]> Permutations(int count) =>
        count == 0
            ? [[]]
            : from shorter in Permutations(count - 1)
              from at in Enumerable.Range(0, count)
              select (int[])[.. shorter[..at], count - 1, .. shorter[at..]];

    /// <summary>Edges that no other leads to are on no cycle.</summary>
    private static bool HasCycle(List<(int First, int Second)> edges)
    {
        var rest = edges.FindAll(edge => edges.Exists(other => other.Second == edge.First));
        return rest.Count == edges.Count ? rest is not [] : HasCycle(rest);
    }
}
