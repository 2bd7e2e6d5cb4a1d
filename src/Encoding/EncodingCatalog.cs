using BlocksPlanner.Encodings.ForBlocks.Binary;
using BlocksPlanner.Encodings.ForBlocks.Deadlock;
using BlocksPlanner.Encodings.ForBlocks.Direct;
using BlocksPlanner.Encodings.ForBlocks.Order;
using BlocksPlanner.Encodings.ForBlocks.Pruned;
using BlocksPlanner.Encodings.ForBlocks.Relation;
using BlocksPlanner.Encodings.ForTasks.Ground;
using BlocksPlanner.Encodings.ForTasks.UniformCost;

namespace BlocksPlanner.Encodings;

internal static class EncodingCatalog
{
    public static IEncoding Direct { get; } = new DirectEncoding();

    public static IEncoding Deadlock { get; } = new DeadlockEncoding();

    public static IEncoding Order { get; } = new OrderEncoding();

    public static IReadOnlyList<IEncoding> All { get; } =
    [new RelationEncoding(), Direct, new BinaryEncoding(), new PrunedEncoding(), Deadlock, Order];

    public static GroundEncoding Ground { get; } = new();

    public static ITaskEncoding Search { get; } = new UniformCostEncoding();

    /// <summary>Those that take any PDDL task. <see cref="All"/> has those for the blocks world.</summary>
    public static IReadOnlyList<ITaskEncoding> ForTasks { get; } = [Ground, Search];

    public static ITaskEncoding? FindForTasks(string name) =>
        ForTasks.FirstOrDefault(encoding => encoding.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static IEncoding? Find(string name) =>
        All.FirstOrDefault(encoding => encoding.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
