using BlocksPlanner.Answers.English;

namespace BlocksPlanner.Answers.Finding;

/// <summary>How far an answer stands behind one of its passages, from the least.</summary>
internal enum Standing
{
    /// <summary>An explanation, a check, or the description of a state.</summary>
    Aside,

    /// <summary>"Do not do this".</summary>
    Rejected,

    /// <summary>A first try, or an alternative.</summary>
    Draft,
    Plain,

    /// <summary>"The corrected plan", or a summary: it replaces what came before.</summary>
    Revised,

    /// <summary>In the tags or the box that are meant for the answer.</summary>
    Tagged,

    /// <summary>Called final, or chosen by its name.</summary>
    Final,
}

/// <summary>A part of an answer that may be its final word.</summary>
/// <param name="Start">An offset in the <see cref="AnswerText"/>.</param>
/// <param name="End">The offset after it.</param>
/// <param name="Steps">Null if it stands where a plan should, but is none.</param>
internal sealed record Passage(int Start, int End, List<Phrase>? Steps)
{
    public Standing Standing { get; init; } = Standing.Plain;

    /// <summary>Whether it says that there is no plan.</summary>
    public bool SaysImpossible { get; init; }

    /// <summary>Whether it is JSON or the like, whose steps do not know their own lines.</summary>
    public bool IsData { get; init; }

    /// <summary>Whether it is a stray sentence, which is a plan only where there is no other.</summary>
    public bool IsFragment { get; init; }

    /// <summary>The words that introduce it.</summary>
    public string Lead { get; init; } = "";

    /// <summary>Whether the answer ends by choosing it by its name.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Whether the answer goes on to say that it was a mistake.</summary>
    public bool IsWithdrawn { get; init; }
}
