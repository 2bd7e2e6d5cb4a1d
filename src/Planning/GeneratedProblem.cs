using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Standard;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Planning;

/// <summary>A random problem.</summary>
public sealed class GeneratedProblem
{
    internal GeneratedProblem(string name, Problem problem, int? shortest) =>
        (Name, Problem, Shortest) = (name, new ProblemFile(problem with { Title = name }), shortest);

    /// <summary>Says its shape and its seed, and in a mixed set its position.</summary>
    public string Name { get; }

    /// <summary>The problem, ready to be solved, or to score answers against.</summary>
    public ProblemFile Problem { get; }

    /// <summary>The length of its shortest plan, if the options asked for solved problems or for a length.</summary>
    public int? Shortest { get; }

    /// <summary>The cost of its cheapest plan, if it has weights and <see cref="Shortest"/> is known.</summary>
    public decimal? Cheapest { get; internal init; }

    /// <summary>
    /// Whether it has a plan, if the options asked for unsolvable problems, for solved ones or for a length.
    /// </summary>
    public bool? Solvable { get; internal init; }

    /// <summary>The seed that it was drawn with. All problems of a set with unsolvable ones have the same.</summary>
    public ulong Seed { get; internal init; }

    /// <summary>If the options asked for it, a best plan or "no plan", as <see cref="Prompt"/> asks for it.</summary>
    public string? Solution { get; internal init; }

    /// <summary>An English statement of the task, and of the form of the answer.</summary>
    public string Prompt => Generating.Prompt.For(Problem.Stated.RequiredBlocks, IsMixed);

    /// <summary>
    /// Whether its set may hold problems without a plan. Stacks cannot say a goal that contradicts itself, so all goals
    /// of such a set give each block's support.
    /// </summary>
    internal bool IsMixed { get; init; }

    /// <summary>The text of its problem file.</summary>
    public string ToYaml() =>
        TextOf(writer => YamlProblemWriter.Write(writer, Problem.Stated.RequiredBlocks, Name, IsMixed));

    /// <summary>The same in JSON.</summary>
    public string ToJson() =>
        TextOf(writer => YamlProblemWriter.Write(writer, Problem.Stated.RequiredBlocks, Name, IsMixed, asJson: true));

    /// <summary>The same as a PDDL problem, in the domain of <see cref="ToPddlDomain"/>.</summary>
    /// <exception cref="InputException">It has a limit on stacks, and neither arms nor weights.</exception>
    public string ToPddl() => TextOf(writer => InPddl().WriteProblem(writer, Name));

    /// <summary>The text of its PDDL domain, which all problems that are drawn with it share.</summary>
    /// <exception cref="InputException">As for <see cref="ToPddl"/>.</exception>
    public string ToPddlDomain() => InPddl().DomainText;

    private StandardPddl InPddl() =>
        Problem.Stated.RequiredBlocks is { Places: null, MaxStacks: not null, IsVariant: false }
            ? throw new InputException("our PDDL domains cannot say a limit on stacks. Use places, or another format")
            : new(Problem.Stated.RequiredBlocks);

    private static string TextOf(Action<TextWriter> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(text);
        return text.ToString();
    }
}
