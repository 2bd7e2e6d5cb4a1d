namespace BlocksPlanner.Input;

/// <summary>Hands out the lowest number that is free.</summary>
internal sealed class NumberPool
{
    private readonly PriorityQueue<int, int> free = new();

    /// <summary>The most that were out at once.</summary>
    public int Count { get; private set; }

    public int Take() => free.TryDequeue(out int number, out _) ? number : Count++;

    public void Free(int number) => free.Enqueue(number, number);
}
