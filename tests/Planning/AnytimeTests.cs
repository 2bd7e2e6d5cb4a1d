namespace BlocksPlanner.Tests.Planning;

/// <summary>A signal may end a search at any time, so plans get cheaper whether or not there is a time limit.</summary>
public class AnytimeTests
{
    [Fact]
    public void A_long_plan_is_improved_before_the_solver_has_raised_the_bound()
    {
        const int Balls = 26, Shortest = (3 * Balls) - 1, ByLandmarks = (2 * Balls) + 1;
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var options = new PlannerOptions { Progress = new Listener(StopIfDone) };
        Assert.Equal(Shortest, Planner.Solve(ProblemFile.Parse(Gripper(Balls)), options, stop.Token).Length);

        void StopIfDone(SearchProgress progress)
        {
            if (progress.Length == Shortest || progress.LowerBound > ByLandmarks)
                stop.Cancel();
        }
    }

    /// <summary>A robot with two hands carries balls next door. Greedy search uses only one hand.</summary>
    private static string Gripper(int count)
    {
        string[] balls = [.. Enumerable.Range(1, count).Select(ball => $"b{ball}")];
        return $"""
            (define (domain carry) (:requirements :typing) (:types room ball hand)
              (:predicates (robot ?r - room) (lies ?b - ball ?r - room) (free ?h - hand) (holds ?h - hand ?b - ball))
              (:action go :parameters (?from ?to - room) :precondition (robot ?from)
                :effect (and (robot ?to) (not (robot ?from))))
              (:action take :parameters (?b - ball ?r - room ?h - hand)
                :precondition (and (lies ?b ?r) (robot ?r) (free ?h))
                :effect (and (holds ?h ?b) (not (lies ?b ?r)) (not (free ?h))))
              (:action leave :parameters (?b - ball ?r - room ?h - hand) :precondition (and (holds ?h ?b) (robot ?r))
                :effect (and (lies ?b ?r) (free ?h) (not (holds ?h ?b)))))
            (define (problem p) (:domain carry) (:objects here there - room l r - hand {string.Join(' ', balls)} - ball)
              (:init (robot here) (free l) (free r) {string.Concat(balls.Select(ball => $"(lies {ball} here)"))})
              (:goal (and {string.Concat(balls.Select(ball => $"(lies {ball} there)"))})))
            """;
    }

    private sealed class Listener(Action<SearchProgress> hear) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => hear(value);
    }
}
