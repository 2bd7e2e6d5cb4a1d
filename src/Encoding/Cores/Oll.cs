namespace BlocksPlanner.Encodings.Cores;

/// <summary>
/// Raises the bound on how many of some terms are true. The solver is asked to make every term of the objective false.
/// If it cannot, its core raises the bound. The clauses may say less than the truth: if it can, the encoding may add
/// more.
/// </summary>
internal sealed class Oll(Incumbent incumbent, SolverPool solvers, ISatSolver solver, IEnumerable<Literal> terms, CoreLog? log)
{
    private sealed record Core(Literal[] Terms, int ClauseId);

    /// <summary>In conflicts: for the question of a step, and for each of the many that make a core lighter.</summary>
    private const int StepBudget = 5000, SideBudget = 10;

    private const int OtherCores = 6;

    /// <summary>Trying a core without each of its terms takes time quadratic in its size.</summary>
    private const int LongestToMinimize = 500;

    private readonly SeededRandom random = new(1);

    public Objective Objective { get; } = new(solver, terms, log);

    /// <summary>
    /// Takes one step. Returns whether it ends with a true solution in the solver, which meets the bound.
    /// </summary>
    /// <param name="refine">
    /// Adds clauses against the solver's model if that is no true solution; says whether it did.
    /// </param>
    public bool Step(Func<bool> refine)
    {
        solver.Ask($"at most {Words.Count(Objective.Bound, "extra move")}");
        // A solver that does not learn would start each step from nothing, and so has to finish the first.
        var answer = Solve(Objective.Terms, solvers.Learn ? StepBudget : ISatSolver.NoBudget);
        if (answer == Answer.Unsatisfiable)
        {
            var core = solvers.Learn ? FindLightCore() : ReadCore();
            Objective.CountCore(core.Terms, core.ClauseId);
            return false;
        }
        if (answer == Answer.Satisfiable)
        {
            if (refine())
                return false;
            if (!Objective.HasDelayedTerms)
                return true;
        }
        Objective.AddDelayedTerms();
        return false;
    }

    private Answer Solve(IEnumerable<Literal> falseTerms, long budget) =>
        solver.Solve([.. falseTerms.Select(term => !term)], budget, incumbent.Cancellation);

    private Core ReadCore() =>
        solver.FailedAssumptions.Count > 0
            ? new Core([.. solver.FailedAssumptions.Select(assumption => !assumption)], log?.Conclusion ?? 0)
            : throw new WrongResultException("the solver found no plan at any cost");

    /// <summary>Every later question pays for a heavy core, so it is worth asking again, in other orders.</summary>
    private Core FindLightCore()
    {
        var best = Minimize(ReadCore());
        for (int attempt = 0; attempt < OtherCores && best.Terms.Length > 1; attempt++)
        {
            var leftOut = attempt % 2 == 0 ? best.Terms[random.Below(best.Terms.Length)] : default;
            var others = random.Shuffled(Objective.Terms.Where(term => term != leftOut));
            if (Solve(others.OrderByDescending(Objective.WeightOf), SideBudget) != Answer.Unsatisfiable)
                continue;
            var other = Minimize(ReadCore());
            if (WeightOf(other) < WeightOf(best))
                best = other;
        }
        return best;
    }

    private long WeightOf(Core core) => core.Terms.Sum(term => (long)Objective.WeightOf(term));

    /// <summary>Tries the core without each term in turn, briefly, the heaviest first.</summary>
    private Core Minimize(Core core)
    {
        if (core.Terms.Length > LongestToMinimize)
            return core;
        foreach (var term in core.Terms.OrderByDescending(Objective.WeightOf))
        {
            if (core.Terms.Length == 1 || !core.Terms.Contains(term))
                continue;
            if (Solve(core.Terms.Where(other => other != term), SideBudget) == Answer.Unsatisfiable)
                core = ReadCore();
        }
        return core;
    }
}
