namespace BlocksPlanner.Search.Places;

/// <summary>Takes the top block of one place to the top of another.</summary>
internal readonly record struct Shift(int Block, int From, int To);

/// <summary>
/// A problem's table as numbered places, whether or not it names them. Where it does not, the initial stacks take the
/// first places; a shift from the table to the table is then no move, so a shortest plan of shifts is one of moves.
/// </summary>
internal sealed class Layout
{
    public Layout(Problem problem)
    {
        // Unnamed places beyond one for each block would stay empty. The arguments about solvability want three.
        int count = problem.Places?.Names.Count ?? Math.Min(problem.MaxStacks ?? int.MaxValue, problem.Count + 3);
        (Problem, Start) = (problem, [.. Enumerable.Repeat<int[]>([], count)]);
        foreach (int[] stack in problem.Initial.Stacks)
            Start[StartOf(stack[0])] = stack;
        Ceilings = [.. Enumerable.Range(0, count).Select(problem.CeilingOf)];
        FreeSlots = Ceilings.Sum(ceiling => (long)ceiling) - problem.Count;
    }

    public Problem Problem { get; }

    /// <summary>By place, the initial stack.</summary>
    public int[][] Start { get; }

    public int[] Ceilings { get; }

    public int Count => Start.Length;

    /// <summary>How many more blocks the table could hold.</summary>
    public long FreeSlots { get; }

    public bool CeilingsCanBind => Ceilings.Any(ceiling => ceiling < Problem.Count);

    public int StartOf(int block) =>
        Problem.Places is null ? Problem.Initial.StackOf(block) : Problem.InitialPlaceOf(block);

    /// <summary>
    /// How many blocks at the bottom of a place can never move: with all the other places full, they are still there.
    /// </summary>
    public int FrozenIn(int place) => (int)Math.Max(0, Ceilings[place] - FreeSlots);

    /// <summary>Needs a valid plan. Where places have no names, a new stack takes the first that is empty.</summary>
    public List<Shift> ToShifts(IReadOnlyList<Move> plan)
    {
        int[] places = [Blocks.Anywhere, .. Problem.AllBlocks.Select(StartOf)];
        SortedSet<int> empty = [.. Enumerable.Range(0, Count).Where(place => Start[place] is [])];
        List<Shift> shifts = new(plan.Count);
        foreach (var move in plan)
        {
            int from = places[move.Block], unnamed = move.To.IsBlock ? places[move.To.Block] : empty.Min;
            int to = places[move.Block] = move.To.IsTable && Problem.Places is not null ? move.ToPlace : unnamed;
            empty.Remove(to);
            if (move.From.IsTable)
                empty.Add(from);
            shifts.Add(new(move.Block, from, to));
        }
        return shifts;
    }

    public List<Move> ToMoves(IEnumerable<Shift> shifts)
    {
        var stacks = Array.ConvertAll(Start, stack => stack.ToList());
        List<Move> moves = new(shifts.TryGetNonEnumeratedCount(out int count) ? count : 0);
        foreach (var (block, from, to) in shifts)
        {
            stacks[from].RemoveAt(stacks[from].Count - 1);
            var move = new Move(block, stacks[from].LastOrDefault(), stacks[to].LastOrDefault());
            stacks[to].Add(block);
            if (Problem.Places is not null)
                moves.Add(move with { FromPlace = from, ToPlace = to });
            else if (move.From != move.To)
                moves.Add(move);
        }
        return moves;
    }
}
