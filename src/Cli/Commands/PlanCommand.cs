namespace BlocksPlanner.Cli.Commands;

/// <summary>A command that knows how to run, and has examples for its help.</summary>
internal abstract class PlanCommand(string name, string description) : Command(name, description)
{
    public abstract IReadOnlyList<string> Examples { get; }

    public abstract ExitCode Run(ParseResult parsed);

    protected void AddAll(params IEnumerable<Option> options)
    {
        foreach (var option in options)
            Add(option);
    }
}
