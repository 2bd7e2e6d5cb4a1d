using BlocksPlanner.Planning.Input;
using BlocksPlanner.Planning.Yaml;

namespace BlocksPlanner.Planning;

/// <summary>A problem that has been read and checked, ready for <see cref="Planner.Solve"/>.</summary>
public sealed class ProblemFile
{
    internal ProblemFile(Problem problem) => Problem = problem;

    /// <summary>The name that the file gives the problem, if any.</summary>
    public string? Name => Problem.Title;

    /// <summary>The blocks, as the initial state spells them.</summary>
    public IReadOnlyList<string> Blocks => Problem.Names;

    internal Problem Problem { get; }

    /// <summary>Reads a problem from a YAML or JSON file.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a problem.</exception>
    public static ProblemFile Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(SourceText.Load(path));
    }

    /// <summary>Reads a problem from the text of such a file.</summary>
    /// <exception cref="InputException">The text is not a problem.</exception>
    public static ProblemFile Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Read(new SourceText("<text>", text));
    }

    internal static ProblemFile Read(SourceText source) => new(YamlProblemReader.Read(source));
}
