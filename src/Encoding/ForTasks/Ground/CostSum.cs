namespace BlocksPlanner.Encodings.ForTasks.Ground;

/// <summary>
/// The cost of a plan so far, in binary, from ripple-carry adders. Each step costs at least the cheapest action, so
/// only the excess over that is added up. No clause is written until a limit is asked for.
/// </summary>
internal sealed class CostSum(GroundAction[] actions, Int128 leastCost, IClauseSink clauses)
{
    private readonly Int128 greatestExcess = actions.Select(action => action.Cost - leastCost).Append(0).Max();
    private readonly List<(Literal[] Taken, Literal Idle)> steps = [];

    /// <summary>After each step, the bits of a number that is at least the excess so far; the lowest first.</summary>
    private readonly List<Literal[]> sums = [];

    public void NoteStep(Literal[] taken, Literal idle) => steps.Add((taken, idle));

    /// <summary>
    /// If <paramref name="wanted"/>, the actions taken cost at most so much. Idle steps must come last.
    /// </summary>
    public void AddLimit(Literal wanted, Int128 most)
    {
        if (most < 0)
            clauses.Add(!wanted);
        foreach (var (index, (taken, idle)) in steps.Index())
        {
            if (index == sums.Count)
                sums.Add(Sum(index == 0 ? [] : sums[^1], ExcessOf(taken), WidthFor((index + 1) * greatestExcess)));
            AddAtMost([!wanted, idle], sums[index], most - ((index + 1) * leastCost));
        }
    }

    private static int WidthFor(Int128 largest) => 128 - (int)Int128.LeadingZeroCount(largest);

    private static bool HasBit(Int128 number, int bit) => ((number >> bit) & 1) == 1;

    private Literal[] NewNumber(int width) => [.. Enumerable.Range(0, width).Select(_ => clauses.NewVariable())];

    private Literal[] ExcessOf(Literal[] taken)
    {
        var bits = NewNumber(WidthFor(greatestExcess));
        foreach (var (isTaken, action) in taken.Zip(actions))
        {
            foreach (var (index, bit) in bits.Index())
                clauses.Add(!isTaken, bit.Is(HasBit(action.Cost - leastCost, index)));
        }
        return bits;
    }

    private Literal[] Sum(Literal[] left, Literal[] right, int width)
    {
        var sum = NewNumber(width);
        Literal[] carry = [];
        for (int bit = 0; bit < width; bit++)
        {
            Literal[] inputs = [.. left.Skip(bit).Take(1), .. right.Skip(bit).Take(1), .. carry];
            carry = NewNumber(1);
            // A clause for each row of the adder's truth table, and each of its two outputs.
            for (int row = 0; row < 1 << inputs.Length; row++)
            {
                Literal[] otherRow = [.. inputs.Select((input, index) => input.Is(!HasBit(row, index)))];
                clauses.Add([.. otherRow, sum[bit].Is(int.PopCount(row) % 2 == 1)]);
                clauses.Add([.. otherRow, carry[0].Is(int.PopCount(row) >= 2)]);
            }
        }
        return sum;
    }

    /// <summary>A bit that the limit lacks needs some higher bit that the limit has to be off.</summary>
    private void AddAtMost(Literal[] unless, Literal[] bits, Int128 limit)
    {
        if (limit < 0)
            clauses.Add(unless);
        if (limit < 0 || WidthFor(limit) > bits.Length)
            return;
        for (int index = 0; index < bits.Length; index++)
        {
            if (!HasBit(limit, index))
                clauses.Add([
                    .. unless,
                    .. bits.Where((_, at) => at == index || (at > index && HasBit(limit, at))).Select(bit => !bit),
                ]);
        }
    }
}
