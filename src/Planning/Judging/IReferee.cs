using BlocksPlanner.Answers.Steps;

namespace BlocksPlanner.Planning.Judging;

/// <summary>Plays the steps of a plan under some rules, all of them moves or all of them actions.</summary>
internal interface IReferee : IStepNames
{
    /// <summary>Of the steps taken so far.</summary>
    int Length { get; }

    /// <summary>Of the steps taken so far, if the problem has a metric.</summary>
    decimal? Cost { get; }

    /// <summary>How many entries the <see cref="Trace"/> has. A move may be two actions.</summary>
    int TraceLength { get; }

    /// <summary>Takes a move or an action, or says why it cannot be taken.</summary>
    PlanFault? Try(PlanStep step);

    IEnumerable<string> UnmetGoals();

    /// <summary>A step that can be read, with the problem's own names; or null if there is none to show.</summary>
    string? ExampleStep(bool asAction);

    /// <summary>What each action so far has done, if the referee was asked to keep a trace.</summary>
    IEnumerable<ActionEffects> Trace();
}
