namespace BlocksPlanner.Input;

/// <summary>A user's file as text. Invariant: lines end in a bare line feed.</summary>
internal sealed class SourceText(string name, string text, string? folder = null)
{
    public const string NotText = "this is not a text file: it holds a zero byte";

    /// <summary>For what is made from values, and so has no place for an error to name.</summary>
    public static SourceText None { get; } = new("", "");

    public string Name => name;

    /// <summary>Where the file lies, if it is a file.</summary>
    public string? Folder => folder;

    public string Text { get; } = TextDecoder.Tidy(text);

    public static SourceText Load(string path)
    {
        using var stream = InputFiles.Open(path);
        return Read(stream, path, stream.CanSeek ? Path.GetDirectoryName(path) : null);
    }

    /// <summary>Reads a stream to its end, after any start that has been taken from it.</summary>
    public static SourceText Read(Stream stream, string name, string? folder = null, ReadOnlySpan<byte> start = default)
    {
        long expected = stream.CanSeek ? stream.Length : 0;
        if (expected > InputLimits.MaxBytes)
            throw new InputException(InputLimits.TooLarge, name);

        // The length is only a hint: a pipe has none, and a device may have no end.
        var bytes = new byte[Math.Max(expected + 1, start.Length + 4096)];
        start.CopyTo(bytes);
        int count = start.Length;
        for (int read; (read = stream.Read(bytes.AsSpan(count))) > 0;)
        {
            count += read;
            if (count > InputLimits.MaxBytes)
                throw new InputException(InputLimits.TooLarge, name);
            if (count == bytes.Length)
                Array.Resize(ref bytes, Math.Min(2 * count, InputLimits.MaxBytes + 1));
        }
        return Of(bytes.AsSpan(0, count), name, folder);
    }

    public static SourceText Of(ReadOnlySpan<byte> bytes, string name, string? folder = null)
    {
        if (Compression.FormatOf(bytes) is { } format)
            throw new InputException(Compression.MustBeUnpacked(format), name);
        var source = new SourceText(name, TextDecoder.Decode(bytes), folder);
        int zero = source.Text.IndexOf('\0', StringComparison.Ordinal);
        return zero < 0 ? source : throw source.ErrorAt(zero, NotText);
    }

    public int LineAt(int offset) => Before(offset).Count('\n') + 1;

    public int ColumnAt(int offset) => Before(offset).Length - Before(offset).LastIndexOf('\n');

    /// <summary>As in <c>domain.pddl:12</c>.</summary>
    public string PlaceOf(int offset) => $"{Words.Printable(name)}:{LineAt(offset)}";

    public InputException ErrorAt(int offset, string cause, InputFault fault = InputFault.Malformed) =>
        this == None
            ? new(cause) { Fault = fault }
            : new(cause, name, LineAt(offset), ColumnAt(offset)) { Fault = fault };

    public string WarningAt(int offset, string text) => ErrorAt(offset, $"warning: {text}").Message;

    private ReadOnlySpan<char> Before(int offset) => Text.AsSpan(0, Math.Clamp(offset, 0, Text.Length));
}
