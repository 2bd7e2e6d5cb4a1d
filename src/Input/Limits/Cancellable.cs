namespace BlocksPlanner.Input;

/// <summary>Passes over very many items that end with an exception once a token is cancelled.</summary>
internal static class Cancellable
{
    /// <summary>The same items. The token is looked at before each.</summary>
    public static IEnumerable<T> Checking<T>(this IEnumerable<T> items, CancellationToken cancellation)
    {
        foreach (var item in items)
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            yield return item;
        }
    }

    /// <summary>The items in their own order. Equal ones may change places.</summary>
    public static T[] Sorted<T>(this IEnumerable<T> items, CancellationToken cancellation)
        where T : IComparable<T>
    {
        T[] sorted = [.. items.Checking(cancellation)];
        try
        {
            Array.Sort(sorted, (left, right) =>
            {
                cancellation.ThrowIfCancellationRequested();
                return left.CompareTo(right);
            });
            return sorted;
        }
        catch (InvalidOperationException wrapper) when (wrapper.InnerException is OperationCanceledException)
        {
            throw new OperationCanceledException(cancellation);
        }
    }
}
