using BlocksPlanner.Planning.Reading;

namespace BlocksPlanner.Cli;

/// <summary>
/// Where a result goes: to standard output, or to a file that is written whole or not at all. An older file is removed
/// before the work starts, so that whatever ends the run, it cannot be taken for this run's result.
/// </summary>
internal sealed class Output
{
    private readonly TextWriter standardOutput;
    private readonly string? path;

    /// <summary>
    /// A device, a pipe or an empty file: there is nothing to protect, and a rename would replace it.
    /// </summary>
    private readonly bool isWrittenInPlace;

    public Output(Terminal terminal, string? path, IEnumerable<string> inputs)
    {
        standardOutput = terminal.Out;
        if (path is null or "-" or "/dev/stdout")
            return;

        if (path == "" || Directory.Exists(path))
            throw new InputException("the output must be a file, not a folder", path);
        isWrittenInPlace = path.StartsWith("/dev/fd/", StringComparison.Ordinal) || path == "/dev/stderr";
        this.path = isWrittenInPlace ? path : Resolve(path);
        if (!Directory.Exists(Path.GetDirectoryName(this.path)))
            throw new InputException("the folder for the output does not exist", path);
        if (inputs.Any(input => input != "" && Resolve(input) == this.path))
            throw new InputException("the output would overwrite an input, or another output", path);

        isWrittenInPlace |= new FileInfo(this.path) is { Exists: true, Length: 0 };
        if (isWrittenInPlace)
            return;
        if (inputs.Any() && HoldsProblem(this.path))
            throw new InputException("this is a problem or a domain, and -o would replace it", path);
        // Better to learn now than after a long search that the folder takes no files.
        File.Create(TemporaryPath, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        File.Delete(this.path);
    }

    public bool IsFile => path is not null;

    public bool IsWebPage => path?.EndsWith(".html", StringComparison.OrdinalIgnoreCase) == true;

    private string TemporaryPath =>
        Path.Combine(Path.GetDirectoryName(path) ?? "", $".plan-{Path.GetRandomFileName()}.tmp");

    public static Option<string> NewOption() =>
        new("--output", "-o") { Description = "Replace this file, whole; a failed run leaves none", HelpName = "FILE" };

    /// <summary>The full path, with every link on the way followed.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(path));
        if (file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } target)
            file = new FileInfo(target.FullName);
        return file.DirectoryName is { } folder ? Path.Combine(Resolve(folder), file.Name) : file.FullName;
    }

    public void Write(Action<TextWriter> write) =>
        WriteIf(writer =>
        {
            write(writer);
            return true;
        });

    /// <summary>As it does when the input and the output have changed places by mistake.</summary>
    private static bool HoldsProblem(string path)
    {
        try
        {
            return File.Exists(path) && InputFile.IsProblemOrDomain(SourceText.Load(path));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Keeps a file only if the writing, at its end, says that it is wanted.</summary>
    public void WriteIf(Predicate<TextWriter> write)
    {
        if (path is null)
        {
            write(standardOutput);
            return;
        }

        string written = isWrittenInPlace ? path : TemporaryPath;
        using var stream = new FileStream(
            written,
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        bool isWhole = false;
        try
        {
            var writer = new StreamWriter(stream, Terminal.Utf8, bufferSize: 1 << 16) { NewLine = "\n" };
            if (!write(writer))
                return;
            writer.Flush();
            if (!isWrittenInPlace)
                File.Move(written, path, overwrite: true);
            isWhole = true;
        }
        finally
        {
            if (!isWhole && !isWrittenInPlace)
                File.Delete(written);
            else if (!isWhole && stream.CanSeek && stream.Length > 0)
                stream.SetLength(0);
        }
    }
}
