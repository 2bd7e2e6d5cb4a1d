using System.Diagnostics;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Planning.Plans;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Generating;

/// <summary>Draws problems for one seed after another, and passes over those that do not meet the request.</summary>
internal sealed class TestSet(GeneratorOptions options, CancellationToken cancellation)
{
    private static readonly TimeSpan DefaultPatience = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Problems looked at for one that is kept; uniform draws for one seed; and variations of the last of those.
    /// </summary>
    private const int MostTries = 20_000, UniformDraws = 30, Variations = 3000;

    /// <summary>Variations of a problem on a limited table, in which to look for a goal that is out of reach.</summary>
    private const int NearMisses = 30;

    private readonly Stopwatch clock = new();
    private readonly Spread spread = new(options);

    /// <summary>The canonical forms of the problems that are excluded, or in a distinct set already taken.</summary>
    private readonly HashSet<string> taken = [];

    /// <summary>Of an excluded task with a twist, such as arms in PDDL, only the stacks are known for sure.</summary>
    private readonly HashSet<string> takenStacks = [];

    /// <summary>The sizes at which no uniform draw had a plan, so that goals come from random walks.</summary>
    private readonly HashSet<int> walkedSizes = [];

    /// <summary>For a mixed set: says which problems have no plan, and gives the seed of each draw.</summary>
    private readonly SeededRandom mixer = new(options.Seed);
    private Quota quota = new(new(options.Blocks), options.Length);
    private ulong seed = options.Seed;
    private int tries, withoutPlan, kept, solvedAtStart, excludedCount;
    private int unsolvableLeft =
        (int)Math.Round((decimal)(options.Unsolvable ?? 0) * options.Count, MidpointRounding.AwayFromZero);

    private bool IsMixed => options.Unsolvable is not null;

    private Shape Shape => quota.Shape;

    private TimeSpan Patience => options.TimeLimit ?? DefaultPatience;

    /// <exception cref="InputException">No further problem can be found.</exception>
    public IEnumerable<GeneratedProblem> Draw()
    {
        if (options.Blocks == 1 && unsolvableLeft > 0)
            throw new InputException("--unsolvable needs at least 2 blocks");
        foreach (var excluded in options.Exclude ?? [])
        {
            cancellation.ThrowIfCancellationRequested();
            if (excluded.Stated.Blocks is { } blocks)
                taken.Add(CanonicalForm.Of(blocks));
            else if (excluded.Stated.FindTwists(cancellation) is [var twist, ..])
                takenStacks.UnionWith(
                    [CanonicalForm.OfStacks(twist.Problem), CanonicalForm.OfStacks(twist.Problem, hasFloors: true)]);
            else
                throw new InputException("this is no problem of blocks, and so cannot be excluded", excluded.SourceName);
            excludedCount++;
        }
        for (; kept < options.Count; kept++)
        {
            // Selection sampling: each choice of positions is as likely.
            bool isSolvable = mixer.Below(options.Count - kept) >= unsolvableLeft;
            yield return Next(isSolvable);
            unsolvableLeft -= isSolvable ? 0 : 1;
        }
        if (solvedAtStart > 0 && (options.MaxLength ?? options.Length) != 0)
            options.OnWarning?.Invoke($"the goal already holds in {solvedAtStart:N0} of the problems. "
                + "A --length from 1 leaves those out");
    }

    /// <summary>In a range, a size and length that has run out leaves its turns to the others.</summary>
    private GeneratedProblem Next(bool isSolvable)
    {
        while (spread.Next() is { } next)
        {
            quota = next;
            var drawn = Search(isSolvable);
            // Random walks are the last resort. Tried sooner, they would change the problems that released seeds give.
            if (drawn is null && withoutPlan > 0 && walkedSizes.Add(Shape.Blocks))
                drawn = Search(isSolvable);
            if (drawn is not null)
                return drawn;
            spread.Exhaust(quota);
            if (spread.IsRange)
                options.OnWarning?.Invoke(
                    $"{Shortfall($"in {MostTries:N0} tries")}. The rest of the range makes up for it");
        }
        throw new InputException(Shortfall($"in {MostTries:N0} tries"));
    }

    private GeneratedProblem? Search(bool isSolvable)
    {
        clock.Restart();
        for ((tries, withoutPlan) = (0, 0); tries <= MostTries; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (TryDraw(isSolvable) is { } drawn)
                return drawn;
        }
        return null;
    }

    private GeneratedProblem? TryDraw(bool isSolvable)
    {
        ulong own = IsMixed ? options.Seed : seed++;
        var random = new SeededRandom(IsMixed ? mixer.Next() : own);
        var plain = quota.Length is { } wanted ? DrawOfLength(wanted, random)
            : walkedSizes.Contains(Shape.Blocks) ? Shape.Walk(Shape.Draw(random), random)
            : Shape.Draw(random);
        if (plain is null)
            return null;
        var problem = Shape.Weigh(isSolvable ? plain : MakeUnsolvable(plain, random), random);
        string? form = options.Distinct || taken.Count > 0 ? CanonicalForm.Of(problem) : null;
        if (form is not null && taken.Contains(form))
            return null;
        if (takenStacks.Count > 0 && takenStacks.Contains(CanonicalForm.OfStacks(problem)))
            return null;

        bool isMeasured = isSolvable && (options.Solved || options.Solutions || quota.Length is not null);
        var shortest = isMeasured ? Solve(plain) : null;
        if (isSolvable && !(shortest?.HasPlan ?? (!IsMixed || HasPlan(plain))))
        {
            withoutPlan++;
            return null;
        }
        if (form is not null && options.Distinct)
            taken.Add(form);
        solvedAtStart += new Replay(problem).GoalTest.Unmet(problem).Any() ? 0 : 1;
        var best = shortest is null || problem.Costs is null ? shortest : Solve(problem);
        var named = Naming.Rename(problem, options.Names, random);
        return new GeneratedProblem(NameFor(own), named, shortest?.Length)
        {
            Seed = own,
            Cheapest = problem.Costs is null ? null : best?.Cost,
            Solvable = IsMixed || isMeasured ? isSolvable : null,
            Solution = options.Solutions ? Prompt.Answer(named, (best?.Plan as MovePlan)?.ByNumber) : null,
            IsMixed = IsMixed,
        };
    }

    /// <summary>
    /// A mixed set numbers its problems, as gaps between seeds would show which kind took more draws. With others
    /// excluded, the same numbers stand for other problems, so the name says so.
    /// </summary>
    private string NameFor(ulong own) =>
        $"{Shape.Name}{(quota.Length is { } length ? $"-length-{length}" : "")}-seed-{own:0000}"
        + (IsMixed && excludedCount > 0 ? $"-without-{excludedCount}" : "")
        + (IsMixed ? $"-mixed-{kept + 1:0000}" : "");

    /// <summary>
    /// A sound goal that is out of reach is the harder kind to tell, so that comes first. Only a limited table has one,
    /// and only for one hand does the theory know it without a search.
    /// </summary>
    private Problem MakeUnsolvable(Problem problem, SeededRandom random)
    {
        var near = Enumerable.Range(0, NearMisses).Select(_ => Shape.Vary(problem, random)).Prepend(problem);
        var made = (problem.HasLimitedTable && !(Shape.Arms > 1) ? near.FirstOrDefault(IsBeyondOneHand) : null)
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
    private Problem? DrawOfLength(int wanted, SeededRandom random)
    {
        var best = Measure(Shape.Draw(random));
        for (int draw = 1; draw < UniformDraws && Miss(best) is > 0 and (<= 4 or int.MaxValue); draw++)
            best = Measure(Shape.Draw(random));
        if (best.Shortest is null || best.Shortest > 2 * wanted)
            best = (Shape.AtRest(best.Problem), 0);
        for (int step = 0; step < Variations && Miss(best) > 0; step++)
        {
            if (Measure(Shape.Vary(best.Problem, random)) is var varied && Miss(varied) <= Miss(best))
                best = varied;
        }
        return Miss(best) == 0 ? best.Problem : null;

        int Miss((Problem, int? Shortest) each) =>
            each.Shortest is { } length ? Math.Abs(length - wanted) : int.MaxValue;
    }

    private (Problem Problem, int? Shortest) Measure(Problem problem) => (problem, Solve(problem).Length);

    private PlanResult Solve(Problem problem)
    {
        tries++;
        var file = new ProblemFile(problem);
        var limits = new PlannerOptions
        {
            Encoding = EncodingChoice.Fastest(file, EncodingChoice.Auto),
            TimeLimit = Patience,
            AlreadySpent = clock.Elapsed,
        };
        var result = Planner.Solve(file, limits, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result.IsSettled && clock.Elapsed <= Patience
            ? result
            : throw new InputException(Shortfall($"with a proven length within {Patience.TotalSeconds} s (--time-limit)"));
    }

    private string Shortfall(string how) =>
        (kept == 0 ? "found no" : $"found {kept:N0}, but no further")
        + $"{(options.Distinct ? " distinct" : "")} problem of {quota} {how}"
        + (options.Exclude is null ? "" : ", besides those that are excluded");
}
