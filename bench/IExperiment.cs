namespace BlocksPlanner.Bench;

/// <summary>One part of a suite.</summary>
internal interface IExperiment
{
    /// <summary>Prints its results as Markdown, and returns whether all answers agree.</summary>
    bool Run(TextWriter report);
}
