using System.Numerics;

namespace BlocksPlanner.Encodings.ForBlocks.Binary;

/// <summary>A number from 0 to some largest, as variables; bit 0 is the lowest.</summary>
internal sealed class BitVector(IClauseSink clauses, int largest)
{
    private readonly Literal[] bits = [.. Enumerable.Range(0, WidthFor(largest)).Select(_ => clauses.NewVariable())];

    public static int WidthFor(int largest) => 32 - BitOperations.LeadingZeroCount((uint)largest);

    /// <summary>Literals that are all true exactly when the number has this value.</summary>
    public Literal[] Is(int value) => [.. bits.Select((bit, index) => bit.Is(((value >> index) & 1) == 1))];

    /// <summary>Literals of which one is true exactly when the number has another value.</summary>
    public Literal[] IsNot(int value) => [.. Is(value).Select(bit => !bit)];

    /// <summary>New literals of which one can be true exactly when the two numbers differ.</summary>
    public Literal[] Differs(BitVector other) => [.. bits.Zip(other.bits, (mine, theirs) =>
            {
                var differs = clauses.NewVariable();
                clauses.Add(!differs, mine, theirs);
                clauses.Add(!differs, !mine, !theirs);
                return differs;
            })];

    public void AddValueIf(Literal condition, int value)
    {
        foreach (var bit in Is(value))
            clauses.Add(!condition, bit);
    }

    public void AddEqualIf(Literal condition, BitVector other)
    {
        foreach (var (mine, theirs) in bits.Zip(other.bits))
        {
            clauses.Add(!condition, !mine, theirs);
            clauses.Add(!condition, mine, !theirs);
        }
    }

    /// <summary>
    /// Rules out values above the largest: a bit that it lacks needs a higher bit that it has to be off.
    /// </summary>
    public void AddRange()
    {
        var limit = Is(largest);
        for (int index = 0; index < bits.Length; index++)
        {
            if (limit[index].IsNegative)
                clauses.Add([limit[index], .. limit[index..].Where(bit => !bit.IsNegative).Select(bit => !bit)]);
        }
    }

    public int ValueIn(Func<Literal, bool> isTrue) => bits.Select((bit, index) => isTrue(bit) ? 1 << index : 0).Sum();

    public IEnumerable<(Literal, string)> Names(string name, int step) =>
        bits.Select((bit, index) => (bit, $"{name}_bit_{index}@{step}"));
}
