namespace BlocksPlanner.Cli.Files;

/// <summary>Warns of an output whose name promises another format than it gets.</summary>
internal static class OutputName
{
    /// <summary>Extensions that name a format. Others, such as <c>.txt</c> and <c>.plan</c>, promise nothing.</summary>
    private const string Extensions =
        "html json jsonl csv yaml pddl dimacs wcnf lrat "
        + "svg png jpg jpeg gif webp bmp tif tiff eps ps pdf dot gv mp4 webm "
        + "latex tikz typ md markdown rst rtf doc docx odt ppt pptx ipynb "
        + "xml toml tsv xls xlsx ods parquet sqlite pkl npy npz "
        + "sas smt2 opb qdimacs drat drup "
        + "gz xz bz2 zst zip tar tgz 7z";

    /// <param name="terminal">Gets the warning.</param>
    /// <param name="path">As the user gave it, if they did.</param>
    /// <param name="written">The format that the file gets.</param>
    /// <param name="isChosen">Whether that is by <c>--format</c>, which overrules a name among those offered.</param>
    /// <param name="offered">The formats that <c>--format</c> could choose.</param>
    public static void Check(Terminal terminal, string? path, string written, bool isChosen, params string[] offered)
    {
        if (path is null || Promised(path) is not { } promised || promised == written)
            return;
        bool isOffered = offered.Contains(promised);
        if (isOffered && isChosen)
            return;
        string advice = isOffered
            ? $"For {Describe(promised)}, add --format {promised}"
            : $"This command cannot write it as {Describe(promised)}";
        terminal.Error.WriteLine($"{Words.Printable(path)}: warning: this file gets {Describe(written)}. {advice}");
    }

    private static string? Promised(string path) =>
        Path.GetExtension(path).TrimStart('.').ToLowerInvariant() switch
        {
            "htm" => "html",
            "ndjson" => "jsonl",
            "tex" => "latex",
            "yml" => "yaml",
            "cnf" => "dimacs",
            var extension => Array.Find(Extensions.Split(' '), known => known == extension),
        };

    private static string Describe(string format) =>
        format switch
        {
            "text" => "plain text",
            "jsonl" => "JSON lines",
            _ => format.ToUpperInvariant(),
        };
}
