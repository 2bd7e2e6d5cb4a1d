namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Tells the steps of a <see cref="CdclSolver"/>. It reads them off the trail at each conflict and backjump, so that
/// propagation needs no hook. The solver drops literals that are false at the root from its clauses, and this keeps
/// them as they were given.
/// </summary>
internal sealed class Narrator(ClauseArena arena, Trail trail, Action<SolverStep> tell)
{
    private readonly List<TracedClause> clauses = [];
    private readonly Dictionary<Literal, List<TracedClause>> occurrences = [];

    /// <summary>The part of the trail that has been told, with each literal's reason.</summary>
    private readonly OrderedDictionary<Literal, TracedClause?> told = [];

    private int givenCount, learnedCount;
    private TracedClause? conflict;

    /// <summary>What the next undoing is; null for that at the end of a call, which is no step.</summary>
    private StepKind? undoing;

    /// <summary>The assumptions have the solver's level 1, and a trace shows them with the root as level 0.</summary>
    private int Depth => DepthOf(trail.Level);

    public void Give(ReadOnlySpan<Literal> clause) => Keep(new(givenCount++, IsLearned: false, [.. clause]));

    public void Start() => (undoing, conflict) = (StepKind.Restart, null);

    public void Conflict(int clause)
    {
        CatchUp();
        conflict = Find(arena.Literals(clause), except: default);
        tell(new(StepKind.Conflict, Depth, Clause: conflict));
    }

    /// <summary>Redoes the resolution that the solver has just done, one step at a time.</summary>
    public void Learn(ReadOnlySpan<Literal> learned)
    {
        Literal[] clause = [.. (conflict?.Literals ?? []).Distinct().Where(IsAboveRoot)];
        while (clause.Count(literal => trail.LevelOf(literal) == trail.Level) > 1)
        {
            var latest = !clause.MaxBy(literal => told.IndexOf(!literal));
            var reason = told[latest] ?? throw new InvalidOperationException("A decision is resolved on.");
            clause = [.. clause.Union(reason.Literals).Except([latest, !latest]).Where(IsAboveRoot)];
            tell(new(StepKind.Resolve, Depth, latest, reason) { Result = clause });
        }
        var kept = new TracedClause(learnedCount++, IsLearned: true, [.. clause.Intersect(learned.ToArray())]);
        if (kept.Literals.Length != learned.Length)
            throw new InvalidOperationException("The trace has derived another clause than the solver.");
        if (learned.Length < clause.Length)
            tell(new(StepKind.Minimize, Depth) { Result = kept.Literals });
        Keep(kept);
        tell(new(StepKind.Learn, Depth, !learned[0], kept));
        (undoing, conflict) = (StepKind.Backjump, null);
    }

    /// <summary>Comes before the solver undoes the levels above one.</summary>
    public void Undo(int level)
    {
        CatchUp();
        if (undoing is { } kind && level < trail.Level)
            tell(new(kind, DepthOf(level)));
        for (int count = trail.Above(level).Length; count > 0; count--)
            told.RemoveAt(told.Count - 1);
        undoing = undoing is null ? null : StepKind.Restart;
    }

    /// <summary>The solver finds a clause false as it is added, and meets no conflict then.</summary>
    public void End(Answer answer)
    {
        CatchUp();
        if (answer == Answer.Unsatisfiable && conflict is null
            && clauses.Find(each => IsUnit(each, default)) is { } all)
            tell(new(StepKind.Conflict, Depth, Clause: all));
        undoing = null;
    }

    private static int DepthOf(int level) => Math.Max(0, level - 1);

    private bool IsAboveRoot(Literal literal) => trail.LevelOf(literal) > 0;

    private void Keep(TracedClause clause)
    {
        clauses.Add(clause);
        foreach (var literal in clause.Literals.Distinct())
            (occurrences.TryGetValue(literal, out var own) ? own : occurrences[literal] = []).Add(clause);
    }

    private void CatchUp()
    {
        while (told.Count < trail.Count)
        {
            var literal = trail[told.Count];
            int level = trail.LevelOf(literal), clause = trail.ReasonOf(literal);
            var reason = level == 0 ? occurrences[literal].First(each => IsUnit(each, literal))
                : clause == ClauseArena.None ? null
                : Find(arena.Literals(clause), except: literal);
            var kind = reason is not null ? StepKind.Propagate : level > 1 ? StepKind.Decide : StepKind.Assume;
            tell(new(kind, DepthOf(level), literal, reason) { Position = told.Count, HasLevel = true });
            told.Add(literal, reason);
        }
    }

    /// <summary>The clause that one of the solver's is, but for literals of the root.</summary>
    private TracedClause Find(ReadOnlySpan<Literal> own, Literal except)
    {
        HashSet<Literal> wanted = [.. own.ToArray().Where(IsAboveRoot)];
        return occurrences[except == default ? own[0] : except]
            .First(clause => IsUnit(clause, except) && wanted.SetEquals(clause.Literals.Where(IsAboveRoot)));
    }

    /// <summary>Whether all its literals but one are false by what has been told.</summary>
    private bool IsUnit(TracedClause clause, Literal except) =>
        Array.TrueForAll(clause.Literals, literal => literal == except || told.ContainsKey(!literal));
}
