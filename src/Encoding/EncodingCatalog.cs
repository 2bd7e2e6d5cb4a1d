using BlocksPlanner.Encodings.Binary;
using BlocksPlanner.Encodings.Deadlock;
using BlocksPlanner.Encodings.Direct;
using BlocksPlanner.Encodings.Pruned;
using BlocksPlanner.Encodings.Relation;

namespace BlocksPlanner.Encodings;

internal static class EncodingCatalog
{
    public static IEncoding Direct { get; } = new DirectEncoding();

    public static IEncoding Deadlock { get; } = new DeadlockEncoding();

    public static IReadOnlyList<IEncoding> All { get; } =
    [new RelationEncoding(), Direct, new BinaryEncoding(), new PrunedEncoding(), Deadlock];

    public static IEncoding? Find(string name) =>
        All.FirstOrDefault(encoding => encoding.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
