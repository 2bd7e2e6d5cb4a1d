using System.Diagnostics;
using System.Text;
using System.Text.Json;
using BlocksPlanner.Cli;

namespace BlocksPlanner.Tests.Support;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Run(int Exit, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public string[] Lines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static Run Plan(params string[] args) => WithInput("", args);

    public static Run WithInput(string input, params string[] args) => WithInput(Encoding.UTF8.GetBytes(input), args);

    public static Run WithInput(byte[] input, params string[] args) => Of(input, args, terminal => terminal);

    /// <summary>Runs another program to its end.</summary>
    public static Run Program(string program, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Run(process.ExitCode, output, error.Result);
    }

    public static Run Of(byte[] input, string[] args, Func<Terminal, Terminal> adjust)
    {
        StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var exit = Application.Run(args, adjust(new Terminal(() => new MemoryStream(input), output, error, CancellationToken.None)));
        return new Run((int)exit, output.ToString(), error.ToString());
    }
}
