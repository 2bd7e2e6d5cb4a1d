using BlocksPlanner.Search.Deadlocks;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Tests.Search;

/// <summary>Each fast structure against the definition of waiting, spelled out.</summary>
public class WaitGraphTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory, MemberData(nameof(Seeds))]
    public void Self_waiting_blocks_edges_and_components_follow_the_definition(int seed)
    {
        var destinations = new Destinations(
            RandomProblems.Draw(blocks: 45, stacks: 6 + seed, new SeededRandom((ulong)seed))
        );
        var selfWaiting = destinations.FindSelfWaiting();
        Assert.Equal(destinations.Movers.Where(block => Waits(destinations, block, block)), selfWaiting.Order());

        var graph = new WaitGraph(destinations, destinations.Movers.Except(selfWaiting), default);
        var reaches = graph
            .Vertices.Select(a =>
                graph.Vertices.Where(b => Waits(destinations, graph.BlockOf[a], graph.BlockOf[b])).ToHashSet()
            )
            .ToArray();
        Assert.All(graph.Vertices, vertex => Assert.Equal(reaches[vertex].Order(), graph.AwaitedBy(vertex).ToArray()));

        foreach (int via in graph.Vertices)
        {
            foreach (var reached in reaches.Where(reached => reached.Contains(via)))
                reached.UnionWith(reaches[via]);
        }
        var components = graph.Vertices.Select(a =>
            reaches[a].Where(b => reaches[b].Contains(a)).Select(b => graph.BlockOf[b])
        );
        Assert.Equal(Spell(components), Spell(StrongComponents.Find(destinations, selfWaiting)));
    }

    [Fact]
    public void The_greedy_plan_for_the_most_blocks_is_valid()
    {
        var problem = SampleProblems.Uniform(InputLimits.MaxBlocks);
        Assert.Null(Replay.FindFault(problem, Gn2.GreedyPlan(new Destinations(problem))));
    }

    private static List<string> Spell(IEnumerable<IEnumerable<int>> sets) =>
        [.. sets.Select(set => string.Join(' ', set.Order())).Where(set => set != "").Distinct().Order()];

    private static bool Waits(Destinations destinations, int a, int b) =>
        Under(destinations.Final, a).Intersect(Under(destinations.Initial, b)).Any();

    private static IEnumerable<int> Under(State state, int block) =>
        state.Stacks[state.StackOf(block)].TakeWhile(other => other != block);
}
