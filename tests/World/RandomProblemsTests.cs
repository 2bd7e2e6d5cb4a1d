namespace BlocksPlanner.Tests.World;

public class RandomProblemsTests
{
    /// <summary>Four blocks have 73 states, 36 of them with two stacks. The bounds are χ² at p = 0.001.</summary>
    [Theory, InlineData(null, 73, 114.8), InlineData(2, 36, 66.6)]
    public void Every_state_is_as_likely(int? stacks, int states, double bound)
    {
        const int Each = 400;
        var random = new SeededRandom(1);
        var counts = Enumerable
            .Range(0, states * Each)
            .CountBy(_ => string.Concat(RandomProblems.DrawState(4, stacks, random).CopySupports()))
            .ToList();
        Assert.Equal(states, counts.Count);
        Assert.InRange(counts.Sum(count => Math.Pow(count.Value - Each, 2) / Each), 0, bound);
    }

    [Fact]
    public void A_large_state_has_about_root_n_stacks() =>
        Assert.InRange(RandomProblems.DrawState(90_000, stacks: null, new SeededRandom(1)).Stacks.Count, 250, 350);

    [Fact]
    public void The_generator_gives_the_published_first_number_of_splitmix() =>
        Assert.Equal(0xE220A8397B1DCDAF, new SeededRandom(0).Next());
}
