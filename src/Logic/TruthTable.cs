using System.Numerics;
using System.Runtime.InteropServices;

namespace BlocksPlanner.Logic;

/// <summary>
/// Evaluates a formula on every row by brute force: a stack machine whose values are columns of 16,384 rows, a bit
/// each, worked on with vector instructions. Row r gives the variables the bits of r, the first variable the highest.
/// </summary>
internal sealed class TruthTable
{
    public const int MaxVariables = 48;

    private const int BatchBits = 14, Words = (1 << BatchBits) / 64;

    /// <summary>
    /// Within a batch, the columns of the lowest bits of the row number. All higher ones are constant.
    /// </summary>
    private static readonly ulong[][] Patterns = [.. Enumerable.Range(0, BatchBits).Select(PatternOf)];

    private static readonly ulong[] Zeros = new ulong[Words], Ones = [.. Enumerable.Repeat(ulong.MaxValue, Words)];

    private readonly Formula formula;
    private readonly List<ulong[]> scratch = [];
    private readonly Stack<ulong[]> columns = [];

    public TruthTable(Formula formula) =>
        this.formula =
            formula.Variables.Count <= MaxVariables
                ? formula
                : throw new FormulaException(
                    $"{formula.Variables.Count} variables are more than the {MaxVariables} that a truth table takes. "
                        + "Try sat or prove"
                );

    public long RowCount => 1L << formula.Variables.Count;

    public long CountModels(CancellationToken cancellation)
    {
        if (RowCount < 1 << BatchBits)
            return Values(cancellation).Count(value => value);
        long models = 0;
        for (long first = 0; first < RowCount; first += 1 << BatchBits)
        {
            foreach (ulong word in Evaluate(first, cancellation))
                models += BitOperations.PopCount(word);
        }
        return models;
    }

    /// <summary>The formula's value in each row.</summary>
    public IEnumerable<bool> Values(CancellationToken cancellation)
    {
        ulong[] batch = [];
        for (long row = 0; row < RowCount; row++)
        {
            int index = (int)(row % (1 << BatchBits));
            if (index == 0)
                batch = Evaluate(row, cancellation);
            yield return ((batch[index / 64] >> index) & 1) == 1;
        }
    }

    private static ulong[] PatternOf(int bit)
    {
        var column = new ulong[Words];
        for (int row = 0; row < 1 << BatchBits; row++)
            column[row / 64] |= (ulong)((row >> bit) & 1) << row;
        return column;
    }

    private static void Combine(
        Symbol symbol,
        Span<Vector<ulong>> left,
        Span<Vector<ulong>> right,
        Span<Vector<ulong>> result
    )
    {
        switch (symbol)
        {
            case Symbol.And:
                for (int i = 0; i < result.Length; i++)
                    result[i] = left[i] & right[i];
                break;
            case Symbol.Or:
                for (int i = 0; i < result.Length; i++)
                    result[i] = left[i] | right[i];
                break;
            case Symbol.Xor:
                for (int i = 0; i < result.Length; i++)
                    result[i] = left[i] ^ right[i];
                break;
            case Symbol.Iff:
                for (int i = 0; i < result.Length; i++)
                    result[i] = ~(left[i] ^ right[i]);
                break;
            case Symbol.Implies:
                for (int i = 0; i < result.Length; i++)
                    result[i] = ~left[i] | right[i];
                break;
            default:
                for (int i = 0; i < result.Length; i++)
                    result[i] = ~right[i];
                break;
        }
    }

    private static Span<Vector<ulong>> Vectors(ulong[] column) =>
        MemoryMarshal.Cast<ulong, Vector<ulong>>(column.AsSpan());

    private ulong[] Evaluate(long firstRow, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var node in formula.Nodes)
        {
            int bit = formula.Variables.Count - 1 - node.Left;
            columns.Push(
                node.Symbol switch
                {
                    Symbol.Variable => bit < BatchBits ? Patterns[bit]
                    : ((firstRow >> bit) & 1) == 1 ? Ones
                    : Zeros,
                    Symbol.True => Ones,
                    Symbol.False => Zeros,
                    _ => Apply(node.Symbol),
                }
            );
        }
        return columns.Pop();
    }

    /// <summary>Each height of the stack has one column of its own to write results to.</summary>
    private ulong[] Apply(Symbol symbol)
    {
        ulong[] right = columns.Pop(), left = symbol == Symbol.Not ? right : columns.Pop();
        while (scratch.Count <= columns.Count)
            scratch.Add(new ulong[Words]);
        Combine(symbol, Vectors(left), Vectors(right), Vectors(scratch[columns.Count]));
        return scratch[columns.Count];
    }
}
