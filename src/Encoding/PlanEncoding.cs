namespace BlocksPlanner.Encodings;

internal enum FormulaKind
{
    /// <summary>The encoding asks no solver.</summary>
    None,

    /// <summary>One for each k: "is there a plan of at most k steps?".</summary>
    WithSteps,

    /// <summary>One, with terms to minimise.</summary>
    WithoutSteps,
}

/// <summary>
/// The contract of every encoding: what it can take, its size, how it runs, the formula that it exports, its evidence,
/// and the check of that. An <em>optimum</em> is in the encoding's own measure: whole moves for the blocks world, and
/// for any other task the cost as its user counts it.
/// </summary>
internal abstract class PlanEncoding
{
    /// <summary>
    /// A stored clause with its watches, its share of the variables, and the slack of growing arrays.
    /// </summary>
    public const int BytesPerClause = 100;

    public abstract string Name { get; }

    /// <summary>Whether it plans moves for the blocks world. If not, it plans actions for any PDDL task.</summary>
    public abstract bool TakesBlocks { get; }

    public abstract FormulaKind Formula { get; }

    /// <summary>Whether a step may hold several actions. Its optimum is then the number of steps.</summary>
    public virtual bool IsParallel => false;

    /// <summary>The files of a certificate that it writes, beside the plan and the manifest.</summary>
    public abstract IReadOnlyList<string> EvidenceFiles { get; }

    /// <summary>Whether its evidence is a log that <see cref="Work"/> writes, and not made afterwards.</summary>
    public virtual bool LogsEvidence => false;

    /// <summary>Whether a comparison should run it unasked.</summary>
    public virtual bool Suits(Instance instance) => true;

    /// <summary>Why it cannot search an instance up to a length, or null.</summary>
    public abstract Obstacle? FindObstacle(Instance instance, int maxLength);

    /// <summary>How many variables describe one state, or null if there are no states.</summary>
    public abstract long? StateVariables(Instance instance);

    /// <summary>Why there is no plan, where it can tell without a search; else null.</summary>
    public abstract Impossibility? FindImpossibility(Instance instance);

    /// <summary>
    /// Works until the search is over, or is cancelled with an exception. It yields its ticks wherever it can pause.
    /// At each such point, the log shows the bound that has been reached.
    /// </summary>
    /// <param name="incumbent">Gets the bounds and the plans.</param>
    /// <param name="solvers">To ask.</param>
    /// <param name="log">Set when a certificate is wanted.</param>
    public abstract IEnumerable<Ticks> Work(Incumbent incumbent, SolverPool solvers, IEvidenceWriter? log);

    /// <summary>Why it cannot write a formula of so many steps, or one without steps; or null.</summary>
    public abstract Obstacle? FindExportObstacle(Instance instance, int? steps);

    /// <summary>That formula, where there is no obstacle.</summary>
    public abstract Export Export(Instance instance, int? steps);

    /// <summary>
    /// Shows that no plan is better, or without an optimum that there is none. Returns why it cannot.
    /// </summary>
    /// <exception cref="WrongResultException">There is such a plan.</exception>
    public abstract Obstacle? WriteEvidence(Instance instance, decimal? optimum, IEvidenceWriter files);

    /// <summary>Rejects the evidence unless it shows that no plan is better. It runs no solver.</summary>
    public abstract void CheckBound(Instance instance, decimal optimum, IEvidenceReader files);

    /// <summary>The same for the claim that there is no plan. Returns why there is none.</summary>
    public virtual Impossibility CheckNoPlan(Instance instance, IEvidenceReader files) =>
        FindImpossibility(instance) ?? throw files.Reject("it says that there is no plan, and nothing rules one out");

    /// <summary>Why so many clauses do not fit in memory, or null.</summary>
    /// <param name="instance">Says how much there is.</param>
    /// <param name="clauses">An estimate.</param>
    /// <param name="size">Of the problem, as in "20 blocks".</param>
    /// <param name="steps">Of the formula.</param>
    /// <param name="bulk">What takes the most, if that is worth saying.</param>
    protected Obstacle? FindLackOfMemory(
        Instance instance,
        double clauses,
        string size,
        int steps,
        string? bulk = null
    ) =>
        clauses * BytesPerClause <= instance.Memory
            ? null
            : new($"the {Name} encoding needs about {Amounts.OfBytes(clauses * BytesPerClause)} for {size} and "
                + $"{Words.Count(steps, "step")}, {(bulk is null ? "" : $"{bulk}, ")}"
                + $"and has {Amounts.OfBytes(instance.Memory)}");
}
