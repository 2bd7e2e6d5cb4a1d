namespace BlocksPlanner.Planning;

/// <summary>What a <see cref="LintFinding"/> is about.</summary>
public enum LintKind
{
    /// <summary>An action gives a thing a new position, and leaves it the old one too.</summary>
    NeverDeleted,

    /// <summary>An action deletes a fact that its precondition does not ask for.</summary>
    UnensuredDelete,

    /// <summary>A parameter, a predicate or an object plays no part.</summary>
    Unused,

    /// <summary>An action can be taken in no reachable state.</summary>
    NeverApplicable,

    /// <summary>An action leaves every state as it is.</summary>
    NoChange,

    /// <summary>The domain has only the words of the blocks world, and other rules.</summary>
    NearBlocks,
}

/// <summary>Something in a PDDL file that is legal, but probably not meant.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="File">The path or name of the file.</param>
/// <param name="Line">From 1.</param>
/// <param name="Column">From 1.</param>
/// <param name="Text">What was found, and why it matters.</param>
public sealed record LintFinding(LintKind Kind, string File, int Line, int Column, string Text)
{
    /// <summary>As a compiler prints it: <c>domain.pddl:6:3: …</c>.</summary>
    public override string ToString() => $"{Words.Printable(File)}:{Line}:{Column}: {Text}";

    internal static LintFinding At(SourceText source, int offset, LintKind kind, string text) =>
        new(kind, source.Name, source.LineAt(offset), source.ColumnAt(offset), text);
}

/// <summary>All that <see cref="Planner.Lint"/> has to say.</summary>
public sealed class LintReport
{
    internal LintReport() { }

    /// <summary>The domain's and then the problem's, each in the order of its file.</summary>
    public IReadOnlyList<LintFinding> Findings { get; internal init; } = [];

    /// <summary>What the reader warns of for any command, as in <see cref="ProblemFile.Warnings"/>.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What a sound domain may have too, and the checks that could not be made.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether there is no finding, and no warning but those on <c>:requirements</c>.</summary>
    public bool IsClean { get; internal init; }
}
