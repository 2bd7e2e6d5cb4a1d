namespace BlocksPlanner.Pddl.Syntax;

/// <summary>What the readers note about one file: its slips, and the features of the language that it uses.</summary>
/// <param name="earlier">For a problem, its domain's: what was said there is not said again.</param>
internal sealed class Remarks(Remarks? earlier = null)
{
    /// <summary>
    /// Finding a warning's line reads the file up to there, and nobody reads more warnings than this.
    /// </summary>
    private const int MostWarnings = 20;

    private readonly HashSet<string> subjects = [.. earlier?.subjects ?? []];

    public List<string> Warnings { get; } = [];

    /// <summary>By the name of its requirement, the offset at which each feature is first used.</summary>
    public Dictionary<string, int> Features { get; } = [];

    /// <summary>The names that are used and never declared, each with its kind, such as "predicate".</summary>
    public OrderedDictionary<(string Kind, string Name), string> Undeclared { get; } = [];

    /// <summary>What else the reader had to guess, as in "reading 'eq' as equality".</summary>
    public List<string> Guesses { get; } = [];

    /// <summary>The predicates and functions that are given an argument of the wrong type.</summary>
    public HashSet<Symbol> Misfits { get; } = [.. earlier?.Misfits ?? []];

    /// <summary>Notes a name that was never declared, and warns of it once.</summary>
    public void NoteUndeclared(SourceText source, int offset, string kind, string spelling, Func<string> warning)
    {
        Undeclared.TryAdd((kind, spelling.ToLowerInvariant()), $"the undeclared {kind} {Words.Quote(spelling)}");
        Warn(source, offset, $"{kind} {spelling.ToLowerInvariant()}", warning);
    }

    /// <summary>Warns once for each subject.</summary>
    public void Warn(SourceText source, int offset, string subject, Func<string> text)
    {
        if (Warnings.Count < MostWarnings && subjects.Add(subject))
            Warnings.Add(source.WarningAt(offset, text()));
    }

    public void Warn(SourceText source, int offset, string text) => Warn(source, offset, text, () => text);

    public void NoteFeature(string requirement, int offset) => Features.TryAdd(requirement, offset);
}
