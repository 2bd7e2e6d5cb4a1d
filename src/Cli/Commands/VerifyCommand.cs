using BlocksPlanner.Checker;
using BlocksPlanner.Cli.Formats;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Planning.Certificates;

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

    public override ExitCode Run(ParseResult parsed) => limits.Within(parsed, terminal, cancellation =>
        {
            var verifier = new Verifier(
                files.Load(parsed, terminal, cancellation),
                files.Paths(parsed)[^1],
                cancellation
            );
            try
            {
                return Report(isAccepted: true, verifier.Verify());
            }
            catch (CheckException rejection)
            {
                return Report(isAccepted: false, rejection.Message);
            }

            ExitCode Report(bool isAccepted, string reason)
            {
                terminal.Out.WriteLine(
                    parsed.GetValue(format) != "json"
                        ? $"{(isAccepted ? "accepted" : "rejected")}: {reason}"
                        : JsonFormat.Object(json =>
                        {
                            json.WriteBoolean("accepted", isAccepted);
                            json.WriteString("reason", reason);
                        })
                );
                return isAccepted ? ExitCode.Yes : ExitCode.No;
            }
        });
}
