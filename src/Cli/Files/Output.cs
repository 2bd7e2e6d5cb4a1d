namespace BlocksPlanner.Cli.Files;

/// <summary>
/// Where a result goes: to standard output, or to a file that is written whole or not at all. An older file is removed
/// before the work starts, unless it is something that the command reads.
/// </summary>
internal sealed class Output
{
    private readonly TextWriter standardWriter;
    private readonly OutputFile? file;
    private readonly string? path;

    /// <param name="terminal">Has standard output.</param>
    /// <param name="path">As the user gave it, if they did.</param>
    /// <param name="inputs">The command's other files.</param>
    /// <param name="readsFormulas">Whether those are formulas, and not problems.</param>
    /// <param name="keepsOlder">Whether an older file stays until it is replaced.</param>
    public Output(
        Terminal terminal, string? path, IEnumerable<string> inputs, bool readsFormulas = false, bool keepsOlder = false)
    {
        (this.path, file) = (path, path is null or "-" ? null : new OutputFile(path));
        standardWriter = file?.Descriptor == 2 ? terminal.Error : terminal.Out;
        if (file is null or { Descriptor: 1 or 2 })
        {
            file = null;
            return;
        }
        if (inputs.Any(input => OlderFile.IsNamedBy(file, input)))
            throw new InputException("the output would overwrite an input, or another output", path);
        if (inputs.Any() && OlderFile.FindInputKind(file, readsFormulas) is { } kind)
            throw new InputException($"this is {kind}, and the output would replace it", path);
        file.Clear(keepsOlder);
    }

    public bool IsFile => file is not null;

    public static Option<string> NewOption() =>
        new("--output", "-o") { Description = "Replace this file, whole; a failed run leaves none", HelpName = "FILE" };

    public string? FormatAmong(params string[] formats) => FormatOf(path, formats);

    /// <summary>The one of some formats that a file's name ends in, or null.</summary>
    public static string? FormatOf(string? path, params string[] formats) =>
        Array.Find(formats, format => path?.EndsWith($".{format}", StringComparison.OrdinalIgnoreCase) == true);

    public void Write(Action<TextWriter> write) =>
        WriteIf(writer =>
        {
            write(writer);
            return true;
        });

    /// <summary>Keeps a file only if the writing, at its end, says that it is wanted.</summary>
    public void WriteIf(Predicate<TextWriter> write)
    {
        using (file)
        {
            if (write(file?.Open() ?? standardWriter))
                file?.Commit();
        }
    }
}
