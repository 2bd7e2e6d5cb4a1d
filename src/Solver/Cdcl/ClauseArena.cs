using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>What the arena keeps in front of a clause's literals.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ClauseHeader
{
    public const int Words = 4;

    /// <summary>The clause's number in the proof.</summary>
    public int Id;

    /// <summary>For a learned clause, the fewest decision levels that it has spanned; 0 for a given one.</summary>
    public short Glue;

    /// <summary>How many more rounds of forgetting the clause survives unused.</summary>
    public byte Lives;

    public bool IsDeleted;

    /// <summary>Where the last search for a literal to watch ended; the next one starts there.</summary>
    public int SearchFrom;

    public int Size;
}

/// <summary>
/// All clauses in one array, each a header and then its literals, so that visiting one costs one cache miss. A clause
/// is known by its offset, which holds until the next <see cref="Compact"/>.
/// </summary>
internal sealed class ClauseArena
{
    public const int None = -1;

    private const int ReasonWords = ClauseHeader.Words + 3;

    private int[] words = new int[1024];

    /// <summary>
    /// For each variable, room for a clause of three literals that is only ever its reason, and is never watched. Such
    /// a clause has a negative offset.
    /// </summary>
    private int[] reasons = [];

    public int[] Words => words;

    /// <summary>The offset after the last clause. The first is at 0.</summary>
    public int End { get; private set; }

    public ref ClauseHeader Header(int clause) =>
        ref Unsafe.As<int, ClauseHeader>(ref clause >= 0 ? ref words[clause] : ref reasons[-clause]);

    public Span<Literal> Literals(int clause) =>
        MemoryMarshal.Cast<int, Literal>(
            clause >= 0
                ? words.AsSpan(clause + ClauseHeader.Words, Header(clause).Size)
                : reasons.AsSpan(ClauseHeader.Words - clause, 3)
        );

    /// <summary>The offset of a variable's own reason. Variable 0 has one for conflicts.</summary>
    public static int ReasonFor(int variable) => -(variable + 1) * ReasonWords;

    public void ReserveReason(int variable)
    {
        if (ReasonWords - ReasonFor(variable) > reasons.Length)
            Array.Resize(ref reasons, -ReasonFor(variable + (variable / 2) + 2));
    }

    public int WriteReason(int variable, Literal first, Literal second, Literal third)
    {
        var literals = reasons.AsSpan(ClauseHeader.Words - ReasonFor(variable), 3);
        (literals[0], literals[1], literals[2]) = (first.Code, second.Code, third.Code);
        return ReasonFor(variable);
    }

    public int Next(int clause) => clause + ClauseHeader.Words + Header(clause).Size;

    public int Add(ReadOnlySpan<Literal> literals, int glue, int id)
    {
        // A watch keeps an offset in 31 bits.
        const int MaxWords = 1 << 30;
        int clause = End;
        long end = (long)clause + ClauseHeader.Words + literals.Length;
        if (end > MaxWords)
            throw new InsufficientMemoryException("The clauses have outgrown 4 GiB.");
        if (end > words.Length)
            Array.Resize(ref words, (int)Math.Min(end + (end / 2), MaxWords));

        End = (int)end;
        Header(clause) = new ClauseHeader
        {
            Id = id,
            Glue = (short)Math.Min(glue, short.MaxValue),
            Lives = 1,
            SearchFrom = 2,
            Size = literals.Length,
        };
        literals.CopyTo(Literals(clause));
        return clause;
    }

    /// <summary>Closes the gaps that deleted clauses leave, keeping the others in order.</summary>
    public void Compact()
    {
        int end = 0;
        for (int clause = 0, next; clause < End; clause = next)
        {
            next = Next(clause);
            if (Header(clause).IsDeleted)
                continue;
            if (end < clause)
                words.AsSpan(clause..next).CopyTo(words.AsSpan(end));
            end += next - clause;
        }
        End = end;
    }
}
