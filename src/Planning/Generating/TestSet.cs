using System.Diagnostics;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Generating;

/// <summary>Draws problems for one seed after another, and passes over those that do not meet the request.</summary>
internal sealed class TestSet(Shape shape, GeneratorOptions options, CancellationToken cancellation)
{
    private static readonly TimeSpan DefaultPatience = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Problems looked at for one that is kept; uniform draws for one seed; and variations of the last of those.
    /// </summary>
    private const int MostTries = 20_000, UniformDraws = 30, Variations = 3000;

    /// <summary>Variations of a problem on a limited table, in which to look for a goal that is out of reach.</summary>
    private const int NearMisses = 30;

    private readonly Stopwatch clock = new();
    private readonly HashSet<string> forms = [];

    /// <summary>For a mixed set: says which problems have no plan, and gives the seed of each draw.</summary>
    private readonly SeededRandom mixer = new(options.Seed);
    private ulong seed = options.Seed;
    private int tries, kept;
    private int unsolvableLeft =
        (int)Math.Round((decimal)(options.Unsolvable ?? 0) * options.Count, MidpointRounding.AwayFromZero);

    private bool IsMixed => options.Unsolvable is not null;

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
        if (shape.Blocks == 1 && unsolvableLeft > 0)
            throw new InputException("--unsolvable needs at least 2 blocks");
        // Selection sampling: each choice of positions is as likely.
        bool isSolvable = mixer.Below(options.Count - kept) >= unsolvableLeft;
        clock.Restart();
        for (tries = 0; tries <= MostTries; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (TryDraw(isSolvable) is not { } drawn)
                continue;
            kept++;
            unsolvableLeft -= isSolvable ? 0 : 1;
            return drawn;
        }
        throw GiveUp($"in {MostTries:N0} tries");
    }

    /// <summary>
    /// A mixed set numbers its problems, as gaps between seeds would show which kind took more draws.
    /// </summary>
    private GeneratedProblem? TryDraw(bool isSolvable)
    {
        string name = $"{shape.Name}{(Length is null ? "" : $"-length-{Length}")}-seed-{seed:0000}"
            + (IsMixed ? $"-mixed-{kept + 1:0000}" : "");
        var random = new SeededRandom(IsMixed ? mixer.Next() : seed++);
        var (problem, shortest) = Length is { } wanted
            ? DrawOfLength(wanted, random)
            : Measure(shape.Draw(random), options.Solved && isSolvable);
        bool isMet = Length is not null ? shortest == Length
            : !isSolvable || (options.Solved ? shortest is not null : !IsMixed || HasPlan(problem));
        if (!isMet)
            return null;
        if (!isSolvable)
            (problem, shortest) = (MakeUnsolvable(problem, random), null);
        problem = shape.Weigh(problem, random);
        if (options.Distinct && !forms.Add(CanonicalForm.Of(problem)))
            return null;
        return new GeneratedProblem(name, problem, shortest)
        {
            Cheapest = shortest is null || problem.Costs is null ? null : Solve(problem).Cost,
            Solvable = IsMixed || shortest is not null ? isSolvable : null,
            IsMixed = IsMixed,
        };
    }

    /// <summary>
    /// A sound goal that is out of reach is the harder kind to tell, so that comes first. Only a limited table has one,
    /// and only for one hand does the theory know it without a search.
    /// </summary>
    private Problem MakeUnsolvable(Problem problem, SeededRandom random)
    {
        var near = Enumerable.Range(0, NearMisses).Select(_ => shape.Vary(problem, random)).Prepend(problem);
        var made = (problem.HasLimitedTable && !(shape.Arms > 1) ? near.FirstOrDefault(IsBeyondOneHand) : null)
            ?? Contradiction.Add(problem, random);
        return Solve(made).HasPlan ? throw new WrongResultException("a problem that was to have no plan has one") : made;
    }

    /// <summary>For a whole goal the theory is exact, and a plan for one hand is a plan for several.</summary>
    private bool HasPlan(Problem problem) => !IsBeyondOneHand(problem) || Solve(problem).HasPlan;

    private bool IsBeyondOneHand(Problem problem) =>
        new Instance(problem.WithKeys(arms: null, weights: null), cancellation).FindImpossibility() is not null;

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
            Encoding = EncodingChoice.Fastest(file, EncodingChoice.Auto),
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
