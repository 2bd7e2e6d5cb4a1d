using System.Collections;
using System.Runtime.InteropServices;

namespace BlocksPlanner.Pddl;

/// <summary>A long plan as plain numbers, which the garbage collector need not look at.</summary>
/// <param name="actions">Those of the domain.</param>
/// <param name="capacity">About how many calls are to come.</param>
internal sealed class CallList(IReadOnlyList<Schema> actions, int capacity) : IReadOnlyList<ActionCall>
{
    /// <summary>For each call, the number of its action and then its arguments.</summary>
    private readonly List<int> numbers = new(3 * capacity);
    private readonly List<int> starts = new(capacity);

    public int Count => starts.Count;

    public ActionCall this[int index]
    {
        get
        {
            var rest = CollectionsMarshal.AsSpan(numbers)[starts[index]..];
            return new(actions[rest[0]], [.. rest.Slice(1, actions[rest[0]].Parameters.Length)]);
        }
    }

    public void Add(int action, int[] arguments)
    {
        starts.Add(numbers.Count);
        numbers.Add(action);
        numbers.AddRange(arguments.AsSpan());
    }

    public IEnumerator<ActionCall> GetEnumerator() => Enumerable.Range(0, Count).Select(at => this[at]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
