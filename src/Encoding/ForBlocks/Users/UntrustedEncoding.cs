using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>
/// An encoding that a user wrote. Nothing of it is trusted: we first find the optimum ourselves, and each answer of its
/// formulas is held against that. So every bound that it reports is true, whatever its clauses say.
/// </summary>
internal abstract class UntrustedEncoding : BlocksEncoding
{
    public sealed override FormulaKind Formula => FormulaKind.WithSteps;

    public sealed override TableKind Tables => TableKind.Unlimited;

    public sealed override IReadOnlyList<string> EvidenceFiles => [];

    /// <summary>Whether it is known to compare blocks by their order, so that their names can matter.</summary>
    public virtual bool OrdersBlocks => false;

    /// <summary>The arguments that make <c>plan check-encoding</c> check it.</summary>
    protected abstract string Arguments { get; }

    public sealed override long? StateVariables(Instance instance) =>
        (long)instance.Problem.Count * instance.Problem.Count;

    /// <summary>For one problem, what makes its formula for so many steps.</summary>
    /// <exception cref="InputException">A program fails.</exception>
    public abstract Func<int, UserFormula> FormulasFor(Instance instance);

    public sealed override Obstacle? FindExportObstacle(Instance instance, int? steps)
    {
        if (steps is not { } count)
            return new($"the {Name} encoding needs a number of moves");
        return GoalConflicts.Find(instance.Problem) is null
            ? FindObstacleTo(instance, count)
            : FindMismatch(instance.Problem);
    }

    public sealed override Obstacle WriteEvidence(Instance instance, decimal? optimum, IEvidenceWriter files) =>
        new("a user's encoding is no evidence");

    public sealed override void CheckBound(Instance instance, decimal optimum, IEvidenceReader files) =>
        throw files.Reject("a user's encoding is no evidence");

    protected static string Question(int steps) =>
        $"its formula for a plan of {Words.Count(steps, "step")}. plan check-encoding says whether that is right";

    protected sealed override IEnumerable<Ticks> RaiseBound(
        BlocksIncumbent incumbent,
        SolverPool solvers,
        IEvidenceWriter? log
    )
    {
        // This search has a solver of its own, so that the counts and the trace are those of the user's formulas.
        var ours = new BlocksIncumbent(incumbent.Instance, new SearchSettings { MaxLength = incumbent.MaxLength });
        ours.Offer(Gn2.GreedyPlan(incumbent.Instance.Destinations));
        yield return Ticks.SpendOn(EncodingCatalog.Deadlock.Work(ours, new(SolverCatalog.Cdcl), log: null));
        var referee = new Referee(this, incumbent, ours.LowerBound, ours.IsProven);
        foreach (var ticks in ours.IsOver ? Grow(referee, incumbent, solvers) : [])
            yield return ticks;
    }

    /// <summary>Asks for k = 0, 1, … until the referee has heard enough.</summary>
    protected abstract IEnumerable<Ticks> Grow(Referee referee, BlocksIncumbent incumbent, SolverPool solvers);

    /// <summary>Passes on what the answers for each k say, if it is true.</summary>
    /// <param name="encoding">To blame.</param>
    /// <param name="incumbent">Gets the bounds and the plan.</param>
    /// <param name="fewest">No plan has fewer moves.</param>
    /// <param name="isExact">Whether some plan has so many.</param>
    protected sealed class Referee(UntrustedEncoding encoding, BlocksIncumbent incumbent, int fewest, bool isExact)
    {
        private bool hasPlan;

        public bool IsOver => hasPlan || incumbent.IsPastMaxLength;

        public void TakeModel(ModelReading model)
        {
            int steps = model.Claims.Length;
            if (model.Fault is { } fault)
                throw Blame($"its model of {Words.Count(steps, "step")} is no plan: {fault}");
            incumbent.Offer(model.Plan);
            hasPlan = true;
        }

        public void RuleOut(int steps)
        {
            if (isExact && steps >= fewest)
                throw Blame($"it has no model of {Words.Count(steps, "step")}, and there is a plan of so many moves");
            incumbent.RaiseLowerBound(steps + 1);
        }

        private InputException Blame(string fault) =>
            new($"the encoding {Words.Quote(encoding.Name)} is wrong: {fault}. "
                + $"For the smallest case, run plan check-encoding {encoding.Arguments}")
            {
                Fault = InputFault.FalseAnswer,
            };
    }
}
