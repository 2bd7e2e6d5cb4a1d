using BlocksPlanner.Recognition;
using BlocksPlanner.Recognition.Twists;

namespace BlocksPlanner.Reading;

/// <summary>
/// A problem as its file states it: blocks, or a PDDL task, or both if the task is proven to be the blocks world. Any
/// other view of it is a reduction.
/// </summary>
internal sealed class StatedProblem
{
    private readonly Lazy<Recognized>? recognized;
    private IReadOnlyList<Twist>? twists;

    public StatedProblem(Problem blocks, params IReadOnlyList<string> warnings) =>
        (Blocks, Warnings) = (blocks, warnings);

    /// <summary>Recognition waits until something needs to know of blocks.</summary>
    public StatedProblem(PlanningTask task, Recognizer recognizer) =>
        (Task, recognized) = (task, new(() => recognizer.Recognize(task)));

    /// <summary>A task to be searched as it stands.</summary>
    public StatedProblem(PlanningTask task) =>
        (Task, recognized) = (task, new(Recognized.Not("it is taken as any task")));

    /// <summary>Null unless the file is PDDL.</summary>
    public PlanningTask? Task { get; }

    /// <summary>With any block that starts in the hand. Null for a task that is not the blocks world.</summary>
    public Problem? Blocks
    {
        get => field ??= BlocksTask is { HeldAtStart: not World.Blocks.Nothing and int held } task
            ? task.Whole with { Arms = new(1) { HeldAtStart = [held] } }
            : BlocksTask?.Whole;
        private init;
    }

    /// <summary>For a caller that knows it to be the blocks world.</summary>
    public Problem RequiredBlocks => Blocks ?? throw new InvalidOperationException("The task is not the blocks world.");

    /// <summary>The bridge between <see cref="Task"/> and <see cref="Blocks"/>, if there are both.</summary>
    public BlocksTask? BlocksTask => recognized?.Value.Blocks;

    /// <summary>Null unless only its goal or its costs keep a task from being the blocks world.</summary>
    public OpenBlocks? OpenBlocks => recognized?.Value.Open?.Value;

    /// <summary>Why a task is not proven to be the blocks world; else null.</summary>
    public Obstacle? WhyNotBlocks => recognized?.Value.Obstacle;

    /// <inheritdoc cref="Recognized.IsOneSlipAway"/>
    public bool IsOneSlipFromBlocks => recognized?.Value.IsOneSlipAway == true;

    /// <summary>The blocks of a file that has no domain, and so has our rules; else null.</summary>
    public Problem? WithoutDomain => Task is null ? Blocks : null;

    /// <summary>The blocks; or, if it is not the blocks world, all objects.</summary>
    public IReadOnlyList<string> Names =>
        field ??= Blocks?.Names ?? [.. Task?.Objects.All.Select(each => each.Name) ?? []];

    public IReadOnlyList<string> Warnings
    {
        get => field ??= [.. Task?.Warnings ?? [], .. new[] { recognized?.Value.Warning }.OfType<string>()];
        private init;
    }

    /// <summary>Whether a move is two actions, in its own domain or in the standard one.</summary>
    public bool HasArm =>
        WithoutDomain switch
        {
            null => BlocksTask?.Vocabulary.HasArm == true,
            { IsVariant: true, Arms: var arms } => arms?.Count == 1,
            var plain => plain.Places is null,
        };

    /// <summary>The ways to see a task as blocks with a twist; the one that is proven, if any, first.</summary>
    public IReadOnlyList<Twist> FindTwists(CancellationToken cancellation) =>
        twists ??= Task is null ? [] : [.. Twist.AllOf(Task, cancellation).OrderBy(twist => !twist.IsProven)];

    /// <summary>Whether its author may think of it as blocks. If not, no message speaks of them.</summary>
    public bool LooksLikeBlocks(CancellationToken cancellation) =>
        Blocks is not null || recognized?.Value.HasVocabulary == true || FindProvenTwist(cancellation) is not null;

    /// <summary>Null for the blocks world itself, which needs no relaxation.</summary>
    public Twist? FindProvenTwist(CancellationToken cancellation) =>
        Blocks is null && FindTwists(cancellation) is [{ IsProven: true } proven, ..] ? proven : null;
}
