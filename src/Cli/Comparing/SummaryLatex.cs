using System.Text;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>A summary as a table for LaTeX's package booktabs.</summary>
internal static class SummaryLatex
{
    public static void Write(TextWriter writer, Summary summary)
    {
        writer.WriteLine(@"% Needs \usepackage{booktabs}.");
        foreach (string note in summary.Notes)
            writer.WriteLine($"% {note}");
        var columns = Summary.Columns.Select(column => column.IsText ? 'l' : 'r');
        writer.WriteLine($@"\begin{{tabular}}{{@{{}}{string.Concat(columns)}@{{}}}}");
        writer.WriteLine(@"\toprule");
        WriteRow(Summary.Columns.Select(column => column.Heading));
        writer.WriteLine(@"\midrule");
        foreach (string[] line in summary.Lines)
            WriteRow(line);
        writer.WriteLine(@"\bottomrule");
        writer.WriteLine(@"\end{tabular}");

        void WriteRow(IEnumerable<string> cells) =>
            writer.WriteLine(string.Join(" & ", cells.Select(Escape)) + @" \\");
    }

    /// <summary>Two hyphens would become a dash.</summary>
    private static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(Escape)).Replace("--", "-{}-{}");

    /// <summary>A character that LaTeX's default fonts may lack goes by its number, as it would stop pdflatex.</summary>
    private static string Escape(Rune character) =>
        character.Value switch
        {
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{character}",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' or '>' or '|' => $"${character}$",
            // These would be read as part of the line break before them, or join the next character.
            '[' or '*' or '`' => $"{{{character}}}",
            < 0x80 or (>= 'À' and <= 'ÿ' and not ('Ð' or 'ð' or 'Þ' or 'þ')) => $"{character}",
            var code => $"(U+{code:X4})",
        };
}
