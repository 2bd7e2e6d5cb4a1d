using BlocksPlanner.Cli.Commands;

namespace BlocksPlanner.Cli.Options;

internal static class Help
{
    /// <summary>System.CommandLine's help, and then the command's examples.</summary>
    public static void Write(ParseResult parsed, TextWriter writer)
    {
        var help = new StringWriter { NewLine = "\n" };
        parsed.Invoke(new InvocationConfiguration { Output = help });
        writer.WriteLine(help.ToString().TrimEnd());
        if (parsed.CommandResult.Command is not PlanCommand command)
            return;

        writer.WriteLine();
        writer.WriteLine("Examples:");
        foreach (string example in command.Examples)
            writer.WriteLine($"  {example}");
    }
}
