using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Commands;

/// <summary><c>plan verify [DOMAIN] PROBLEM DIR</c>.</summary>
internal sealed class VerifyCommand : PlanCommand
{
    private readonly Terminal terminal;
    private readonly ProblemArgument files = new("DIR", "; then the folder that --certificate wrote");
    private readonly Option<string> format = OptionTypes.Choice(
        "--format",
        "How to print the verdict (default: text)",
        ["text", "json"]
    );
    private readonly LimitOptions limits = new();

    public VerifyCommand(Terminal terminal)
        : base("verify", "Check a certificate, without searching")
    {
        this.terminal = terminal;
        Add(files);
        AddAll([format, .. limits.All]);
    }

    public override IReadOnlyList<string> Examples =>
        ["plan problems/random-100.yaml --certificate evidence", "plan verify problems/random-100.yaml evidence"];

    public override ExitCode Run(ParseResult parsed) =>
        limits.Within(parsed, terminal, cancellation => Verify(parsed, cancellation));

    private ExitCode Verify(ParseResult parsed, CancellationToken cancellation)
    {
        var verdict = Planner.Verify(files.Load(parsed, terminal, cancellation), files.Paths(parsed)[^1], cancellation);
        terminal.Out.WriteLine(
            parsed.GetValue(format) != "json"
                ? $"{(verdict.Accepted ? "accepted" : "rejected")}: {verdict.Reason}"
                : JsonFormat.Object(json =>
                {
                    json.WriteBoolean("accepted", verdict.Accepted);
                    json.WriteString("reason", verdict.Reason);
                })
        );
        return verdict.Accepted ? ExitCode.Yes : ExitCode.No;
    }
}
