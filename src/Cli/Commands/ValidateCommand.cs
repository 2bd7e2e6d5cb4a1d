using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan validate [DOMAIN] PROBLEM PLAN</c>.</summary>
internal sealed class ValidateCommand : PlanCommand
{
    private static readonly string[] Formats = ["text", "json"];

    private readonly Terminal terminal;
    private readonly ProblemArgument files = new("PLAN", "; then the plan, as text, JSON or PDDL actions");
    private readonly SearchOptions search = new(
        new LimitOptions("The time for finding the shortest length (default: 2s)")
    );
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "How to print the verdict (default: text)",
        Formats
    );
    private readonly Option<string> output = Output.NewOption();

    public ValidateCommand(Terminal terminal)
        : base("validate", "Replay a plan, and say how far from shortest it is")
    {
        this.terminal = terminal;
        Add(files);
        AddAll([format, output, .. search.All]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "plan validate problems/pddl/domain.pddl problems/pddl/sussman.pddl problems/pddl/detour.plan",
            "plan validate problems/sussman.yaml problems/pddl/detour.plan --format json",
        ];

    public override ExitCode Run(ParseResult parsed)
    {
        var options = search.Read(parsed, terminal);
        var destination = new Output(terminal, parsed.GetValue(output), files.Paths(parsed));
        string formatName = parsed.GetValue(format) ?? destination.FormatAmong("json") ?? "text";
        OutputName.Check(terminal, parsed.GetValue(output), formatName, parsed.GetValue(format) is not null, Formats);
        Memory.Confine(options.MemoryLimit);
        var problem = files.Load(parsed, terminal);
        string path = files.Paths(parsed)[^1];
        using var plan = Interruptible.Run(() => terminal.Open(path), terminal.Interrupt);

        // The text for a wrong plan does not mention the shortest length, so it need not wait for it.
        bool asJson = formatName == "json";
        var verdict = Planner.Validate(problem, plan, Terminal.NameOf(path), options, asJson, terminal.Interrupt);
        foreach (string warning in verdict.Warnings)
            terminal.Error.WriteLine(warning);
        if (verdict.LooksLikeProse)
            terminal.Error.WriteLine(
                "plan: validate wants a clean plan. To find one in prose or Markdown, use plan score");

        var report = new VerdictFormat(verdict);
        destination.Write(asJson ? report.WriteJson : report.WriteText);
        return verdict.Valid ? ExitCode.Yes : ExitCode.No;
    }
}
