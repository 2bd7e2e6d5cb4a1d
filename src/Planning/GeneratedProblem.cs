using BlocksPlanner.Planning.Reading.Yaml;

namespace BlocksPlanner.Planning;

/// <summary>A random problem.</summary>
public sealed class GeneratedProblem
{
    internal GeneratedProblem(string name, Problem problem, int? shortest) =>
        (Name, Problem, Shortest) = (name, new ProblemFile(problem with { Title = name }), shortest);

    /// <summary>Says its shape and its seed.</summary>
    public string Name { get; }

    /// <summary>The problem, ready to be solved, or to score answers against.</summary>
    public ProblemFile Problem { get; }

    /// <summary>The length of its shortest plan, if the options asked for solved problems or for a length.</summary>
    public int? Shortest { get; }

    /// <summary>An English statement of the task, and of the form of the answer.</summary>
    public string Prompt => Generating.Prompt.For(Problem.Problem);

    /// <summary>The text of its problem file.</summary>
    public string ToYaml()
    {
        using var text = new StringWriter { NewLine = "\n" };
        YamlProblemWriter.Write(text, Problem.Problem, Name);
        return text.ToString();
    }
}
