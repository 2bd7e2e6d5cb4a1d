using System.Text.RegularExpressions;

namespace BlocksPlanner.Reading;

/// <summary>
/// Someone whose file is in a format of their own needs an example of ours more than the first fault.
/// </summary>
internal static partial class UnknownFormat
{
    private const string Example = """
        A problem looks like this, or is PDDL:
          # Each stack is listed from the table upwards.
          initial: [[A, C], [B]]
          goal: [[C, B, A]]
        """;

    /// <summary>
    /// Adds the example to any error of a reader, unless the file has the marks of YAML or PDDL of ours.
    /// </summary>
    public static T Guard<T>(SourceText source, Func<SourceText, T> read)
    {
        try
        {
            return read(source);
        }
        catch (InputException error) when (error.Fault == InputFault.Malformed && !KnownStart().IsMatch(source.Text))
        {
            string cause = $"{error.Cause}{(error.Cause.EndsWith('?') ? "" : ".")}\n{Example.ReplaceLineEndings("\n")}";
            throw new InputException(cause, error.File, error.Line, error.Column) { Fault = error.Fault };
        }
    }

    /// <summary>
    /// A part of a PDDL definition; or the key <c>initial</c> with a list, a map, a comment or names.
    /// </summary>
    [GeneratedRegex(
        @"\((?>\s*)(?::|(?:define|domain|problem)\b)"
            + """|\binitial["']? *:(?:(?>\s*)(?:[\[{#&*-]|[^:(\n]{1,80}: )| (?>[^(\n]+)(?!\())""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KnownStart();
}
