using BlocksPlanner.Pddl.Syntax;
using BlocksPlanner.Reading;
using BlocksPlanner.Reading.Yaml;
using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning;

/// <summary>
/// Turns sources into problems. One loader serves many, from any thread, and recognises each domain once.
/// </summary>
public sealed class ProblemLoader
{
    private readonly DomainFinder domains = new();

    /// <summary>One problem, or a domain and a problem in either order.</summary>
    /// <exception cref="InputException">The sources are not that.</exception>
    public static ProblemFile LoadOne(params IReadOnlyList<ProblemSource> sources) =>
        LoadEach(sources) is [var only]
            ? only
            : throw new InputException(
                "expected one problem, or a PDDL domain and a problem. For several problems, use plan batch"
            );

    /// <summary>Several problems. A domain among the sources serves all those in PDDL.</summary>
    /// <exception cref="InputException">One is not a problem, or there are two domains.</exception>
    public static IReadOnlyList<ProblemFile> LoadEach(params IReadOnlyList<ProblemSource> sources)
    {
        ArgumentNullException.ThrowIfNull(sources);
        var files = sources.Select(source => source.File).ToLookup(file => file.IsDomainOnly);
        var domain = TheDomainOf(files[true]);
        if (sources.Count > 1 && sources.FirstOrDefault(source => ExpressionParser.IsBlank(source.Text)) is { } blank)
            throw blank.File.Source.ErrorAt(0, "the file is empty, or holds only comments");
        if (domain is not null && !files[false].Any(file => file.Definitions.Count > 0))
        {
            throw files[false].FirstOrDefault()?.Source is { } other
                ? other.ErrorAt(0, "a PDDL domain needs a PDDL problem, which starts with (define (problem NAME)")
                : domain.Source.ErrorAt(domain.Offset, "this is a PDDL domain; give a PDDL problem with it");
        }
        var loader = new ProblemLoader();
        return [.. files[false].Select(file => loader.LoadWith(file, domain))];
    }

    /// <summary>Reads one problem of many.</summary>
    /// <param name="problem">In YAML, JSON or PDDL.</param>
    /// <param name="domain">For PDDL; by default one in the problem's file or folder, or else a standard one.</param>
    /// <exception cref="InputException">They are not a problem and a domain.</exception>
    public ProblemFile Load(ProblemSource problem, ProblemSource? domain = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return LoadWith(
            problem.File,
            domain?.File is { } given
                ? TheDomainOf([given]) ?? throw given.Source.ErrorAt(0, "this is not a PDDL domain")
                : null
        );
    }

    /// <summary>The domain, if the sources are that and no more.</summary>
    internal static Domain? LoadLoneDomain(IReadOnlyList<ProblemSource> sources) =>
        sources is [{ IsDomain: true } only] && TheDomainOf([only.File]) is { } domain
            ? DomainReader.Read(domain.WithoutCommas())
            : null;

    private static Definition? TheDomainOf(IEnumerable<InputFile> files) =>
        AtMostOne(files.SelectMany(file => file.Definitions), isDomain: true);

    private ProblemFile LoadWith(InputFile file, Definition? named)
    {
        var problem = Read(file, named);
        (problem.SourceName, problem.TextChecksum) = (file.Source.Name, Checksum.Of(file.Source.Text));
        return problem;
    }

    private ProblemFile Read(InputFile file, Definition? named)
    {
        if (AtMostOne(file.Definitions, isDomain: false) is not { } problem)
            return new(UnknownFormat.Guard(file.Source, YamlProblemReader.Read));
        var (domain, isGuess) = (named ?? TheDomainOf([file])) is { } given
            ? (given, false)
            : domains.Find(problem, file.Source.Folder);
        var (task, recognizer) = ReadTask(problem, domain);
        if (isGuess)
        {
            string choice = $"the choice of {Words.Quote(Path.GetFileName(domain.Source.Name))} among several domains";
            task = task with { Guesses = [.. task.Guesses, choice] };
        }
        // The limit on blocks is a matter of reading, and only recognition can tell blocks from other objects.
        if (task.Objects.Count > InputLimits.MaxBlocks)
            recognizer.Recognize(task);
        return new(new StatedProblem(task, recognizer));
    }

    /// <summary>Commas are spaces, unless the files make sense only with commas inside their names.</summary>
    private (PlanningTask, Recognizer) ReadTask(Definition problem, Definition domain)
    {
        try
        {
            var recognizer = domains.RecognizerOf(domain, splitsAtCommas: true);
            return (ProblemReader.Read(problem.WithoutCommas(), recognizer.Domain), recognizer);
        }
        catch (InputException asSpaces) when (problem.WithoutCommas() != problem || domain.WithoutCommas() != domain)
        {
            try
            {
                var recognizer = domains.RecognizerOf(domain, splitsAtCommas: false);
                return (ProblemReader.Read(problem, recognizer.Domain), recognizer);
            }
            catch (InputException)
            {
                throw asSpaces;
            }
        }
    }

    private static Definition? AtMostOne(IEnumerable<Definition> definitions, bool isDomain) =>
        definitions.Where(definition => definition.IsDomain == isDomain).ToList() switch
        {
            [_, var second, ..] => throw second.Source.ErrorAt(
                second.Offset,
                $"this is a second {(isDomain ? "domain" : "problem in one file")}; give only one"
            ),
            var found => found.FirstOrDefault(),
        };
}
