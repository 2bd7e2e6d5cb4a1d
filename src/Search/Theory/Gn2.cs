namespace BlocksPlanner.Search.Theory;

/// <summary>
/// Writes a plan in linear time. It moves a block to its destination whenever one can go there, and otherwise parks one
/// on the table: one of those suggested if it can, or else the cheapest of a deadlock (Slaney and Thiébaux's GN2).
/// If the suggestions meet every deadlock, no other block is parked.
/// </summary>
internal sealed class Gn2
{
    private enum Place : byte
    {
        Start,
        Parked,
        Done,
    }

    /// <summary>No more blocks of a deadlock are compared, which keeps the time linear.</summary>
    private const int MostCompared = 32;

    private readonly Destinations destinations;
    private readonly State initial, final;
    private readonly Place[] places;
    private readonly bool[] suggested, inChain;

    /// <summary>By block, the part of its weight that deadlocks have used up.</summary>
    private readonly long[] paid;

    /// <summary>
    /// For each initial stack, how many of its blocks are still there; for each final one, how many are done.
    /// </summary>
    private readonly int[] remaining, built;

    private readonly Queue<int> mayFinish = [], mayPark = [];
    private readonly Stack<int> chain = [];
    private readonly List<Move> moves = [];
    private int firstUnfinishedStack;

    private Gn2(Destinations destinations, IEnumerable<int> suggestions)
    {
        this.destinations = destinations;
        (initial, final) = (destinations.Initial, destinations.Final);
        places =
        [
            .. Enumerable.Range(0, initial.Count + 1).Select(b => destinations.MustMove(b) ? Place.Start : Place.Done),
        ];
        suggested = new bool[places.Length];
        inChain = new bool[places.Length];
        paid = new long[places.Length];
        remaining = [.. initial.Stacks.Select(stack => stack.Length)];
        built = [.. final.Stacks.Select(stack => stack.Count(block => places[block] == Place.Done))];
        foreach (int block in suggestions)
            suggested[block] = true;
    }

    public static List<Move> Plan(Destinations destinations, IEnumerable<int> suggestions) =>
        new Gn2(destinations, suggestions).Run();

    public static List<Move> GreedyPlan(Destinations destinations) =>
        Plan(destinations, destinations.FindSelfWaiting());

    /// <summary>The blocks that a plan of this class moves twice.</summary>
    public static IEnumerable<int> ParkedBy(IEnumerable<Move> plan, Destinations destinations) =>
        plan.Where(move => move.To != destinations.Final.SupportOf(move.Block)).Select(move => move.Block);

    private List<Move> Run()
    {
        for (int stack = 0; stack < remaining.Length; stack++)
            NoteNewTop(stack);
        for (int unfinished = destinations.Movers.Count; unfinished > 0;)
        {
            if (!mayFinish.TryDequeue(out int block))
                Park(NextSuggestion() ?? FindDeadlocked());
            else if (CanFinish(block))
            {
                Finish(block);
                unfinished--;
            }
        }
        return moves;
    }

    private int TopOf(int stack) =>
        remaining[stack] == 0 ? Blocks.Nothing : initial.Stacks[stack][remaining[stack] - 1];

    private bool IsOnTop(int block) => TopOf(initial.StackOf(block)) == block;

    private bool CanFinish(int block) =>
        (places[block] == Place.Parked || (places[block] == Place.Start && IsOnTop(block)))
        && built[final.StackOf(block)] == final.HeightOf(block)
        && places[destinations.OccupantOfDestination(block)] != Place.Start;

    private void Finish(int block)
    {
        MoveTo(block, final.SupportOf(block), Place.Done);
        built[final.StackOf(block)]++;
        mayFinish.Enqueue(final.CoverOf(block));
    }

    private void Park(int block)
    {
        MoveTo(block, Support.Table, Place.Parked);
        mayFinish.Enqueue(block);
    }

    private void MoveTo(int block, Support support, Place place)
    {
        bool wasAtStart = places[block] == Place.Start;
        moves.Add(new Move(block, wasAtStart ? initial.SupportOf(block) : Support.Table, support));
        places[block] = place;
        if (!wasAtStart)
            return;
        remaining[initial.StackOf(block)]--;
        NoteNewTop(initial.StackOf(block));
    }

    private void NoteNewTop(int stack)
    {
        int top = TopOf(stack);
        mayFinish.Enqueue(places[top] == Place.Done ? final.CoverOf(top) : top);
        if (suggested[top])
            mayPark.Enqueue(top);
    }

    private int? NextSuggestion()
    {
        while (mayPark.TryDequeue(out int block))
        {
            if (places[block] == Place.Start)
                return block;
        }
        return null;
    }

    /// <summary>
    /// Follows who waits for whom until the chain meets itself. The chain is kept, so each block joins it once.
    /// </summary>
    private int FindDeadlocked()
    {
        while (chain.TryPeek(out int last) && places[last] != Place.Start)
            chain.Pop();
        while (places[TopOf(firstUnfinishedStack)] != Place.Start)
            firstUnfinishedStack++;

        int next = chain.Count == 0 ? TopOf(firstUnfinishedStack) : Awaited(chain.Peek());
        for (; !inChain[next]; next = Awaited(next))
        {
            inChain[next] = true;
            chain.Push(next);
        }
        return ChooseCheapest(first: next);
    }

    /// <summary>
    /// Of the deadlock that ends the chain. The others are cheaper from then on by as much (the local ratio rule), so a
    /// dear block that is in many deadlocks gets its turn. Among equal weights it is the last.
    /// </summary>
    private int ChooseCheapest(int first)
    {
        int last = chain.Peek();
        List<int> deadlock = [];
        foreach (int block in chain)
        {
            if (places[block] != Place.Start || deadlock.Count == MostCompared)
                break;
            deadlock.Add(block);
            if (block == first)
                break;
        }
        if (deadlock.TrueForAll(block => destinations.WeightOf(block) == destinations.WeightOf(last)))
            return last;

        int cheapest = deadlock.MinBy(block => destinations.WeightOf(block) - paid[block]);
        long price = destinations.WeightOf(cheapest) - paid[cheapest];
        deadlock.ForEach(block => paid[block] += price);
        while (chain.Peek() != cheapest)
            inChain[chain.Pop()] = false;
        return cheapest;
    }

    /// <summary>The top block that keeps this block's final tower from growing.</summary>
    private int Awaited(int block)
    {
        int tower = final.StackOf(block), next = final.Stacks[tower][built[tower]];
        int occupant = destinations.OccupantOfDestination(next);
        return TopOf(initial.StackOf(places[occupant] == Place.Start ? occupant : next));
    }
}
