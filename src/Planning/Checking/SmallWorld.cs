namespace BlocksPlanner.Planning.Checking;

/// <summary>
/// Every state of a few blocks, with the moves between them. It knows the legal plans by brute force.
/// </summary>
internal sealed class SmallWorld
{
    private readonly List<State> states = [];
    private readonly List<(Move Move, int Next)[]> successors = [];
    private readonly Dictionary<long, int> numbers = [];

    public SmallWorld(int count)
    {
        NumberOf(new State(Blocks.UpTo(count).Select(block => new[] { block })).CopySupports());
        while (successors.Count < states.Count)
        {
            var state = states[successors.Count];
            successors.Add([.. MovesIn(state).Select(move => (move, NumberOf(After(move, state))))]);
        }
    }

    public IReadOnlyList<State> States => states;

    /// <summary>For one problem, what lists its plans of exactly so many moves.</summary>
    public Func<int, IEnumerable<Move[]>> PlansOf(Problem problem)
    {
        int[] distances = DistancesTo(problem.Goal);
        int start = NumberOf(problem.Initial.CopySupports());
        return length => From(start, length);

        IEnumerable<Move[]> From(int state, int length)
        {
            if (distances[state] > length)
                return [];
            return length == 0
                ? [[]]
                : successors[state].SelectMany(
                    step => From(step.Next, length - 1),
                    (step, rest) => (Move[])[step.Move, .. rest]);
        }
    }

    public static Support[] After(Move move, State state)
    {
        var supports = state.CopySupports();
        supports[move.Block] = move.To;
        return supports;
    }

    private static IEnumerable<Move> MovesIn(State state) =>
        from block in state.Stacks.Select(stack => stack[^1])
        from target in state.Stacks.Select(stack => (Support)stack[^1]).Prepend(Support.Table)
        where target != block && target != state.SupportOf(block)
        select new Move(block, state.SupportOf(block), target);

    private int NumberOf(Support[] supports)
    {
        long key = supports.Aggregate(0L, (digits, support) => (digits * supports.Length) + support.Number);
        if (numbers.TryAdd(key, states.Count))
            states.Add(State.FromSupports(supports));
        return numbers[key];
    }

    /// <summary>
    /// Breadth first, from the goal's states. Every move can be taken back, so distances are symmetric.
    /// </summary>
    private int[] DistancesTo(Goal goal)
    {
        int[] distances = [.. states.Select(state =>
            goal.Placements.All(each => state.SupportOf(each.Block) == each.Support) ? 0 : int.MaxValue)];
        Queue<int> open = new(Enumerable.Range(0, states.Count).Where(state => distances[state] == 0));
        while (open.TryDequeue(out int state))
        {
            foreach (var (_, next) in successors[state].Where(step => distances[step.Next] == int.MaxValue))
            {
                distances[next] = distances[state] + 1;
                open.Enqueue(next);
            }
        }
        return distances;
    }
}
