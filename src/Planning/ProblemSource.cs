using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning;

/// <summary>The text of a problem or of a PDDL domain, for a <see cref="ProblemLoader"/>.</summary>
public sealed class ProblemSource
{
    private readonly SourceText source;
    private readonly Lazy<InputFile> file;

    /// <summary>Takes text that is at hand.</summary>
    /// <param name="name">What errors and warnings call it.</param>
    /// <param name="text">YAML, JSON or PDDL.</param>
    public ProblemSource(string name, string text)
        : this(
            new SourceText(
                name ?? throw new ArgumentNullException(nameof(name)),
                text ?? throw new ArgumentNullException(nameof(text))
            )
        )
    { }

    private ProblemSource(SourceText source) => (this.source, file) = (source, new(() => new InputFile(source)));

    /// <summary>What errors and warnings call it.</summary>
    public string Name => source.Name;

    /// <summary>The text, with a line feed at the end of each line.</summary>
    public string Text => source.Text;

    /// <summary>Whether it holds a PDDL domain, and no problem.</summary>
    /// <exception cref="InputException">It is PDDL, with a fault in its syntax.</exception>
    public bool IsDomain => File.IsDomainOnly;

    internal string? Folder => source.Folder;

    internal InputFile File => file.Value;

    /// <summary>Reads a file. A PDDL problem in it may find its domain in the same folder.</summary>
    /// <exception cref="InputException">The file cannot be read, is too large, or is not text.</exception>
    public static ProblemSource Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(SourceText.Load(path));
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <exception cref="InputException">It is too long, or is not text.</exception>
    public static ProblemSource Read(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new(SourceText.Read(stream, name));
    }
}
