namespace BlocksPlanner.Planning;

/// <summary>
/// The recent problems by their text, for any threads. A problem remembers its shortest length, so one that comes again
/// is neither read nor solved again, unless that takes no time.
/// </summary>
/// <remarks>
/// Keeping a small problem costs the garbage collector more than solving it again. So one that has come only once and
/// was quickly solved is soon forgotten, but for a hash; if it comes again, it stays.
/// </remarks>
public sealed class ProblemCache
{
    /// <summary>
    /// All is dropped at once when the texts add up to this, of which a problem counts at least that.
    /// </summary>
    private const int MostCharacters = 4_000_000, LeastCharacters = 800;

    private const int MostNewcomers = 8;

    private readonly Lock gate = new();
    private readonly Dictionary<Key, Entry> problems = [];
    private readonly Queue<Key> newcomers = [];
    private readonly HashSet<int> forgotten = [];
    private readonly Dictionary<string, ProblemSource> domains = [];
    private ProblemLoader loader = new();
    private long characters;

    /// <inheritdoc cref="ProblemLoader.Load"/>
    public ProblemFile Load(ProblemSource problem, ProblemSource? domain = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var key = new Key(problem.Text, problem.Folder, domain?.Text);
        Entry? entry;
        lock (gate)
        {
            if (problems.TryGetValue(key, out entry))
                entry.HasReturned = true;
            else
                entry = Add(key, problem, domain);
        }
        return entry.File.Value;
    }

    private Entry Add(Key key, ProblemSource problem, ProblemSource? domain)
    {
        characters += Math.Max(LeastCharacters, problem.Text.Length + (domain?.Text.Length ?? 0));
        if (characters > MostCharacters)
        {
            problems.Clear();
            newcomers.Clear();
            forgotten.Clear();
            domains.Clear();
            (loader, characters) = (new ProblemLoader(), 0);
        }
        if (!forgotten.Contains(key.Hash))
            newcomers.Enqueue(key);
        if (newcomers.Count > MostNewcomers && newcomers.Dequeue() is var oldest && !problems[oldest].IsWorthKeeping)
        {
            problems.Remove(oldest);
            forgotten.Add(oldest.Hash);
        }
        if (domain is not null)
            domains.TryAdd(domain.Text, domain);
        var (reader, domainFile) = (loader, domain is null ? null : domains[domain.Text]);
        return problems[key] = new(new(() => reader.Load(problem, domainFile)));
    }

    /// <summary>Long texts are hashed once, and before the lock is taken.</summary>
    private sealed record Key(string Problem, string? Folder, string? Domain)
    {
        public int Hash { get; } = HashCode.Combine(Problem, Folder, Domain);

        public override int GetHashCode() => Hash;
    }

    private sealed record Entry(Lazy<ProblemFile> File)
    {
        public bool HasReturned { get; set; }

        public bool IsWorthKeeping => HasReturned || !File.IsValueCreated || !File.Value.Optimum.IsQuick;
    }
}
