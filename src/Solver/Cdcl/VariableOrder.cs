namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Variables by their activity in recent conflicts (VSIDS). Invariant: <c>heap[1..Count]</c> is a binary max-heap that
/// holds at least every free variable, and a variable outside it has position 0.
/// </summary>
internal sealed class VariableOrder
{
    private const double RescaleAbove = 1e100;

    private double[] activities = [];
    private int[] heap = [], positions = [];
    private Random? random;
    private int count;
    private double increment = 1;

    public void Reserve(int capacity)
    {
        Array.Resize(ref activities, capacity);
        Array.Resize(ref heap, capacity);
        Array.Resize(ref positions, capacity);
    }

    /// <summary>Any seed but 0 gives a new variable a random activity, too small to outweigh one conflict.</summary>
    public void Add(int variable, int seed)
    {
        if (seed != 0)
            activities[variable] = (random ??= new(seed)).NextDouble() * increment / 1000;
        Insert(variable);
    }

    public void Insert(int variable)
    {
        if (positions[variable] == 0)
            SiftUp(variable, ++count);
    }

    public bool TryRemoveMostActive(out int variable)
    {
        variable = count == 0 ? 0 : heap[1];
        if (count == 0)
            return false;
        int last = heap[count--];
        if (count > 0)
            SiftDown(last, 1);
        positions[variable] = 0;
        return true;
    }

    /// <summary>
    /// Whether a variable would be chosen before any that is free. It drops others from the top on the way.
    /// </summary>
    public bool Leads(int variable, Trail trail)
    {
        while (count > 0 && !trail.IsFree(Literal.Positive(heap[1])))
            TryRemoveMostActive(out _);
        return count > 0 && activities[variable] > activities[heap[1]];
    }

    public void Bump(int variable)
    {
        if ((activities[variable] += increment) > RescaleAbove)
            Rescale();
        if (positions[variable] > 1)
            SiftUp(variable, positions[variable]);
    }

    /// <summary>Makes every earlier bump count for less, by making later ones count for more.</summary>
    public void Decay(double factor)
    {
        if ((increment /= factor) > RescaleAbove)
            Rescale();
    }

    private void Rescale()
    {
        foreach (ref double activity in activities.AsSpan())
            activity /= RescaleAbove;
        increment /= RescaleAbove;
    }

    private void SiftUp(int variable, int position)
    {
        double activity = activities[variable];
        for (; position > 1 && activities[heap[position / 2]] < activity; position /= 2)
            Place(heap[position / 2], position);
        Place(variable, position);
    }

    private void SiftDown(int variable, int position)
    {
        double activity = activities[variable];
        for (int child = 2 * position; child <= count; position = child, child *= 2)
        {
            if (child < count)
                child += activities[heap[child + 1]] > activities[heap[child]] ? 1 : 0;
            if (activities[heap[child]] <= activity)
                break;
            Place(heap[child], position);
        }
        Place(variable, position);
    }

    private void Place(int variable, int position)
    {
        heap[position] = variable;
        positions[variable] = position;
    }
}
