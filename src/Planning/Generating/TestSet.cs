using System.Diagnostics;
using BlocksPlanner.Planning.Searching;

namespace BlocksPlanner.Planning.Generating;

/// <summary>Draws problems for one seed after another, and passes over those that do not meet the request.</summary>
internal sealed class TestSet(Shape shape, GeneratorOptions options, CancellationToken cancellation)
{
    private static readonly TimeSpan DefaultPatience = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Problems looked at for one that is kept; uniform draws for one seed; and variations of the last of those.
    /// </summary>
    private const int MostTries = 20_000, UniformDraws = 30, Variations = 3000;

    private readonly Stopwatch clock = new();
    private readonly HashSet<string> forms = [];
    private ulong seed = options.Seed;
    private int tries, kept;

    private int? Length => options.Length;

    private string Step => shape.Arms is null ? "move" : "action";

    private TimeSpan Patience => options.TimeLimit ?? DefaultPatience;

    /// <exception cref="InputException">No further problem can be found.</exception>
    public GeneratedProblem Next()
    {
        // At worst all blocks but one go to the table, and all but one leave it again.
        int longest = 2 * (shape.Blocks - 1) * (shape.Arms is null ? 1 : 2);
        if (shape is { Places: null, MaxStacks: null } && Length > longest)
            throw new InputException(
                $"{Words.Count(shape.Blocks, "block")} never need more than {Words.Count(longest, Step)}"
            );
        if (shape.Arms is not null && Length % 2 == 1)
            throw new InputException("with --arms, --length counts picks and puts, and so must be even");
        clock.Restart();
        for (tries = 0; ; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (tries > MostTries)
                throw GiveUp($"in {MostTries:N0} tries");
            string name = $"{shape.Name}{(Length is null ? "" : $"-length-{Length}")}-seed-{seed:0000}";
            var random = new SeededRandom(seed++);
            var (problem, shortest) = Length is { } wanted
                ? DrawOfLength(wanted, random)
                : Measure(shape.Draw(random), options.Solved);
            problem = shape.Weigh(problem, random);
            if (
                (Length is null ? shortest is null && options.Solved : shortest != Length)
                || (options.Distinct && !forms.Add(CanonicalForm.Of(problem))))
                continue;
            decimal? cheapest = shortest is null || problem.Costs is null ? null : Solve(problem).Cost;
            kept++;
            return new GeneratedProblem(name, problem, shortest) { Cheapest = cheapest };
        }
    }

    /// <summary>
    /// A length that is common comes from uniform draws. A rare one is approached by moving one block at a time.
    /// </summary>
    private (Problem Problem, int? Shortest) DrawOfLength(int wanted, SeededRandom random)
    {
        var best = Measure(shape.Draw(random));
        for (int draw = 1; draw < UniformDraws && Miss(best) is > 0 and (<= 4 or int.MaxValue); draw++)
            best = Measure(shape.Draw(random));
        if (best.Shortest is null || best.Shortest > 2 * wanted)
            best = (shape.AtRest(best.Problem), 0);
        for (int step = 0; step < Variations && Miss(best) > 0; step++)
        {
            if (Measure(shape.Vary(best.Problem, random)) is var varied && Miss(varied) <= Miss(best))
                best = varied;
        }
        return best;

        int Miss((Problem, int? Shortest) each) =>
            each.Shortest is { } length ? Math.Abs(length - wanted) : int.MaxValue;
    }

    private (Problem Problem, int? Shortest) Measure(Problem problem, bool isWanted = true) =>
        (problem, isWanted ? Solve(problem).Length : null);

    private PlanResult Solve(Problem problem)
    {
        tries++;
        var file = new ProblemFile(problem);
        var options = new PlannerOptions
        {
            Encoding = AutoChoice.Fastest(file, AutoChoice.Name),
            TimeLimit = Patience,
            AlreadySpent = clock.Elapsed,
        };
        var result = Planner.Solve(file, options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result.IsSettled && clock.Elapsed <= Patience
            ? result
            : throw GiveUp($"with a proven length within {Patience.TotalSeconds} s (--time-limit)");
    }

    private InputException GiveUp(string how) =>
        new(
            $"{(kept == 0 ? "found no" : $"found {kept:N0}, but no further")}{(options.Distinct ? " distinct" : "")} "
                + $"problem of {Words.Count(shape.Blocks, "block")}"
                + $"{(Length is { } length ? $" whose shortest plan has {Words.Count(length, Step)}" : "")} {how}");
}
