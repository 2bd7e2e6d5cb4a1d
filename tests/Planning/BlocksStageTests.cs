using BlocksPlanner.Encodings;
using BlocksPlanner.Pddl;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Search;

namespace BlocksPlanner.Tests.Planning;

/// <summary>The stages and reductions for limited tables, each alone against exhaustive search.</summary>
public class BlocksStageTests
{
    private static readonly GeneratorOptions[] Shapes =
        [new(6) { Places = 3 }, new(6) { MaxStacks = 3 }, new(5) { Places = 3, MaxHeight = [3] }];

    private static readonly Lazy<List<(ProblemFile Problem, int? Shortest)>> OnPlaces = new(() =>
    [
        .. from shape in Shapes
           from drawn in Planner.Generate(shape with { Count = 10 })
           select (drawn.Problem, BreadthFirstOnPlaces.ShortestLength(drawn.Problem.Stated.RequiredBlocks)),
    ]);

    private static List<VariantSample> Variants =>
        [.. Enumerable.Range(0, 84).Select(VariantSample.Draw).Where(sample =>
            !ProblemFile.Parse(sample.Yaml).HasTheory)];

    [Fact]
    public void There_is_a_first_plan_exactly_where_there_is_any() =>
        Assert.All(Run(), each => Assert.Equal(each.Shortest is null, each.End.BestLength is null));

    [Theory, InlineData("brief"), InlineData("while it pays"), InlineData("endless")]
    public void Local_search_brings_most_first_plans_to_the_optimum(string kind)
    {
        IStage stage = kind switch
        {
            "brief" => new BriefLocalSearch(),
            "endless" => new EndlessLocalSearch(),
            _ => new LocalSearchWhileItPays(),
        };
        int count = kind == "endless" ? 5 : OnPlaces.Value.Count;
        Assert.InRange(Run().Take(count).Count(each => each.End.BestLength == each.Shortest), 0, count * 0.5);
        Assert.InRange(Run(stage).Take(count).Count(each => each.End.BestLength == each.Shortest), count * 0.8, count);
    }

    [Fact]
    public void An_unlimited_table_gives_a_true_bound_in_the_name_of_its_encoding()
    {
        var row = new Row(EncodingCatalog.Deadlock, new(new FirstPlan()), new(new Encoded()));
        var ends = Run(new OnReduction<Move>("", search => UnlimitedTable.Of(search.Instance), row))
            .Where(each => each.Shortest is not null).ToList();
        Assert.All(ends, each => Assert.InRange(each.End.LowerBound, 0.4 * each.Shortest ?? 0, each.Shortest ?? 0));
        Assert.All(ends, each => Assert.Equal("deadlock", each.End.BoundSource));
    }

    [Fact]
    public void Order_proves_each_optimum() =>
        Assert.All(Run(new Encoded()), each =>
            Assert.Equal(each.Shortest, each.End.IsProven ? each.End.BestLength : null));

    [Fact]
    public void Plain_blocks_give_a_plan_for_arms_and_weights_and_sure_moves_a_true_bound()
    {
        var row = new Row(EncodingCatalog.Order, new Phase(new FirstPlan()));
        var plain =
            new OnReduction<ActionCall>("", each => new PlainBlocks(each.Instance, each.Stated.RequiredBlocks), row);
        var (planned, bounded) = (0, 0);
        foreach (var sample in Variants)
        {
            var end = Alone.Start(ProblemFile.Parse(sample.Yaml), inMoves: false).Then(plain, new SureMoves()).Task;
            decimal? optimum = sample.FindOptimum();
            Assert.False(end.CostBound.Value > optimum || end.BestCost?.Value < optimum, sample.Yaml);
            Assert.False(optimum is null ? end.BestPlan is not null : end.Impossibility is not null, sample.Yaml);
            Assert.Equal((sample with { Arms = null }).FindOptimum() is null, end.BestPlan is null);
            (planned, bounded) = (planned + (end.BestPlan is null ? 0 : 1), bounded + (end.CostBound > 0 ? 1 : 0));
        }
        Assert.InRange(bounded, Math.Max(20, planned * 0.7), planned);
    }

    private static IEnumerable<(BlocksIncumbent End, int? Shortest)> Run(params IStage[] afterFirstPlan) =>
        from each in OnPlaces.Value
        select (Alone.Start(each.Problem, inMoves: true).Then([new FirstPlan(), .. afterFirstPlan]).Blocks,
            each.Shortest);
}
