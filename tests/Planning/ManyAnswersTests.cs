namespace BlocksPlanner.Tests.Planning;

public class ManyAnswersTests
{
    private static ProblemFile Tower(int height) =>
        ProblemFile.FromStacks([Names(height)], Names(height).Select(name => new[] { name }));

    [Fact]
    public void Verdicts_come_in_the_order_of_their_answers()
    {
        ProblemFile[] towers = [.. Enumerable.Range(2, 7).Select(Tower)];
        var verdicts = new Scorer().ScoreMany(
            Enumerable.Range(0, 400).Select(index => (towers[index % 7], $"move b{1 + (index % 7)} to the table")));
        Assert.Equal(
            Enumerable.Range(0, 400).Select(index => (index % 7 == 0, (int?)(1 + (index % 7)))),
            verdicts.Select(verdict => (verdict.Valid, verdict.Shortest)));
        Assert.Empty(new Scorer().ScoreMany([]));
    }

    [Fact]
    public void The_first_exception_in_order_is_the_one_thrown()
    {
        var (scorer, problem) = (new Scorer(), Tower(2));
        Assert.Throws<InputException>(() =>
            scorer.ScoreMany([(problem, ""), (problem, new string('x', 5_000_000)), (problem, null!)]));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            scorer.ScoreMany([(problem, "")], null, new(canceled: true)));
    }

    [Fact]
    public void Answers_that_wait_for_one_search_do_not_hold_up_the_next_problem()
    {
        using var meeting = new Meeting();
        var (first, second) = (Tower(3), Tower(4));
        new Scorer { Options = new() { Progress = meeting } }.ScoreMany(
            [.. Enumerable.Repeat((first, ""), Environment.ProcessorCount + 3), (second, "")]);
        Assert.Equal(Environment.ProcessorCount > 1, meeting.HasMet);
    }

    [Fact]
    public void A_problem_that_comes_again_stays_in_the_cache()
    {
        var cache = new ProblemCache();
        var rounds = Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, 30).Select(Score).ToList()).ToList();
        Assert.Equal(rounds[1], rounds[2]);

        ProblemFile Score(int number)
        {
            var problem = cache.Load(new ProblemSource("p", $"{{initial: [[A, b{number}]], goal: [[b{number}, A]]}}"));
            Assert.Equal(2, Planner.Score(problem, "").Shortest);
            return problem;
        }
    }

    private static IEnumerable<string> Names(int count) => Enumerable.Range(0, count).Select(index => $"b{index}");

    /// <summary>Holds up the first search until a second one reports.</summary>
    private sealed class Meeting : IProgress<SearchProgress>, IDisposable
    {
        private readonly ManualResetEventSlim second = new();
        private int reports;

        public bool HasMet { get; private set; }

        public void Report(SearchProgress value)
        {
            if (Interlocked.Increment(ref reports) == 1)
                HasMet = second.Wait(TimeSpan.FromSeconds(10));
            else
                second.Set();
        }

        public void Dispose() => second.Dispose();
    }
}
