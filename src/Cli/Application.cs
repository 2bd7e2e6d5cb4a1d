using System.CommandLine.Help;
using BlocksPlanner.Cli.Commands;
using BlocksPlanner.Cli.Options;
using BlocksPlanner.Logic;

namespace BlocksPlanner.Cli;

/// <summary>Picks the command, runs it, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Application
{
    private static readonly Dictionary<string, Func<Terminal, PlanCommand>> Commands = new()
    {
        ["compare"] = terminal => new CompareCommand(terminal),
        ["encode"] = terminal => new EncodeCommand(terminal),
        ["check-encoding"] = terminal => new CheckEncodingCommand(terminal),
        ["validate"] = terminal => new ValidateCommand(terminal),
        ["lint"] = terminal => new LintCommand(terminal),
        ["score"] = terminal => new ScoreCommand(terminal),
        ["generate"] = terminal => new GenerateCommand(terminal),
        ["prompt"] = terminal => new PromptCommand(terminal),
        ["batch"] = terminal => new BatchCommand(terminal),
        ["verify"] = terminal => new VerifyCommand(terminal),
        ["sat"] = terminal => new SatCommand(terminal),
        ["check-solver"] = terminal => new CheckSolverCommand(terminal),
        ["check-proof"] = terminal => new CheckProofCommand(terminal),
        ["logic"] = terminal => new LogicCommand(terminal),
    };

    public static ExitCode Run(string[] args, Terminal terminal)
    {
        try
        {
            var exitCode = Dispatch(args, terminal);
            terminal.Out.Flush();
            return exitCode;
        }
        catch (OperationCanceledException) when (terminal.Interrupt.IsCancellationRequested)
        {
            return Fail(ExitCode.Interrupted, "plan: interrupted");
        }
        catch (ClosedPipeException)
        {
            return ExitCode.ClosedPipe;
        }
        catch (InputException error)
        {
            return Fail(ExitCode.BadInput, error.File is null ? $"plan: {error.Message}" : error.Message);
        }
        catch (FormulaException error)
        {
            return Fail(ExitCode.BadInput, $"plan: {error.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(ExitCode.BadInput, $"plan: cannot read or write: {Words.Printable(error.Message)}");
        }
        catch (OutOfMemoryException)
        {
            return Fail(ExitCode.LimitReached, $"plan: {Memory.RanOut}");
        }
        catch (Exception error)
        {
            string detail = error is WrongResultException ? error.Message : error.ToString();
            return Fail(ExitCode.Fault, $"plan: internal error; please report it with the input: {detail}");
        }

        ExitCode Fail(ExitCode exitCode, string message)
        {
            try
            {
                terminal.Error.WriteLine(message);
            }
            catch (IOException)
            {
                // With standard error on a full disk too, the exit code is all that can be said.
            }
            return exitCode;
        }
    }

    /// <summary>Builds only the command that is called: on a small problem, starting up is most of the time.</summary>
    private static ExitCode Dispatch(string[] args, Terminal terminal)
    {
        string[] words = args switch
        {
            [] => ["--help"],
            ["help", .. var topic] => [.. topic, "--help"],
            _ => args,
        };
        bool isSubcommand = Commands.ContainsKey(words[0]);
        var root = isSubcommand ? new Command("plan") { Commands[words[0]](terminal) } : new SolveCommand(terminal);
        if (words.Contains("--help") || words.Contains("-h"))
            root.Add(new HelpOption("--help", "-h"));

        // With response files on, a problem called @tower.yaml would be read as a list of arguments.
        var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is HelpAction)
        {
            if (!isSubcommand)
                foreach (var create in Commands.Values)
                    root.Add(create(terminal));
            Help.Write(parsed, args is [] ? terminal.Error : terminal.Out);
            return args is [] ? ExitCode.BadInput : ExitCode.Yes;
        }
        if (args is ["--version"])
        {
            terminal.Out.WriteLine($"plan {typeof(Application).Assembly.GetName().Version?.ToString(3)}");
            return ExitCode.Yes;
        }

        try
        {
            if (!isSubcommand)
                Usage.CheckForMistypedCommand(parsed, Commands.Keys);
            Usage.Check(parsed, args);
            OlderFile.CheckCertificateFolder(parsed);
            OlderFile.CheckCommands(parsed);
            return ((PlanCommand)parsed.CommandResult.Command).Run(parsed);
        }
        catch (InputException)
        {
            OlderFile.RemoveResults(parsed);
            throw;
        }
    }
}
