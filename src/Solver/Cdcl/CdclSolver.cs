using System.Runtime.InteropServices;
using BlocksPlanner.Solver.Proofs;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// DPLL with conflict-driven clause learning. All assumptions share level 1, so that hundreds of them add one to a
/// clause's glue and a restart need not set them again. Decisions start at level 2.
/// </summary>
internal sealed class CdclSolver : ISatSolver
{
    private const int AssumptionLevel = 1;

    private readonly ClauseArena arena = new();
    private readonly Trail trail = new();
    private readonly VariableOrder order = new();
    private readonly Phases phases = new();
    private readonly Strategy strategy;
    private readonly RestartSchedule restarts;
    private readonly ClauseExchange? exchange;
    private readonly Propagator propagator;
    private readonly ConflictAnalyzer analyzer;
    private readonly ClauseDatabase clauses;
    private readonly AtMostOneGroups groups;
    private readonly AtMostOneFinder finder;
    private readonly ProofTracer? tracer;
    private readonly Narrator? narrator;
    private readonly List<Literal> normal = [], failed = [];
    private readonly WalkSchedule walks = new();
    private OrderPropagator? totalOrder;
    private ProbSat? probSat;
    private IAdvisor? advisor;
    private bool[] model = [];
    private bool isAssuming;
    private int variableCount, capacity;
    private long decisions, conflicts;

    /// <summary>The empty clause's number in the proof (0 without one), once the clauses alone are refuted.</summary>
    private int? refutation;

    public CdclSolver(IProof? proof = null)
        : this(Strategy.Of(0), exchange: null, proof) { }

    /// <summary>One that tells each of its steps. It takes the same ones, much more slowly.</summary>
    public CdclSolver(Action<SolverStep> trace)
        : this() => narrator = new Narrator(arena, trail, trace);

    /// <summary>One of a portfolio. It writes no proof, as it takes in clauses that others have derived.</summary>
    public CdclSolver(Strategy strategy, ClauseExchange exchange)
        : this(strategy, exchange, proof: null) { }

    private CdclSolver(Strategy strategy, ClauseExchange? exchange, IProof? proof)
    {
        (this.strategy, this.exchange, restarts) = (strategy, exchange, new RestartSchedule(strategy));
        tracer = proof is null ? null : new ProofTracer(proof, arena, trail);
        groups = new AtMostOneGroups(arena, trail);
        propagator = new Propagator(arena, trail, groups);
        analyzer = new ConflictAnalyzer(arena, trail, order);
        clauses = new ClauseDatabase(arena, trail, propagator, tracer);
        finder = new AtMostOneFinder(clauses, groups);
    }

    /// <summary>Shuffles the order in which variables are first tried, unless it is 0.</summary>
    public int Seed { get; init; }

    public IReadOnlyList<Literal> FailedAssumptions => failed;

    public SolverStatistics Statistics => new(decisions, conflicts, propagator.Propagations);

    public Literal NewVariable()
    {
        if (++variableCount >= capacity)
            Reserve(Math.Max(64, 2 * capacity));
        order.Add(variableCount, Seed);
        return Literal.Positive(variableCount);
    }

    public void Add(params ReadOnlySpan<Literal> clause)
    {
        probSat = null;
        narrator?.Give(clause);
        AddAtRoot(clause, glue: 0);
    }

    public bool TryAddToOrder(ReadOnlySpan<Literal> othersFirst)
    {
        // A trace needs a clause for each reason.
        if (narrator is not null)
            return false;
        totalOrder ??= new OrderPropagator(arena, trail);
        totalOrder.Reserve(capacity);
        totalOrder.AddElement(othersFirst);
        return true;
    }

    private void AddAtRoot(ReadOnlySpan<Literal> clause, int glue)
    {
        int id = tracer?.Proof.Given() ?? 0;
        if (refutation is not null || !Clauses.TryNormalize(clause, normal))
            return;

        var rest = CollectionsMarshal.AsSpan(normal);
        int kept = 0;
        foreach (var literal in rest)
        {
            if (trail.IsTrue(literal))
                return;
            if (trail.IsFree(literal))
                rest[kept++] = literal;
        }
        rest = rest[..kept];
        if (tracer is not null && (kept < clause.Length || kept == 0))
            id = tracer.DeriveShortened(rest, clause, id);

        if (kept == 0)
            refutation = id;
        else if (kept == 1)
            AddUnit(rest[0], id);
        // A proof cites each binary clause by its own number, which a group does not keep.
        else if (kept == 2 && glue == 0 && tracer is null)
            finder.Add(rest[0], rest[1]);
        else
        {
            finder.Flush(capacity);
            clauses.Add(rest, glue, id);
        }
    }

    public void Advise(IAdvisor? advisor) => this.advisor = advisor;

    public bool IsTrue(Literal literal) => model[literal.Variable] != literal.IsNegative;

    public Answer Solve(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
    {
        finder.Flush(capacity);
        failed.Clear();
        phases.DropTarget();
        isAssuming = !assumptions.IsEmpty;
        narrator?.Start();
        var answer = Search(assumptions, conflictBudget, cancellation);
        narrator?.End(answer);
        if (answer == Answer.Satisfiable)
            KeepModel();
        if (refutation is { } id)
            tracer?.Proof.Concluded(id);
        Backtrack(0);
        return answer;
    }

    private Answer Search(ReadOnlySpan<Literal> assumptions, long conflictBudget, CancellationToken cancellation)
    {
        long conflictsBefore = conflicts;
        while (refutation is null)
        {
            if (Propagate() is var conflict and not ClauseArena.None)
            {
                if (!Learn(conflict))
                    break;
                // Local search knows nothing of assumptions, of the order, or of groups.
                if (assumptions.IsEmpty && totalOrder is null && groups.IsEmpty)
                    walks.NoteConflict();
            }
            else if (Polling.IsCancelled(cancellation) || conflicts - conflictsBefore >= conflictBudget)
                return Answer.Unknown;
            else if (walks.IsDue)
                Walk(cancellation);
            else if (clauses.AreTooMany)
                Forget();
            else if (trail.Level == 0 && exchange?.Take() is var (shared, glue))
                AddAtRoot(shared, glue);
            else if (trail.Level == 0)
            {
                if (!Assume(assumptions))
                    break;
            }
            else if (restarts.AreDue)
                Restart();
            else if (!Decide())
                return Answer.Satisfiable;
        }
        return Answer.Unsatisfiable;
    }

    /// <summary>
    /// Sets every literal that is forced. Returns a clause that is false, or <see cref="ClauseArena.None"/>.
    /// </summary>
    private int Propagate()
    {
        int conflict = propagator.Propagate();
        while (conflict == ClauseArena.None && totalOrder is { IsUpToDate: false })
            conflict = totalOrder.Propagate() is var cycle and not ClauseArena.None ? cycle : propagator.Propagate();
        return conflict;
    }

    /// <summary>
    /// Learns a clause and jumps back to where it forces a literal. Returns false if no decision is to blame.
    /// </summary>
    private bool Learn(int conflict)
    {
        conflicts++;
        narrator?.Conflict(conflict);
        if (trail.Level <= AssumptionLevel)
        {
            analyzer.TraceToDecisions(arena.Literals(conflict));
            Fail(analyzer.Learned, conflict);
            return false;
        }

        if (restarts.IsStable)
            phases.OfferTarget(trail.BelowCurrentLevel);
        int glue = analyzer.Analyze(conflict);
        var learned = analyzer.Learned;
        narrator?.Learn(learned);
        int id = tracer?.Derive(learned, conflict) ?? 0;
        restarts.NoteConflict(glue);
        order.Decay(isAssuming || restarts.IsStable ? strategy.Decay : strategy.FocusedDecay(Statistics));
        exchange?.Offer(learned, glue);

        Backtrack(learned.Length == 1 ? 0 : trail.LevelOf(learned[1]));
        if (learned.Length == 1)
            AddUnit(learned[0], id);
        else
            trail.Assign(learned[0], clauses.Add(learned, glue, id));
        return true;
    }

    /// <summary>Sets the assumptions in turn, each with its consequences. Returns false if they contradict.</summary>
    private bool Assume(ReadOnlySpan<Literal> assumptions)
    {
        trail.OpenLevel();
        foreach (var assumption in assumptions)
        {
            if (trail.IsTrue(assumption))
                continue;
            if (trail.IsFalse(assumption))
            {
                FailAt(assumption);
                return false;
            }
            trail.Assign(assumption, ClauseArena.None);
            if (Propagate() is var conflict and not ClauseArena.None)
                return Learn(conflict);
        }
        return true;
    }

    private void FailAt(Literal assumption)
    {
        int reason = trail.ReasonOf(assumption);
        if (trail.LevelOf(assumption) == 0)
        {
            failed.Add(assumption);
            tracer?.Proof.Concluded(tracer.UnitId(assumption));
        }
        else if (reason == ClauseArena.None)
            failed.AddRange([assumption, !assumption]);
        else
        {
            analyzer.TraceToDecisions(arena.Literals(reason));
            Fail([.. analyzer.Learned, !assumption], reason);
        }
    }

    private void Fail(ReadOnlySpan<Literal> negatedAssumptions, int conflict)
    {
        foreach (var literal in negatedAssumptions)
            failed.Add(!literal);
        int id = tracer?.Derive(negatedAssumptions, conflict) ?? 0;
        if (failed.Count == 0)
            refutation = id;
        else
            tracer?.Proof.Concluded(id);
    }

    private bool Decide()
    {
        if (trail.Count == variableCount)
            return false;
        if ((advisor?.Advise(new(trail.Values), conflicts) ?? MostActive()) is not { } literal)
            return false;
        decisions++;
        trail.OpenLevel();
        trail.Assign(literal, ClauseArena.None);
        return true;
    }

    private Literal? MostActive()
    {
        while (order.TryRemoveMostActive(out int variable))
        {
            if (trail.IsFree(Literal.Positive(variable)))
                return phases.Choose(variable, restarts.IsStable);
        }
        return null;
    }

    private void Restart()
    {
        Backtrack(exchange is { HasNews: true } ? 0 : FindReusedLevel());
        restarts.NoteRestart();
        if (!restarts.IsStable)
            phases.DropTarget();
    }

    /// <summary>A restart keeps the decisions that it would only make again (van der Tak, Ramos and Heule).</summary>
    private int FindReusedLevel()
    {
        int level = AssumptionLevel;
        while (advisor is null && level < trail.Level && order.Leads(trail.Above(level)[0].Variable, trail))
            level++;
        return level;
    }

    private void Forget()
    {
        Backtrack(0);
        clauses.Forget();
    }

    private void Walk(CancellationToken cancellation)
    {
        Backtrack(0);
        probSat ??= new ProbSat(arena, trail, variableCount);
        walks.NoteWalk(fewestFalse: probSat.Run(phases, walks.Work, cancellation));
    }

    private void Backtrack(int level)
    {
        narrator?.Undo(level);
        foreach (var literal in trail.Above(level))
        {
            phases.Save(literal);
            order.Insert(literal.Variable);
        }
        totalOrder?.Undo(trail.Above(level));
        trail.UndoAbove(level);
    }

    private void AddUnit(Literal literal, int id)
    {
        tracer?.NoteUnit(literal, id);
        trail.Assign(literal, ClauseArena.None);
    }

    private void KeepModel()
    {
        for (int index = 0; index < trail.Count; index++)
            model[trail[index].Variable] = !trail[index].IsNegative;
    }

    private void Reserve(int variables)
    {
        capacity = variables;
        Array.Resize(ref model, capacity);
        trail.Reserve(capacity);
        order.Reserve(capacity);
        phases.Reserve(capacity);
        propagator.Reserve(capacity);
        analyzer.Reserve(capacity);
        tracer?.Reserve(capacity);
        totalOrder?.Reserve(capacity);
    }
}
