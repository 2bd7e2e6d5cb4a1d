using BlocksPlanner.Logic;
using Spectre.Console;

namespace BlocksPlanner.Cli.Options;

/// <summary>Formulas: each argument is a file if there is one of that name, and otherwise the formula itself.</summary>
internal sealed class FormulaArgument : Argument<string[]>
{
    private const int Context = 36;

    public FormulaArgument(ArgumentArity arity)
        : base("FORMULA")
    {
        Description = "A formula such as '!(a & b) -> c', a file that holds one, or - for standard input";
        Arity = arity;
        CustomParser = result => [.. result.Tokens.SelectMany(token => Wildcards.Expand(token.Value))];
    }

    public List<Formula> Load(ParseResult parsed, Terminal terminal) =>
        [.. parsed.GetRequiredValue(this).Select(typed => Parse(typed, terminal))];

    /// <summary>All of some formulas as one, or null if there are none.</summary>
    public static Formula? Conjoin(string[] typed, Terminal terminal) =>
        typed is []
            ? null
            : typed.Select(each => Parse(each, terminal)).Aggregate((all, next) => all.Join(Logic.Symbol.And, next));

    private static Formula Parse(string typed, Terminal terminal)
    {
        bool isFile = typed == Terminal.StandardInput || SystemPath.IsFile(typed);
        var source = isFile ? terminal.ReadText(typed) : new SourceText("<formula>", typed);
        try
        {
            return FormulaParser.Parse(source.Text);
        }
        catch (FormulaException error) when (error.Offset is { } offset)
        {
            string note =
                !isFile && source.Text.ElementAtOrDefault(offset) is '.' or '/' ? " (and no file has this name)" : "";
            throw source.ErrorAt(offset, $"{error.Message}{note}\n{Excerpt(source.Text, offset)}");
        }
    }

    /// <summary>The line around an offset, and under it a caret.</summary>
    private static string Excerpt(string text, int offset)
    {
        string before = Show(text[Math.Max(0, offset - Context)..offset].Split('\n')[^1]);
        string after = Show(text[offset..Math.Min(text.Length, offset + Context)].Split('\n')[0]);
        return $"  {before}{after}\n  {new string(' ', before.GetCellWidth())}^";

        static string Show(string part) => Words.Printable(part.Replace('\t', ' '));
    }
}
