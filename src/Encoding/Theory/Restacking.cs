namespace BlocksPlanner.Encodings.Theory;

/// <summary>
/// Turns one state into another on three or more places. Digging is short on small problems but quadratic at worst;
/// sorting always takes about n log n moves. Invariant: <c>moves</c> leads from the initial state to <c>places</c>.
/// </summary>
internal sealed class Restacking
{
    private const int PlacesConsidered = 16;

    private readonly List<int>[] places;
    private readonly int[] placeOf, ranks;
    private readonly List<Move> moves = [];

    private Restacking(State initial, int placeCount)
    {
        places =
        [
            .. Enumerable
                .Range(0, placeCount)
                .Select(place => initial.Stacks.ElementAtOrDefault(place)?.ToList() ?? []),
        ];
        placeOf = [0, .. Blocks.UpTo(initial.Count).Select(initial.StackOf)];
        ranks = new int[initial.Count + 1];
    }

    public static List<Move> Plan(State initial, State target, int limit)
    {
        int placeCount = Math.Min(limit, initial.Count + 3);
        var sorted = new Restacking(initial, placeCount).BySorting(target);
        return new Restacking(initial, placeCount).ByDigging(target, giveUpAt: sorted.Count) ?? sorted;
    }

    /// <summary>Heaps all blocks on place 0, sorts the heap, and deals the other towers off its top.</summary>
    private List<Move> BySorting(State target)
    {
        int[] heap = [.. target.Stacks.SelectMany((tower, place) => place == 0 ? tower : tower.Reverse())];
        foreach (var (rank, block) in heap.Index())
            ranks[block] = rank;
        for (int place = 1; place < places.Length; place++)
        {
            while (places[place].Count > 0)
                Shift(place, 0);
        }
        Sort(from: 0, to: 0, 0, heap.Length);
        while (places[0].Count > 0 && target.StackOf(places[0][^1]) is var place and > 0)
            Shift(0, place);
        return moves;
    }

    /// <summary>
    /// Quicksort on places 0 to 2: the blocks of these ranks, on top of one place, end in order on another or the same.
    /// </summary>
    private void Sort(int from, int to, int lowest, int end)
    {
        if (end - lowest <= 1)
        {
            if (from != to)
                Shift(from, to);
            return;
        }
        int middle = (lowest + end) / 2, low = from == to ? (to + 1) % 3 : to, high = 3 - from - low;
        for (int rank = lowest; rank < end; rank++)
            Shift(from, ranks[places[from][^1]] < middle ? low : high);
        Sort(low, to, lowest, middle);
        Sort(high, to, middle, end);
    }

    /// <summary>Builds each tower from the table up, and sets aside whatever is in the way.</summary>
    private List<Move>? ByDigging(State target, int giveUpAt)
    {
        foreach (var (rank, block) in target.Stacks.SelectMany(tower => tower).Index())
            ranks[block] = rank;
        var sites = new bool[places.Length];
        int firstUnused = 0;
        foreach (int[] tower in target.Stacks)
        {
            while (sites[firstUnused])
                firstUnused++;
            int site = places[placeOf[tower[0]]][0] == tower[0] ? placeOf[tower[0]] : firstUnused;
            sites[site] = true;
            foreach (var (height, block) in tower.Index())
            {
                if (moves.Count >= giveUpAt)
                    return null;
                if (places[site].ElementAtOrDefault(height) == block)
                    continue;
                while (places[site].Count > height)
                    SetAside(site, avoid: placeOf[block]);
                while (places[placeOf[block]][^1] != block)
                    SetAside(placeOf[block], avoid: site);
                Shift(placeOf[block], site);
            }
        }
        return moves.Count < giveUpAt ? moves : null;
    }

    /// <summary>
    /// Puts a top block on the one that is needed soonest after it, so that it need not be set aside again.
    /// </summary>
    private void SetAside(int from, int avoid)
    {
        int rank = ranks[places[from][^1]];
        Shift(
            from,
            Enumerable
                .Range(from + 1, Math.Min(places.Length - 1, PlacesConsidered))
                .Select(place => place % places.Length)
                .Where(place => place != avoid)
                .MinBy(place =>
                    places[place] is [.., int top]
                        ? (ranks[top] > rank ? ranks[top] : (3 * ranks.Length) - ranks[top])
                        : ranks.Length
                )
        );
    }

    /// <summary>Two moves of one block in a row are written as one, and a move from table to table as none.</summary>
    private void Shift(int from, int to)
    {
        int block = places[from][^1];
        places[from].RemoveAt(places[from].Count - 1);
        var move = new Move(block, places[from].LastOrDefault(), places[to].LastOrDefault());
        places[to].Add(block);
        placeOf[block] = to;

        if (moves is [.., var last] && last.Block == block)
        {
            moves.RemoveAt(moves.Count - 1);
            move = move with { From = last.From };
        }
        if (move.From != move.To)
            moves.Add(move);
    }
}
