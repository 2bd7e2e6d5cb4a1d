namespace BlocksPlanner.Recognition.Twists;

/// <summary>
/// A task in which blocks are stacked, and which is not exactly the blocks world. If it <see cref="IsProven"/>, each of
/// its plans gives a plan of <see cref="Problem"/>, which is then a relaxation. Either way, a plan of that problem is
/// worth trying.
/// </summary>
internal sealed class Twist
{
    /// <summary>
    /// Far more than a blocks world with a twist needs, and little enough that other domains lose no time.
    /// </summary>
    private const int MostReadings = 12, MostWork = 150_000;

    private readonly BlockPosition[] start;
    private readonly InductiveInvariant invariant;
    private readonly RelaxationProof proof;

    private Twist(Reading reading, BlockPosition[] start, CancellationToken cancellation)
    {
        var work = new WorkLimit(MostWork * (1L + reading.ArmCount), cancellation);
        (Reading, this.start, invariant) = (reading, start, new InductiveInvariant(reading, start, work));
        proof = new RelaxationProof(reading, invariant, work);
        Literals = RelaxedGoal.LiteralsOf(reading.Task, StaticsEvaluator(WorkLimit.None(cancellation)));
        try
        {
            Obstacle = proof.FindFaults().FirstOrDefault();
            Goal = ReadGoal(IsProven ? invariant : null, cancellation);
        }
        catch (WorkLimitException)
        {
            (Obstacle, Goal) = (new("its actions have too many cases to go through"), ReadGoal(null, cancellation));
        }
    }

    public Reading Reading { get; }

    /// <summary>Why the blocks problem may not be a relaxation, or null.</summary>
    public Obstacle? Obstacle { get; }

    public bool IsProven => Obstacle is null;

    public IReadOnlyList<GoalLiteral> Literals { get; }

    public RelaxedGoal Goal { get; }

    /// <summary>With a proof, all the ways in which an action makes a step.</summary>
    public IReadOnlyCollection<StepKind> Steps => proof.Steps;

    /// <summary>It has arms if the reading does, and then counts one for moves that are made beside them.</summary>
    public Problem Problem => field ??= Describe();

    /// <summary>A relation that is never seen to grow is no relation of stacking, however true the proof.</summary>
    private bool IsIdle => IsProven && !Steps.Any(step => step.To.IsAnywhere);

    /// <summary>Each reading that fits the initial state, up to the first that is proven.</summary>
    public static List<Twist> AllOf(PlanningTask whole, CancellationToken cancellation)
    {
        List<Twist> twists = [];
        var task = new ReadPart(whole);
        var readings = task.Domain.Slots is { } slots ? Reading.Guesses(task, slots) : [];
        foreach (var reading in readings.Take(MostReadings).TakeWhile(_ => twists is not [.., { IsProven: true }]))
        {
            try
            {
                if (reading.ReadStart() is { } start
                    && new Twist(reading, start, cancellation) is { IsIdle: false } twist)
                    twists.Add(twist);
            }
            catch (WorkLimitException) { }
        }
        return twists;
    }

    /// <summary>That of a block; else <see cref="BlockSort.NoObject"/>.</summary>
    public int ObjectOf(Support support) =>
        support.IsBlock ? Reading.Sort.Objects[support.Block - 1] : BlockSort.NoObject;

    /// <summary>For conditions that read static facts only.</summary>
    public Evaluator StaticsEvaluator(WorkLimit work) => new(Reading.Task.Objects, new([], Reading.Task), work);

    /// <summary>The step that a change makes, as far as its facts of position tell; or null.</summary>
    /// <remarks>One that puts a block on itself ends <see cref="Support.Anywhere"/>.</remarks>
    public Placement? StepOf(Change change)
    {
        foreach (var fact in change.Added)
        {
            if (Reading.PositionIn(fact) is var (block, support, _))
                return new(block, support == Vocabulary.Itself ? Support.Anywhere : support);
        }
        return change.Deleted.Select(Reading.PositionIn).FirstOrDefault(each => each is not null) is { } left
            ? new(left.Block, Reading.Unplaced(left.Block).Support)
            : null;
    }

    /// <summary>
    /// What each action of a plan does to the blocks, with a move of nothing for none; or null, if a step is illegal.
    /// </summary>
    public List<Move>? Follow(IEnumerable<ActionCall> plan, CancellationToken cancellation)
    {
        var execution = new Execution(Reading.Task, cancellation);
        var supports = Array.ConvertAll(start, each => each.Support);
        HashSet<Support> covered = [.. supports];
        List<Move> moves = [];
        foreach (var call in plan)
        {
            var change = execution.NetChangeOf(call);
            execution.Take(call, change);
            if (StepOf(change) is not var (block, end) || (end.IsHand && supports[block].IsHand))
            {
                moves.Add(default);
                continue;
            }
            var to = end.IsAnywhere ? Support.Table : end;
            covered.Remove(supports[block]);
            if (covered.Contains(block) || (to.IsBlock && (!covered.Add(to) || supports[to.Block].IsHand)))
                return null;
            moves.Add(new Move(block, supports[block], supports[block] = to));
        }
        return moves;
    }

    /// <summary>
    /// Without a proof, facts are taken to mean what they do at the start: a slip would teach otherwise.
    /// </summary>
    private RelaxedGoal ReadGoal(InductiveInvariant? proven, CancellationToken cancellation) =>
        new(Reading, proven ?? new InductiveInvariant(Reading, start, new WorkLimit(MostWork, cancellation)), Literals);

    private Problem Describe()
    {
        var objects = Reading.Sort.Objects.Select(each => Reading.Task.Objects[each]).ToList();
        int arms = IsProven ? invariant.WorkingArms.Count() + (proof.MovesBesideArms ? 1 : 0) : Reading.ArmCount;
        var initial = State.FromSupports([.. start.Select(each => each.Support.OrTable)]);
        return new Problem(objects.ConvertAll(each => each.Name), initial, Goal.Goal)
        {
            Spellings = objects.ConvertAll(each => each.Spelling),
            Arms = Reading.ArmCount == 0
                ? null
                : new Arms(Math.Max(1, arms))
                {
                    HeldAtStart = [.. start.Where(each => each.Support.IsHand).Select(each => each.Block)],
                    MayEndHeld = Goal.MayEndHeld,
                },
        };
    }
}
