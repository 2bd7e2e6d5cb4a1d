namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// Raises the bound on the weight of the true terms. The solver is asked to make the terms of the objective false.
/// If it cannot, its core raises the bound. The clauses may say less than the truth: if it can, the encoding may add
/// more. Heavy terms are asked about first (stratification), as a core gains only the weight of its lightest.
/// </summary>
internal sealed class Oll(
    Incumbent incumbent,
    SolverPool solvers,
    ISatSolver solver,
    IEnumerable<CostTerm> terms,
    CoreLog? log
)
{
    private sealed record Core(Literal[] Terms, int ClauseId);

    /// <summary>In conflicts: for the question of a step, and for each of the many that make a core narrower.</summary>
    private const int StepBudget = 5000, SideBudget = 10;

    private const int OtherCores = 6;

    /// <summary>Trying a core without each of its terms takes time quadratic in its size.</summary>
    private const int LongestToMinimize = 500;

    private readonly SeededRandom random = new(1);

    /// <summary>Lighter terms are not asked about yet.</summary>
    private long threshold = long.MaxValue;

    public Objective Objective { get; } = new(solver, terms, log);

    /// <summary>
    /// Whether the counter of a core waits until the other terms hold no more cores, or none that is soon found.
    /// </summary>
    public bool DelaysCounters { get; init; } = true;

    /// <summary>Whether heavy terms come first.</summary>
    public bool Stratifies { init => threshold = value ? long.MaxValue : 1; }

    private IEnumerable<Literal> Stratum =>
        threshold == 1 ? Objective.Terms : Objective.Terms.Where(term => Objective.WeightOf(term) >= threshold);

    /// <summary>
    /// Takes one step. Returns whether it ends with a true solution in the solver, which meets the bound.
    /// </summary>
    /// <param name="refine">
    /// Adds clauses against the solver's model if that is no true solution; says whether it did.
    /// </param>
    public bool Step(Func<bool> refine)
    {
        if (!Stratum.Any())
            LowerThreshold();
        solver.Ask(
            incumbent is BlocksIncumbent { Problem.Costs: not null }
                ? $"an extra cost of at most {Objective.Bound}"
                : $"at most {Words.Count(Objective.Bound, "extra move")}"
        );
        // A solver that does not learn would start each step from nothing, and so has to finish the first.
        var answer = Solve(Stratum, solvers.Learn ? StepBudget : ISatSolver.NoBudget);
        if (answer == Answer.Unsatisfiable)
        {
            var core = solvers.Learn ? FindNarrowCore() : ReadCore();
            Objective.CountCore(core.Terms, core.ClauseId);
            if (DelaysCounters)
                return false;
        }
        else if (answer == Answer.Satisfiable)
        {
            if (refine())
                return false;
            if (!Objective.HasDelayedTerms && !LowerThreshold())
                return true;
        }
        Objective.AddDelayedTerms();
        return false;
    }

    /// <summary>Lets in the heaviest of the terms that are left out. Returns false if none is.</summary>
    private bool LowerThreshold()
    {
        long next = Objective.Terms.Select(Objective.WeightOf).Where(each => each < threshold).DefaultIfEmpty().Max();
        if (next > 0)
            threshold = next - (next / 2);
        return next > 0;
    }

    private Answer Solve(IEnumerable<Literal> falseTerms, long budget) =>
        solver.Solve([.. falseTerms.Select(term => !term)], budget, incumbent.Cancellation);

    private Core ReadCore() =>
        solver.FailedAssumptions.Count > 0
            ? new Core([.. solver.FailedAssumptions.Select(assumption => !assumption)], log?.Conclusion ?? 0)
            : throw new WrongResultException("the solver found no plan at any cost");

    /// <summary>Every later question pays for a broad core, so it is worth asking again, in other orders.</summary>
    private Core FindNarrowCore()
    {
        var best = Minimize(ReadCore());
        int attempts = incumbent.Settings.IsHasty ? 0 : OtherCores;
        for (int attempt = 0; attempt < attempts && best.Terms.Length > 1; attempt++)
        {
            var leftOut = attempt % 2 == 0 ? best.Terms[random.Below(best.Terms.Length)] : default;
            var others = random.Shuffled(Stratum.Where(term => term != leftOut));
            if (Solve(others.OrderByDescending(Objective.BreadthOf), SideBudget) != Answer.Unsatisfiable)
                continue;
            var other = Minimize(ReadCore());
            if (BreadthOf(other) < BreadthOf(best))
                best = other;
        }
        return best;
    }

    private long BreadthOf(Core core) => core.Terms.Sum(term => (long)Objective.BreadthOf(term));

    /// <summary>Tries the core without each term in turn, briefly, the broadest first.</summary>
    private Core Minimize(Core core)
    {
        if (core.Terms.Length > LongestToMinimize)
            return core;
        foreach (var term in core.Terms.OrderByDescending(Objective.BreadthOf))
        {
            if (core.Terms.Length == 1 || !core.Terms.Contains(term))
                continue;
            if (Solve(core.Terms.Where(other => other != term), SideBudget) == Answer.Unsatisfiable)
                core = ReadCore();
        }
        return core;
    }
}
