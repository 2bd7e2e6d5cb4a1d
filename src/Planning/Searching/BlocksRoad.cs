using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning.Searching;

/// <summary>What the two roads that plan in moves share: the choice of encoding, and the words for a plan.</summary>
internal abstract class BlocksRoad(ProblemFile file, PlannerOptions options, IEvidenceWriter? evidence)
    : Road(file, options)
{
    private readonly Problem problem = file.Problem;
    private BlocksIncumbent? started;

    protected override Incumbent? Incumbent => started;

    protected override PlanUnit Unit => File.VariantUnit ?? PlanUnit.Moves;

    protected override PlanEncoding Used { get => field ?? Requested ?? AutoChoice.ForBlocks(problem); set; }

    protected IEvidenceWriter? Evidence => evidence;

    protected sealed override void Settle(Instance instance, SearchSettings settings)
    {
        if (Unit == PlanUnit.Actions && File.Scale.HasArm)
            settings = settings with { MaxLength = settings.MaxLength / 2 };
        var incumbent = started = new BlocksIncumbent(instance, settings);
        if (instance.FindImpossibility() is { } impossibility)
        {
            incumbent.ProveImpossible(impossibility);
            return;
        }

        var automatic = AutoChoice.ForBlocks(instance);
        Used = Requested ?? automatic;
        Obstacle = EncodingChoice.FindObstacle(Used, automatic, each =>
            each.FindObstacle(instance, settings.MaxLength)
        );
        if (Obstacle is not null && Requested is not null)
            throw Obstacle.ToRefusal();
        Solve(incumbent);
    }

    /// <summary>Offers first plans, and raises the bound. Nothing is known to rule a plan out.</summary>
    protected abstract void Solve(BlocksIncumbent incumbent);

    protected override SearchProgress Describe(Incumbent incumbent) =>
        new(Unit, LengthOf(incumbent.LowerBound)?.In(Unit) ?? 0, LengthOf(incumbent.BestLength)?.In(Unit))
        {
            CostBound = incumbent.CostBound.Value * problem.Costs?.Unit,
            Cost = incumbent.BestCost?.Value * problem.Costs?.Unit,
        };

    protected override PlanResult Complete(PlanResult result)
    {
        started?.EndLocalSearch();
        var (task, plan) = (File.Pddl, result.HasPlan ? started?.BestPlan : null);
        var moves = plan is null ? null : File.Complete(plan);
        var actions = moves is null ? null : task?.ActionsFor(moves);
        var bound = LengthOf(result.IsSettled ? result.LowerBound : BoundAtLimit());
        if (File.IsVariant)
            return VariantPlan.FromMoves(result, File.StatedBlocks, plan) with
            {
                Plan = plan,
                LowerBound = bound?.In(Unit),
                CostBound = bound is null ? null : (started?.CostBound.Value ?? 0) * problem.Costs?.Unit,
            };
        return result with
        {
            Plan = plan,
            Story = (File.StatedBlocks, moves ?? []),
            Moves = moves is null ? null : Name(moves, problem.NameOf, problem.Places?.Names),
            Steps = Name(moves ?? [], problem.SpellingOf, problem.Places?.Spellings).Select(move => $"{move}"),
            LowerBound = bound?.Count,
            Actions = actions is null ? null : new MappedList<ActionCall, string>(actions, File.Task.Spell),
            Cost = CostOf(actions?.Count),
            CostBound = File.HasMetric ? CostOf(bound?.In(PlanUnit.Actions)) : null,
        };

        decimal? CostOf(int? actions) => (task?.Task.InitialCost + (actions * task?.ActionCost))?.Value;
    }

    private static MappedList<Move, BlockMove> Name(
        IReadOnlyList<Move> moves,
        Func<Support, string> nameOf,
        IReadOnlyList<string>? places
    ) =>
        new(moves, move => BlockMove.Of(move, nameOf, places));

    /// <summary>
    /// The theory may improve the bound of an encoding that was cut short, but does not finish its proof.
    /// </summary>
    private int BoundAtLimit() =>
        Math.Max(
            started?.LowerBound ?? 0,
            Math.Min(started?.Instance.Destinations.CountSureMoves() ?? 0, (started?.BestLength ?? 0) - 1)
        );

    private Length? LengthOf(int? wholeMoves) => wholeMoves is { } count ? File.Scale.OfWholeMoves(count) : null;
}
