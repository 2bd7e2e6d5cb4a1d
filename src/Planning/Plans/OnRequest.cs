namespace BlocksPlanner.Planning.Plans;

/// <summary>A value that takes time to find, and is kept once it is found. A cancelled try leaves no trace.</summary>
internal sealed class OnRequest<T>(Func<CancellationToken, T> find)
{
    private Tuple<T>? found;

    public T Get(CancellationToken cancellation) => (found ??= new(find(cancellation))).Item1;
}
