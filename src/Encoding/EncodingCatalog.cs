using BlocksPlanner.Encodings.ForBlocks;
using BlocksPlanner.Encodings.ForBlocks.Arms;
using BlocksPlanner.Encodings.ForBlocks.Binary;
using BlocksPlanner.Encodings.ForBlocks.Deadlock;
using BlocksPlanner.Encodings.ForBlocks.Direct;
using BlocksPlanner.Encodings.ForBlocks.Order;
using BlocksPlanner.Encodings.ForBlocks.Pruned;
using BlocksPlanner.Encodings.ForBlocks.Relation;
using BlocksPlanner.Encodings.ForTasks;
using BlocksPlanner.Encodings.ForTasks.Ground;
using BlocksPlanner.Encodings.ForTasks.Parallel;
using BlocksPlanner.Encodings.ForTasks.UniformCost;

namespace BlocksPlanner.Encodings;

/// <summary>Every encoding. Those that <c>auto</c> chooses among have a property of their own.</summary>
internal static class EncodingCatalog
{
    public static BlocksEncoding Direct { get; } = new DirectEncoding();

    public static BlocksEncoding Pruned { get; } = new PrunedEncoding();

    public static CoreGuidedEncoding Deadlock { get; } = new DeadlockEncoding();

    public static CoreGuidedEncoding Order { get; } = new OrderEncoding();

    public static BlocksEncoding Arms { get; } = new ArmsEncoding();

    public static TaskEncoding Ground { get; } = new GroundEncoding();

    public static TaskEncoding UniformCost { get; } = new UniformCostEncoding();

    public static ParallelEncoding Forall { get; } = new("forall", (task, sink) => new ForallUnrolling(task, sink));

    public static ParallelEncoding Exists { get; } = new("exists", (task, sink) => new ExistsUnrolling(task, sink));

    public static IReadOnlyList<PlanEncoding> All { get; } =
    [
        new RelationEncoding(), Direct, new BinaryEncoding(), Pruned, Deadlock, Order, Arms,
        Ground, UniformCost, Forall, Exists,
    ];

    public static PlanEncoding? Find(string name) =>
        All.FirstOrDefault(encoding => encoding.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
