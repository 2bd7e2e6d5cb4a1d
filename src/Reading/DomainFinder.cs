using System.Collections.Concurrent;
using BlocksPlanner.Pddl.Syntax;
using BlocksPlanner.Reading.Standard;
using BlocksPlanner.Recognition;

namespace BlocksPlanner.Reading;

/// <summary>Finds the domain for a problem that came without one. Each folder and each domain is read once.</summary>
internal sealed class DomainFinder
{
    /// <summary>A larger file beside the problem is not worth opening to see whether it is a domain.</summary>
    private const int LargestDomain = 256 << 10;

    private readonly ConcurrentDictionary<(string Folder, bool ByName), Lazy<List<Definition>>> folders = [];
    private readonly ConcurrentDictionary<(Definition, bool), Recognizer> recognizers = [];
    private readonly ConcurrentDictionary<(StandardDomain, string), Definition> standards = [];

    public Recognizer RecognizerOf(Definition domain, bool splitsAtCommas) =>
        recognizers.GetOrAdd((domain, splitsAtCommas), _ =>
            new Recognizer(DomainReader.Read(splitsAtCommas ? domain.WithoutCommas() : domain))
        );

    /// <summary>
    /// First choice is a domain with the name that the problem asks for, in a file named after the problem's file.
    /// Next is the first of these that knows the problem's predicates: a domain of that name in the same folder, the
    /// folder's <c>domain.pddl</c>, a standard vocabulary. Last is a domain of that name that does not know them.
    /// </summary>
    /// <returns>The domain, and whether another file had as good a claim.</returns>
    public (Definition Domain, bool IsGuess) Find(Definition problem, string? folder)
    {
        string name = ProblemReader.DomainNameOf(problem) ?? StandardDomain.Name;
        var used = ProblemReader.InitOf(problem).Select(atom => atom.Head).Except(["=", "not", "total-cost"]).ToList();
        var likely = DomainsIn(folder, byName: true);
        var companions = likely.Where(domain => domain.Name == name);
        if (companions.MaxBy(domain => SharedLength(domain, problem)) is { } own && SharedLength(own, problem) > 0)
            return (own, false);
        var named = likely.Concat(DomainsIn(folder, byName: false)).Where(domain => domain.Name == name);
        var byDefault = likely.Where(each => IsDefault(each.Source.Name));
        var standard = new[] { StandardDomain.Classic, StandardDomain.Generator }.Select(each =>
            standards.GetOrAdd(
                (each, name),
                _ => Definition.ReadAll(new SourceText("<standard domain>", each.Text(name)))[0]
            )
        );
        var found = named.Concat(byDefault).Concat(standard).FirstOrDefault(KnowsPredicates)
            ?? named.FirstOrDefault()
            ?? throw problem.Source.ErrorAt(
                problem.Offset,
                "this problem uses no standard vocabulary, and no domain for it lies beside it. "
                    + "Give the domain file too: plan DOMAIN PROBLEM"
            );
        return (found, !IsDefault(found.Source.Name) && named.Any(IsRival));

        bool KnowsPredicates(Definition domain) =>
            used.TrueForAll(head => domain.Sections.Any(section => section.Uses(head)));

        bool IsRival(Definition other) => other.Source.Text != found.Source.Text && KnowsPredicates(other);
    }

    /// <summary>
    /// How much of the problem's file name the domain's repeats, as the competitions pair them: <c>p07-domain</c> and
    /// <c>domain_p07</c> go with <c>p07</c> and <c>p07-airport2</c>, and not with <c>p070</c>.
    /// </summary>
    private static int SharedLength(Definition domain, Definition problem)
    {
        string own = Path.GetFileNameWithoutExtension(problem.Source.Name);
        string shared = Path.GetFileNameWithoutExtension(domain.Source.Name)
            .Replace("domain", "", StringComparison.OrdinalIgnoreCase)
            .Trim('-', '_', '.');
        return own.StartsWith(shared, StringComparison.OrdinalIgnoreCase)
            && !char.IsLetterOrDigit(own.ElementAtOrDefault(shared.Length))
            ? shared.Length
            : 0;
    }

    private static bool IsDefault(string path) =>
        Path.GetFileName(path).Equals("domain.pddl", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Files with "domain" in their names are looked at first, so that a folder of problems need not be read.
    /// </summary>
    private IEnumerable<Definition> DomainsIn(string? folder, bool byName)
    {
        if (folder is null)
            yield break;
        foreach (var domain in folders.GetOrAdd((folder, byName), _ => new(() => Scan(folder, byName))).Value)
            yield return domain;
    }

    private static List<Definition> Scan(string folder, bool byName) =>
        [
            .. new DirectoryInfo(folder == "" ? "." : SystemPath.Of(folder))
                .EnumerateFiles(
                    "*.pddl",
                    new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = true }
                )
                .Where(file =>
                    file.Name.Contains("domain", StringComparison.OrdinalIgnoreCase) == byName
                    && file.Length > 0
                    && (byName || file.Length <= LargestDomain)
                )
                .Select(file => Path.Combine(folder, file.Name))
                .OrderBy(path => !IsDefault(path))
                .ThenBy(path => path, StringComparer.Ordinal)
                .SelectMany(DomainsInFile),
        ];

    /// <summary>A broken <c>domain.pddl</c> is an error; any other broken file is no concern of this problem.</summary>
    private static IEnumerable<Definition> DomainsInFile(string path)
    {
        try
        {
            var source = SourceText.Load(path);
            return source.Text.Contains(":action", StringComparison.OrdinalIgnoreCase)
                ? Definition.ReadAll(source).Where(each => each.IsDomain)
                : [];
        }
        catch (InputException) when (!IsDefault(path))
        {
            return [];
        }
    }
}
