using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using BlocksPlanner.Cli.Commands;
using BlocksPlanner.Solver.External;

namespace BlocksPlanner.Cli.Files;

/// <summary>
/// Tells what the file that an output would replace is. A slip on the command line must never cost a user's own file,
/// nor leave an earlier result for a script to take as this run's.
/// </summary>
internal static partial class OlderFile
{
    public const string TestSet = "a file of problems or answers";

    /// <summary>Our own results show what they are at one end or the other.</summary>
    private const int EndLength = 4096;

    /// <summary>An input shows what it is within this many characters, however long its opening comment.</summary>
    private const int StartLength = 1 << 20;

    /// <summary>Whether a word of the command line stands for the file, as <c>-</c> does after <c>&lt;</c>.</summary>
    public static bool IsNamedBy(OutputFile file, string word) =>
        word == Terminal.StandardInput
            ? FileIdentity.OfStandardInput is { } input && input == FileIdentity.Of(file.FullPath)
            : file.IsAt(word);

    /// <summary>Refuses a certificate's folder in which one of the files to be replaced is an input.</summary>
    public static void CheckCertificateFolder(ParseResult parsed)
    {
        var replaced = ValuesOf(parsed, "--certificate")
            .SelectMany(folder => Certification.FileNames.Select(name => Path.Combine(folder, name)))
            .Where(SystemPath.IsFile);
        if (replaced.FirstOrDefault(path => TimesNamed(new OutputFile(path), InputsOf(parsed)) > 0) is { } input)
            throw new InputException("the certificate would overwrite an input. Choose another folder", input);
    }

    /// <summary>Refuses an output that is the user's own program, or another file that their command names.</summary>
    public static void CheckCommands(ParseResult parsed)
    {
        var files =
            from command in ValuesOf(parsed, "--solver-command", "--encoder-command")
            from word in SolverCommand.Split(command).Words
            where SystemPath.IsFile(word)
            select word;
        foreach (string path in ValuesOf(parsed, "--output", "--proof", "--figure", "--summary").Where(SystemPath.IsFile))
        {
            using var output = new OutputFile(path);
            if (output.ReplacesFile && files.Any(output.IsAt))
                throw new InputException("the output would overwrite a file that your command names", path);
        }
    }

    /// <summary>
    /// What kind of input the file is, as it is when input and output have changed places; or null. It need not be
    /// free of mistakes for that.
    /// </summary>
    public static string? FindInputKind(OutputFile file, bool readsFormulas)
    {
        if (!file.ReplacesFile)
            return null;
        try
        {
            using var reader = new StreamReader(TextStream.Of(InputFiles.Open(file.FullPath)));
            var start = new char[Math.Min(StartLength, 16 * new FileInfo(file.FullPath).Length)];
            var text = start.AsSpan(0, reader.ReadBlock(start));
            // The verdict on an encoding quotes a problem.
            if (Checked().IsMatch(text))
                return null;
            if (Answers().IsMatch(text))
                return TestSet;
            if (Axioms().IsMatch(text) && file.FullPath.EndsWith(".axioms", StringComparison.OrdinalIgnoreCase))
                return "a file of axioms";
            return readsFormulas && Formula().IsMatch(text) ? "a formula"
                : Problem().IsMatch(text) && !OurResult().IsMatch(text) ? "a problem or a domain"
                : null;
        }
        catch (Exception error) when (error is InputException or InvalidDataException)
        {
            return error is InvalidDataException ? "a packed file" : null;
        }
    }

    /// <summary>
    /// For a command that failed before it came to its outputs: removes those that hold results of ours. One that was to be
    /// resumed stays, even if that flag is misspelt.
    /// </summary>
    public static void RemoveResults(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is BatchCommand or GenerateCommand or ScoreCommand
            || parsed.Tokens.Any(token => token.Value.StartsWith("--res", StringComparison.Ordinal)))
            return;
        foreach (string path in ValuesOf(parsed, "--output", "--proof", "--figure", "--summary").Where(path => path != "-"))
        {
            try
            {
                using var file = new OutputFile(path);
                if (file.ReplacesFile && TimesNamed(file, parsed.Tokens) == 1 && IsResult(file, parsed))
                    file.Clear();
            }
            catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
            {
                // The mistake that ended the run is the one to report.
            }
        }
    }

    private static IEnumerable<string> ValuesOf(ParseResult parsed, params string[] options) =>
        parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(option => options.Contains(option.Option.Name))
            .SelectMany(option => option.Tokens.Select(token => token.Value));

    private static IEnumerable<Token> InputsOf(ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);

    private static int TimesNamed(OutputFile file, IEnumerable<Token> tokens) =>
        tokens.SelectMany(token => Wildcards.Expand(token.Value)).Count(word => IsNamedBy(file, word));

    private static bool IsResult(OutputFile file, ParseResult parsed)
    {
        using var stream = InputFiles.Open(file.FullPath);
        var (start, end) = (new byte[Math.Min(EndLength, stream.Length)], new byte[Math.Min(EndLength, stream.Length)]);
        stream.ReadExactly(start);
        stream.Position = stream.Length - end.Length;
        stream.ReadExactly(end);
        string text = $"{OutputFile.Utf8.GetString(start)}\n{OutputFile.Utf8.GetString(end)}";
        return parsed.CommandResult.Command switch
        {
            _ when Figure().IsMatch(text) => true,
            SolveCommand => Plan().IsMatch(text) || OurResult().IsMatch(text),
            EncodeCommand => Encoded().IsMatch(text),
            CheckEncodingCommand => Checked().IsMatch(text),
            ValidateCommand => Verdict().IsMatch(text),
            CompareCommand => Table().IsMatch(text) || OurResult().IsMatch(text),
            _ => Answer().IsMatch(text),
        } && FindInputKind(file, readsFormulas: parsed.CommandResult.Command is SatCommand) is null;
    }

    [GeneratedRegex(
        """\(\s*define\b|(^|[{,])[ \t]*["']?(initial|goal)["']?[ \t]*:""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Problem();

    [GeneratedRegex("""\A[\s\[]*\{(.*\n){0,9}?(.*[^\\\n])?"problem(File)?" *:""")]
    private static partial Regex Answers();

    [GeneratedRegex(@"^(step|state|start)\b.*:", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Axioms();

    [GeneratedRegex(@"^[ \t]*p[ \t]+cnf\b", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Formula();

    /// <summary>JSON and pages, in which a name or a script may look like part of a problem.</summary>
    [GeneratedRegex(
        """\A(\{"(status|valid|id)":|\[\n\{"file":|<!doctype html>\n(.*\n){4}<meta http-equiv="Content-Sec)"""
    )]
    private static partial Regex OurResult();

    [GeneratedRegex(
        @"( solver\)|^; cost = \S+ \((unit|general) cost\)|^(; )?no plan: .*)\n(\z|Why .*:\n)",
        RegexOptions.Multiline
    )]
    private static partial Regex Plan();

    [GeneratedRegex(@"\A(c )?.+ encoding: (satisfiable exactly when|the fewest moves|its formula for)|\A(un)?satisfiable: ")]
    private static partial Regex Encoded();

    [GeneratedRegex("""\A((right|pruned|wrong): |(\[\n)?\{"encoding":.*,"verdict":|encoding,verdict,|encoding +verdict )""")]
    private static partial Regex Checked();

    [GeneratedRegex("""\A((in)?valid: |\{"valid":)""")]
    private static partial Regex Verdict();

    [GeneratedRegex("""\A(<svg xmlns.*\n +font-family="DejaVu Sans Mono, Menlo|<svg xmlns.*\n<style>\ntext \{ font: 13px|digraph \{\n  rankdir=LR; label=)""")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\A(file,encoding,solver,|(.*\n)?encoding +solver +(repeat|status|problems) |% Needs \\usepackage\{booktabs)")]
    private static partial Regex Table();

    /// <summary>
    /// Those of <c>sat</c>, its proofs, and those of <c>logic</c> that no one would take for a formula.
    /// </summary>
    [GeneratedRegex(
        @"^s (UNKNOWN|(UN)?SATISFIABLE)$|\n\d+ 0( \d+)+ 0\n\z"
            + @"|\A((un)?satisfiable|(not a )?tautology|(not )?equivalent|(follows|does not follow)|.*\| value\n)",
        RegexOptions.Multiline
    )]
    private static partial Regex Answer();
}
