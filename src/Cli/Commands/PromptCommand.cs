using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan prompt [DOMAIN] PROBLEM</c>.</summary>
internal sealed class PromptCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly ProblemArgument files = new();
    private readonly Option<bool> mayHaveNoPlan = new("--may-have-no-plan")
    {
        Description = "Also say how to answer that there is no plan, as for a set with unsolvable problems",
    };

    public PromptCommand(Terminal terminal)
        : base("prompt", "State a problem for a language model")
    {
        this.terminal = terminal;
        Add(files);
        Add(mayHaveNoPlan);
    }

    public override IReadOnlyList<string> Examples => ["plan prompt problems/sussman.yaml"];

    public override ExitCode Run(ParseResult parsed)
    {
        terminal.Out.WriteLine(files.Load(parsed, terminal).ToPrompt(parsed.GetValue(mayHaveNoPlan)));
        return ExitCode.Yes;
    }
}
