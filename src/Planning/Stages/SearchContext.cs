using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Stages;

/// <summary>What the stages of one search share.</summary>
/// <param name="Stated">The user's problem, of which the incumbent's may be a reduction.</param>
/// <param name="Incumbent">Gets the plans and the bounds.</param>
/// <param name="Row">What runs.</param>
/// <param name="Solvers">For the encodings.</param>
internal sealed record SearchContext(StatedProblem Stated, Incumbent Incumbent, Row Row, SolverPool Solvers)
{
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Set when a certificate is wanted.</summary>
    public IEvidenceWriter? Evidence { get; init; }

    /// <summary>Why the last encoding whose turn came could not run; else null.</summary>
    public Obstacle? Obstacle { get; set; }

    /// <summary>What the search of a twist came to, if it gave a bound or a plan.</summary>
    public TwistOutcome? Twist { get; set; }

    /// <summary>Whether <see cref="GoalCases"/> has raised the bound, so that its evidence is needed.</summary>
    public bool IsBoundFromCases { get; set; }

    public Instance Instance => Incumbent.Instance;

    /// <summary>For a stage of a row that plans in moves.</summary>
    public BlocksIncumbent Blocks => (BlocksIncumbent)Incumbent;

    /// <summary>For a stage of a row that plans in actions.</summary>
    public TaskIncumbent Task => (TaskIncumbent)Incumbent;

    public Obstacle? FindObstacleTo(PlanEncoding encoding) => encoding.FindObstacle(Instance, Incumbent.MaxLength);

    /// <exception cref="InputException">The user has asked for an encoding that cannot take the problem.</exception>
    public void RequireRequested()
    {
        if (Row.InPlaceOf is { } auto
            && EncodingChoice.FindObstacle(Row.Encoding, auto, FindObstacleTo) is { } obstacle)
            throw obstacle.ToRefusal();
    }
}
