using System.Text.RegularExpressions;
using BlocksPlanner.Pddl.Syntax;
using BlocksPlanner.Reading.Yaml;

namespace BlocksPlanner.Reading;

/// <summary>
/// A file, with the PDDL definitions in it; none if it is YAML or JSON. The content tells, not the name.
/// </summary>
internal sealed partial record InputFile(SourceText Source, List<Definition> Definitions)
{
    public InputFile(SourceText source)
        : this(source, ExpressionParser.LooksLikePddl(source.Text) ? ReadPddl(source) : []) { }

    public bool IsDomainOnly => Definitions.Count > 0 && Definitions.TrueForAll(definition => definition.IsDomain);

    /// <summary>For a file that should be something else. A mere mention of an initial state does not count.</summary>
    public static bool IsProblemOrDomain(SourceText source)
    {
        try
        {
            return Mark().IsMatch(source.Text)
                && (new InputFile(source).Definitions.Count > 0 || YamlProblemReader.Read(source) is not null);
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>For the start of a long file: whether it is worth reading whole, to ask that.</summary>
    public static bool MayBeProblemOrDomain(SourceText start) => Opening().IsMatch(start.Text);

    private static List<Definition> ReadPddl(SourceText source) => UnknownFormat.Guard(source, Definition.ReadAll);

    [GeneratedRegex(
        """^(?>[ \t]*)(?:\(\s*define\b|(?:\{[^\n]{0,200}?(?<!\\)"|["']?)initial["']? *:)""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Opening();

    [GeneratedRegex("""\(\s*define\b|initial["']? *:""", RegexOptions.IgnoreCase)]
    private static partial Regex Mark();
}
