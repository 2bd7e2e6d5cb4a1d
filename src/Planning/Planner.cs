using BlocksPlanner.Checker;
using BlocksPlanner.Planning.Certificates;
using BlocksPlanner.Planning.Checking;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Planning.Comparing;
using BlocksPlanner.Planning.Debugging;
using BlocksPlanner.Planning.Generating;
using BlocksPlanner.Planning.Teaching;

namespace BlocksPlanner.Planning;

/// <summary>
/// Finds shortest plans, judges plans, and draws problems. Calls from several threads at once are safe, even with the
/// same problem.
/// </summary>
public static class Planner
{
    /// <summary>The built-in encodings that <see cref="PlannerOptions.Encoding"/> may name.</summary>
    public static IReadOnlyList<string> EncodingNames => [.. EncodingChoice.Names];

    /// <summary>What <see cref="PlannerOptions.Solver"/> may be.</summary>
    public static IReadOnlyList<string> SolverNames => [.. SolverChoice.Names];

    /// <summary>
    /// Searches for a shortest plan. A limit or a cancellation throws nothing: the result then holds the best plan
    /// known, as <see cref="PlanStatus.Feasible"/>, or none, as <see cref="PlanStatus.Unknown"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// An option is unknown, the chosen encoding cannot take this problem, a task is too large to ground, or an outside
    /// solver fails.
    /// </exception>
    public static PlanResult Solve(
        ProblemFile problem,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        options = PlannerOptions.Checked(options);
        return Driver.Solve(problem, options, evidence: null, cancellation);
    }

    /// <summary>
    /// Says why no plan is shorter, in reasons whose steps add up to the length; or why there is no plan. There are
    /// none for a result that is not proven. For a PDDL task without a plan it may search for some seconds, and a
    /// cancellation ends that with the reasons found so far.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled in any other case.</exception>
    public static IReadOnlyList<PlanReason> Explain(PlanResult result, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Explainer.Explain(result.File, result, cancellation);
    }

    /// <summary>Finds what is legal but probably not meant in a PDDL domain, a problem, or both.</summary>
    /// <exception cref="InputException">The sources are none of those.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static LintReport Lint(IReadOnlyList<ProblemSource> sources, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(sources);
        return ProblemLoader.LoadLoneDomain(sources) is { } domain
            ? Linter.Run(domain)
            : Linter.Run(ProblemLoader.LoadOne(sources).Stated, cancellation);
    }

    /// <summary>
    /// Replays a clean plan, in our text or JSON or in PDDL actions, and says how far from shortest it is. The search
    /// for the shortest gets 2 s unless the options say otherwise, and a problem remembers it for the next plan.
    /// </summary>
    /// <exception cref="InputException">The text is plainly not a plan; or as for <see cref="Solve"/>.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the plan was replayed.</exception>
    public static Verdict Validate(
        ProblemFile problem,
        string plan,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    ) => new Validator { Options = options }.Validate(problem, plan, cancellation);

    /// <summary>The same for a plan in a stream, which may be too long to hold.</summary>
    /// <param name="problem">What the plan is for.</param>
    /// <param name="plan">It is left open.</param>
    /// <param name="name">What errors and warnings call it.</param>
    /// <param name="options">For the search for the shortest length.</param>
    /// <param name="searchIfInvalid">If false, a wrong plan has its verdict at once, with no shortest or bound.</param>
    /// <param name="cancellation">Also ends the wait for a stream that has nothing to give.</param>
    /// <exception cref="InputException">The text is plainly not a plan; or as for <see cref="Solve"/>.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the plan was replayed.</exception>
    public static Verdict Validate(
        ProblemFile problem,
        Stream plan,
        string name,
        PlannerOptions? options = null,
        bool searchIfInvalid = true,
        CancellationToken cancellation = default
    ) =>
        new Validator { Options = options, SearchIfInvalid = searchIfInvalid }
            .Validate(problem, plan, name, cancellation);

    /// <summary>What a <see cref="Scorer"/> does by default, with these options for the shortest length.</summary>
    /// <exception cref="InputException">The answer is too long; or as for <see cref="Solve"/>.</exception>
    public static Verdict Score(
        ProblemFile problem,
        string answer,
        IReadOnlyDictionary<string, string>? names = null,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    ) => new Scorer { Options = options }.Score(problem, answer, names, cancellation);

    /// <summary>Makes the formula that asks for a plan, for another solver or for a reader.</summary>
    /// <exception cref="InputException">The encoding cannot take the problem, or the formula would not fit.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static PlanFormula Encode(
        ProblemFile problem,
        FormulaRequest request,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(request);
        ArgumentOutOfRangeException.ThrowIfNegative(request.MemoryLimit ?? 0);
        return new(FormulaExport.Of(problem, request, cancellation), request.Syntax);
    }

    /// <summary>Holds an encoding's models against the legal plans of small problems.</summary>
    /// <exception cref="InputException">A formula is too large, or a program fails.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static EncodingCheck CheckEncoding(UserEncoding encoding, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return new EncodingChecker(encoding.Encoding, cancellation).Check();
    }

    /// <summary>Draws random problems, each when it is asked for.</summary>
    /// <exception cref="InputException">No problem has this shape; or, later, no further one is found.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static IEnumerable<GeneratedProblem> Generate(
        GeneratorOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        new Spread(options).Check();
        return Draw();

        IEnumerable<GeneratedProblem> Draw()
        {
            foreach (var problem in new TestSet(options, cancellation).Draw())
                yield return problem;
        }
    }

    /// <summary>Lists distinct best plans, and counts them. A limit gives those that were found before it.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="most">How many to list: 0 only to count, and <see cref="int.MaxValue"/> for all.</param>
    /// <param name="countsAll">Whether to count those too that are not listed.</param>
    /// <param name="options">How to find the first plan, and the limits for all the work.</param>
    /// <param name="cancellation">Ends it as a limit does.</param>
    /// <exception cref="InputException">As for <c>Solve</c>; or the objective is steps, or any plan.</exception>
    public static BestPlans FindPlans(
        ProblemFile problem,
        int most,
        bool countsAll = false,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfNegative(most);
        return Counting.PlanLister.Find(problem, most, countsAll, PlannerOptions.Checked(options), cancellation);
    }

    /// <summary>Solves a problem with each of some encodings, and checks that they agree.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="encodings">By name; null for all that are for such a problem.</param>
    /// <param name="options">For each run, which gets 10 s unless these say otherwise.</param>
    /// <param name="cancellation">Ends the run that is going on, and leaves out the rest.</param>
    /// <exception cref="InputException">A name is unknown, or an outside solver fails.</exception>
    public static IReadOnlyList<ComparisonRow> Compare(
        ProblemFile problem,
        IEnumerable<string>? encodings = null,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        var each = new ComparisonOptions
        {
            Encodings = encodings?.ToList(),
            UserEncodings = options?.UserEncoding is { } own ? [own] : [],
            Runs = [PlannerOptions.Checked(options)],
        };
        var report = Compare([problem], each, cancellation);
        report.RequireAgreement();
        return report.Rows;
    }

    /// <summary>Solves each of some problems with several encodings and solvers.</summary>
    /// <param name="problems">What to solve.</param>
    /// <param name="options">The encodings, the solvers and their limits.</param>
    /// <param name="cancellation">Ends the run that is going on, and leaves out the rest.</param>
    /// <exception cref="InputException">A name is unknown, or an outside solver cannot be started.</exception>
    public static ComparisonReport Compare(
        IEnumerable<ProblemFile> problems,
        ComparisonOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problems);
        ArgumentNullException.ThrowIfNull(options);
        return new(Comparison.RunAll(problems, options, cancellation));
    }

    /// <summary>
    /// Does what <see cref="Solve"/> does, and saves the answer with its evidence in a folder. An older certificate
    /// there goes when the search starts.
    /// </summary>
    /// <exception cref="InputException">The folder cannot take a certificate; or as for solving.</exception>
    public static Certification Certify(
        ProblemFile problem,
        string folder,
        PlannerOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(folder);
        var certifier = new Certifier(problem, PlannerOptions.Checked(options), cancellation);
        using var files = new CertificateFolder(folder);
        return certifier.Solve(files);
    }

    /// <summary>Checks the certificate in a folder against a problem, without a solver.</summary>
    /// <exception cref="InputException">The folder holds no certificate of a known version.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Verification Verify(ProblemFile problem, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(folder);
        try
        {
            string shown = new Verifier(problem, folder, cancellation).Verify();
            return new Verification(accepted: true, Words.Add(shown, problem.Caveat));
        }
        catch (CheckException rejection)
        {
            return new Verification(accepted: false, rejection.Message);
        }
    }
}
