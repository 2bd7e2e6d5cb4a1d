namespace BlocksPlanner.Planning;

/// <summary>
/// The recent problems by their text, for any threads. A problem remembers its shortest length, so one that comes again
/// is neither read nor solved again.
/// </summary>
public sealed class ProblemCache
{
    /// <summary>
    /// All is dropped at once when the texts add up to this, of which a problem counts at least that.
    /// </summary>
    private const int MostCharacters = 4_000_000, LeastCharacters = 800;

    private readonly Lock gate = new();
    private readonly Dictionary<(string, string?, string?), Lazy<ProblemFile>> problems = [];
    private readonly Dictionary<string, ProblemSource> domains = [];
    private ProblemLoader loader = new();
    private long characters;

    /// <inheritdoc cref="ProblemLoader.Load"/>
    public ProblemFile Load(ProblemSource problem, ProblemSource? domain = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Recall(problem, domain).Value;
    }

    private Lazy<ProblemFile> Recall(ProblemSource problem, ProblemSource? domain)
    {
        lock (gate)
        {
            var key = (problem.Text, problem.Folder, domain?.Text);
            if (problems.TryGetValue(key, out var known))
                return known;
            characters += Math.Max(LeastCharacters, problem.Text.Length + (domain?.Text.Length ?? 0));
            if (characters > MostCharacters)
            {
                problems.Clear();
                domains.Clear();
                (loader, characters) = (new ProblemLoader(), 0);
            }
            if (domain is not null)
                domains.TryAdd(domain.Text, domain);
            var (reader, domainFile) = (loader, domain is null ? null : domains[domain.Text]);
            return problems[key] = new(() => reader.Load(problem, domainFile));
        }
    }
}
