using BlocksPlanner.Planning.Input;
using BlocksPlanner.Planning.Pddl;

namespace BlocksPlanner.Planning;

/// <summary>A problem that has been read and checked, ready for <see cref="Planner.Solve"/>.</summary>
public sealed class ProblemFile
{
    internal ProblemFile(Problem problem) => Problem = problem;

    internal ProblemFile(PddlTask task)
        : this(task.Reduction.Problem) => Pddl = task;

    /// <summary>The name that the file gives the problem, if any.</summary>
    public string? Name => Problem.Title;

    /// <summary>The blocks, as the initial state spells them; from PDDL, in lower case.</summary>
    public IReadOnlyList<string> Blocks => Problem.Names;

    /// <summary>What was odd about the file, but harmless.</summary>
    public IReadOnlyList<string> Warnings => Pddl?.Instance.Warnings ?? [];

    /// <summary>What the search sees. It has no hand.</summary>
    internal Problem Problem { get; }

    internal PddlTask? Pddl { get; }

    /// <summary>
    /// Reads a problem from a YAML, JSON or PDDL file. For PDDL, the domain is one in the same file or folder, or else
    /// a standard one.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or is not a problem of the blocks world.</exception>
    public static ProblemFile Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ProblemLoader.LoadOne([SourceText.Load(path)]);
    }

    /// <summary>Reads a PDDL problem with its domain.</summary>
    /// <exception cref="InputException">
    /// A file cannot be read, or they are not a problem of the blocks world.
    /// </exception>
    public static ProblemFile Load(string domainPath, string problemPath)
    {
        ArgumentNullException.ThrowIfNull(domainPath);
        ArgumentNullException.ThrowIfNull(problemPath);
        return ProblemLoader.LoadOne([SourceText.Load(domainPath), SourceText.Load(problemPath)]);
    }

    /// <summary>Reads a problem from text. PDDL text may hold the domain as well as the problem.</summary>
    /// <exception cref="InputException">The text is not a problem of the blocks world.</exception>
    public static ProblemFile Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ProblemLoader.LoadOne([new SourceText("<text>", text)]);
    }

    /// <summary>A plan from the search, with the half moves that a PDDL problem's hand adds.</summary>
    internal IReadOnlyList<Move> Complete(IReadOnlyList<Move> plan) => Pddl?.Reduction.Complete(plan) ?? plan;
}
