using System.Text.RegularExpressions;
using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan validate [DOMAIN] PROBLEM PLAN</c>.</summary>
internal sealed partial class ValidateCommand : PlanCommand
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
    private readonly Option<string> steps = OptionTypes.Choice(
        "--steps",
        "Judge actions with one time stamp as a parallel step, which works in every order or in some",
        ["forall", "exists"]
    );
    private readonly Option<bool> verbose = new("--verbose", "-v")
    {
        Description = "Show what each step deletes and adds",
    };

    public ValidateCommand(Terminal terminal)
        : base("validate", "Replay a plan, and say how far from shortest it is")
    {
        this.terminal = terminal;
        Add(files);
        AddAll([steps, verbose, format, output, .. search.All]);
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
        string path = files.Paths(parsed)[^1];
        var problem = files.Load(parsed, terminal, check: sources => RequirePlan(sources, path));
        using var plan = Interruptible.Run(() => terminal.Open(path), terminal.Interrupt);

        // The text for a wrong plan does not mention the shortest length, so it need not wait for it.
        bool asJson = formatName == "json";
        var validator = new Validator
        {
            Options = options,
            SearchIfInvalid = asJson,
            Steps = parsed.GetValue(steps) is { } name ? Enum.Parse<StepSemantics>(name, ignoreCase: true) : null,
            Trace = parsed.GetValue(verbose),
        };
        var verdict = validator.Validate(problem, plan, Terminal.NameOf(path), terminal.Interrupt);
        foreach (string warning in verdict.Warnings)
            terminal.Error.WriteLine(warning);
        if (verdict.LooksLikeProse)
            terminal.Error.WriteLine(
                "plan: validate wants a clean plan. To find one in prose or Markdown, use plan score");

        var report = new VerdictFormat(verdict);
        destination.Write(asJson ? report.WriteJson : report.WriteText);
        return verdict.Valid ? ExitCode.Yes : ExitCode.No;
    }

    /// <summary>
    /// After a lone domain, either the problem or the plan has been forgotten. The last file tells which.
    /// </summary>
    private void RequirePlan(IReadOnlyList<ProblemSource> sources, string last)
    {
        if (sources is [{ IsDomain: true }] && ProblemStart().IsMatch(terminal.ReadProblem(last).Text))
            throw new InputException(
                "the plan is missing: these are a domain and a problem. Write plan validate DOMAIN PROBLEM PLAN"
            );
    }

    [GeneratedRegex(@"\(\s*define\s*\(\s*problem\b", RegexOptions.IgnoreCase)]
    private static partial Regex ProblemStart();
}
