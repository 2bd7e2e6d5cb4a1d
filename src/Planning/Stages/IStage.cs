using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Stages;

/// <summary>One way to find plans or bounds. It holds no state: a search has that in its work.</summary>
internal interface IStage
{
    /// <summary>As the manual's table of the portfolio has it.</summary>
    string Name { get; }

    /// <summary>The encoding that results name for what it finds. By default, that of its row.</summary>
    PlanEncoding? Encoding => null;

    /// <summary>Whether it is still worth starting.</summary>
    bool IsDue(SearchContext search) => !search.Incumbent.IsOver;

    /// <summary>
    /// Gives what it finds to the incumbent. It works in short pieces and yields what each took, so that it can be
    /// paused after any, and resumed. It ends by itself once it can add nothing.
    /// </summary>
    IEnumerable<Ticks> Work(SearchContext search);
}
