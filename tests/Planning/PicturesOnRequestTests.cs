namespace BlocksPlanner.Tests.Planning;

/// <summary>What a twist's plan does to the blocks takes one more execution, which can be slow.</summary>
public class PicturesOnRequestTests
{
    private static PlanResult Twisted =>
        Planner.Solve(ProblemFile.Parse(TwistedTask.Draw(seed: 1, blocks: 8, arms: 1, "derived")));

    [Fact]
    public void Pictures_are_not_made_before_they_are_asked_for_and_can_be_cancelled()
    {
        var result = Twisted;
        Assert.ThrowsAny<OperationCanceledException>(() => result.FindPictures(new CancellationToken(canceled: true)));
        Assert.True(result.HasPictures);
        Assert.Equal(result.Length + 1, new Storyboard(result).Frames.Count());
    }

    [Fact]
    public void An_explanation_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Planner.Explain(Twisted, new CancellationToken(true)));
}
