using BlocksPlanner.Pddl.Syntax;
using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Reading;
using BlocksPlanner.Planning.Searching;

namespace BlocksPlanner.Planning.Scoring;

/// <summary>
/// Scores many answers, from any threads. A problem is read and solved once while it is among the recent ones.
/// </summary>
internal sealed class Scorer(PlannerOptions options, CancellationToken cancellation)
{
    private sealed record Solved(ProblemFile Problem, PlanResult? Result);

    /// <summary>
    /// What is remembered is dropped all at once when its texts add up to this, or a problem counts as that.
    /// </summary>
    private const int MostCharacters = 4_000_000, LeastCharacters = 800;

    private readonly Lock gate = new();
    private readonly Dictionary<(string, string?, string?), Lazy<Solved>> problems = [];
    private readonly Dictionary<string, Lazy<Definition>> domains = [];
    private ProblemLoader loader = new();
    private long characters;

    /// <exception cref="InputException">The problem cannot be read, or the answer is too long.</exception>
    public (Verdict Verdict, Shortest Shortest) Score(
        SourceText problem,
        SourceText? domain,
        string answer,
        IReadOnlyDictionary<string, string>? names)
    {
        var (file, result) = Recall(problem, domain).Value;
        var verdict = AnswerJudge.Judge(file, answer, names, cancellation);
        return (verdict, Shortest.Of(file, verdict, result));
    }

    private Lazy<Solved> Recall(SourceText problem, SourceText? domain)
    {
        lock (gate)
        {
            var key = (problem.Text, problem.Folder, domain?.Text);
            if (problems.TryGetValue(key, out var known))
                return known;
            if (
                (characters += Math.Max(LeastCharacters, problem.Text.Length + (domain?.Text.Length ?? 0)))
                > MostCharacters)
            {
                problems.Clear();
                domains.Clear();
                (loader, characters) = (new ProblemLoader(), 0);
            }
            if (domain is not null && !domains.ContainsKey(domain.Text))
                domains[domain.Text] = new(() =>
                    ProblemLoader.TheDomainOf([new InputFile(domain)])
                    ?? throw domain.ErrorAt(0, "this is not a PDDL domain"));
            var (reader, definition) = (loader, domain is null ? null : domains[domain.Text]);
            return problems[key] = new(() => Solve(reader.Load(new InputFile(problem), definition?.Value)));
        }
    }

    private Solved Solve(ProblemFile problem) =>
        new(
            problem,
            Shortest.Solve(
                problem,
                options with
                {
                    Encoding = EncodingChoice.Fastest(problem, options.Encoding),
                },
                cancellation));
}
