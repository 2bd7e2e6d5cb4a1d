using System.Text.Json;
using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan lint [DOMAIN] [PROBLEM]</c>.</summary>
internal sealed class LintCommand : PlanCommand
{
    private const int MostNotes = 10;

    private readonly Terminal terminal;
    private readonly ProblemArgument files = new()
    {
        HelpName = "[DOMAIN] [PROBLEM]",
        Description = "A PDDL domain, a problem, or both; or - for standard input",
    };
    private readonly Option<string> format =
        OptionTypes.Choice("--format", "How to print the findings (default: text)", ["text", "json"]);
    private readonly LimitOptions limits = new();

    public LintCommand(Terminal terminal)
        : base("lint", "Find what is legal in your PDDL, but probably not meant")
    {
        this.terminal = terminal;
        Add(files);
        AddAll([format, .. limits.All]);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan lint problems/pddl/domain.pddl", "plan lint problems/pddl/domain.pddl problems/pddl/sussman.pddl"];

    public override ExitCode Run(ParseResult parsed) =>
        limits.Within(parsed, terminal, limit =>
        {
            var report = Interruptible.Run(() => Planner.Lint(files.Read(parsed, terminal), limit), limit);
            if (parsed.GetValue(format) == "json")
                terminal.Out.WriteLine(JsonFormat.Object(json => WriteFields(json, report)));
            else
                WriteText(report);
            return report.IsClean ? ExitCode.Yes : ExitCode.No;
        });

    private static void WriteFields(Utf8JsonWriter json, LintReport report)
    {
        json.WriteBoolean("clean", report.IsClean);
        json.WriteList("findings", report.Findings, finding =>
        {
            json.WriteStartObject();
            json.WriteString("kind", JsonNamingPolicy.KebabCaseLower.ConvertName($"{finding.Kind}"));
            json.WriteString("file", finding.File);
            json.WriteNumber("line", finding.Line);
            json.WriteNumber("column", finding.Column);
            json.WriteString("text", finding.Text);
            json.WriteEndObject();
        });
        json.WriteList("warnings", report.Warnings, json.WriteStringValue);
        json.WriteList("notes", report.Notes, json.WriteStringValue);
    }

    private void WriteText(LintReport report)
    {
        foreach (string warning in report.Warnings)
            (report.IsClean ? terminal.Error : terminal.Out).WriteLine(warning);
        foreach (var finding in report.Findings)
            terminal.Out.WriteLine(finding);
        foreach (string note in report.Notes.Take(MostNotes))
            terminal.Error.WriteLine($"note: {note}");
        if (report.Notes.Count > MostNotes)
            terminal.Error.WriteLine($"note: --format json lists all {report.Notes.Count:N0} notes");
    }
}
