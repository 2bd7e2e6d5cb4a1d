using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks.Users;

namespace BlocksPlanner.Planning;

/// <summary>An encoding that is not built in: a file of axioms, or a program that prints DIMACS.</summary>
public sealed class UserEncoding
{
    private UserEncoding(UntrustedEncoding encoding, string? text, IReadOnlyList<string> warnings) =>
        (Encoding, Text, Warnings) = (encoding, text, warnings);

    /// <summary>The axiom files that are packed with the planner. Their names serve wherever a path does.</summary>
    public static IReadOnlyList<string> ShippedNames { get; } = [.. ShippedEncodings.Names];

    /// <summary>What results call it: the path, the name or the command that was given.</summary>
    public string Name => Encoding.Name;

    /// <summary>Its axioms; null for a program.</summary>
    public string? Text { get; }

    /// <summary>Likely slips, each with its place.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal UntrustedEncoding Encoding { get; }

    /// <summary>Whether a name is that of a shipped file, or ends in <c>.axioms</c>.</summary>
    public static bool IsAxiomFile(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return HasExtension(name) || ShippedNames.Contains(name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Reads an axiom file. A file that exists comes before a shipped one that has its name.</summary>
    /// <exception cref="InputException">It cannot be read, or has a slip.</exception>
    public static UserEncoding Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (EncodingCatalog.Find(path) is not null && !SystemPath.IsFile(path))
            throw new InputException($"the {path} encoding is built in, and no axiom file");
        var shipped = HasExtension(path) && SystemPath.IsFile(path) ? null : ShippedEncodings.Find(path);
        return Of(path, shipped ?? SourceText.Load(path));
    }

    /// <summary>The text of a shipped file, to start an encoding from.</summary>
    /// <exception cref="InputException">None has that name.</exception>
    public static string ShippedText(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return ShippedEncodings.Find(name)?.Text
            ?? throw new InputException($"unknown encoding {Words.Quote(name)}{Spelling.Suggest(name, ShippedNames)}");
    }

    /// <summary>Reads axioms from a text.</summary>
    /// <exception cref="InputException">It has a slip.</exception>
    public static UserEncoding Parse(string text, string name = "<axioms>")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return Of(name, new SourceText(name, text));
    }

    /// <summary>A program, such as <c>python3 encoder.py {problem} {k}</c>. No shell is involved.</summary>
    /// <exception cref="InputException">The command names no program.</exception>
    public static UserEncoding OfCommand(string commandLine)
    {
        ArgumentNullException.ThrowIfNull(commandLine);
        return new(new ProgramEncoding(commandLine), null, []);
    }

    private static bool HasExtension(string name) =>
        name.EndsWith(AxiomFile.Extension, StringComparison.OrdinalIgnoreCase);

    private static UserEncoding Of(string name, SourceText source)
    {
        var file = new AxiomFile(source);
        return new(new AxiomEncoding(Words.Printable(name), file), source.Text, file.Warnings);
    }
}
