using System.Text.Json;
using BlocksPlanner.Cli.Batch;

namespace BlocksPlanner.Cli.Scoring;

/// <summary>
/// The problems of a test set: lines as <c>plan score</c> reads them, a problem file, or a folder of those.
/// </summary>
internal static class ProblemSet
{
    /// <exception cref="InputException">
    /// It has none, or one cannot be read. To pass over that would let it leak.
    /// </exception>
    public static IEnumerable<ProblemFile> Read(string path, Terminal terminal)
    {
        var (problems, isEmpty) = (new ProblemCache(), true);
        var files = SystemPath.IsFolder(path)
            ? new BatchInputs([path], results: null, ".jsonl", ".ndjson", ".gz").Files
            : [path];
        foreach (var problem in files.SelectMany(ReadFile))
        {
            isEmpty = false;
            yield return problem;
        }
        if (isEmpty)
            throw new InputException("this holds no problem to exclude", path);

        IEnumerable<ProblemFile> ReadFile(string file) =>
            HoldsLines(file) ? ReadLines(file, terminal, problems)
            : ProblemSource.Load(file) is { IsDomain: false } source ? [problems.Load(source)]
            : [];
    }

    /// <summary>A pipe can be read only once, so there is no looking into it.</summary>
    private static bool HoldsLines(string path) =>
        Output.FormatOf(path, "yaml", "yml", "pddl", "json") switch
        {
            null => true,
            "json" => OlderFile.FindInputKind(new OutputFile(path), readsFormulas: false) == OlderFile.TestSet,
            _ => false,
        };

    private static IEnumerable<ProblemFile> ReadLines(string path, Terminal terminal, ProblemCache problems)
    {
        using var input = terminal.Open(path);
        foreach (var line in JsonLines.Read(TextStream.Of(input)))
            yield return Load(line);

        ProblemFile Load(JsonLine line)
        {
            try
            {
                using var document = line.Parse();
                if (document.RootElement.ValueKind != JsonValueKind.Object)
                    throw new InputException("expected an object with the field problem");
                var (problem, domain) = LineScorer.SourcesOf(document.RootElement, Path.GetDirectoryName(path) ?? "");
                // The cache saves reading a domain again, and otherwise only gives the garbage collector work.
                return domain is null ? ProblemLoader.LoadOne(problem) : problems.Load(problem, domain);
            }
            catch (Exception error) when (error is InputException or JsonException)
            {
                throw new InputException(
                    error is JsonException syntax ? line.Describe(syntax) : line.Describe(error.Message), path);
            }
        }
    }
}
