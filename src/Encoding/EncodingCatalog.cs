using BlocksPlanner.Encodings.Deadlock;
using BlocksPlanner.Encodings.Direct;

namespace BlocksPlanner.Encodings;

internal static class EncodingCatalog
{
    public static IEncoding Direct { get; } = new DirectEncoding();

    public static IEncoding Deadlock { get; } = new DeadlockEncoding();

    public static IReadOnlyList<IEncoding> All { get; } =
        [Direct, Deadlock];

    public static IEncoding? Find(string name) =>
        All.FirstOrDefault(encoding => encoding.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
