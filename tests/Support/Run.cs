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

    private static string? BuildUnderTest => Environment.GetEnvironmentVariable("PLAN_UNDER_TEST");

    public override string ToString() => $"exit {Exit}, out: {Out}, error: {Error}";

    public static Run Plan(params string[] args) => WithInput("", args);

    public static Run WithInput(string input, params string[] args) => WithInput(Utf8(input), args);

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static Run WithInput(byte[] input, params string[] args) => Of(input, args, terminal => terminal);

    /// <summary>Runs another program to its end.</summary>
    public static Run Program(string program, params string[] args) => Program(new ProcessStartInfo(program, args));

    /// <summary>
    /// Runs a script in which <c>plan</c> is a real process: the one in the given folder, or else in the folder that
    /// PLAN_UNDER_TEST names, or else the build beside the tests.
    /// </summary>
    public static Run Shell(Scratch folder, string script, string? build = null)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a Unix shell");
        build ??= BuildUnderTest ?? AppContext.BaseDirectory;
        var start = new ProcessStartInfo(Repository.Program("bash"), ["-c", script]) { WorkingDirectory = folder.Root };
        start.Environment["PATH"] = $"{build}{Path.PathSeparator}{start.Environment["PATH"]}";
        // These runs are too short for profile-guided compilation to pay for its counting.
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment.Remove("COLUMNS");
        start.Environment.Remove("NO_COLOR");
        return Program(start);
    }

    /// <summary>Leaves a slow test to the runs on a published build.</summary>
    public static void SkipWithoutPublishedBuild() =>
        Assert.SkipWhen(BuildUnderTest is null, "is slow, and needs a build's folder in PLAN_UNDER_TEST");

    private static Run Program(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Run(process.ExitCode, output, error.Result);
    }

    public static Run Of(byte[] input, string[] args, Func<Terminal, Terminal> adjust)
    {
        StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var exit = Application.Run(
            args,
            adjust(new Terminal(() => new MemoryStream(input), output, error, CancellationToken.None))
        );
        return new Run((int)exit, output.ToString(), error.ToString());
    }
}
