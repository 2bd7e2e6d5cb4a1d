using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace BlocksPlanner.Solver.Dimacs;

/// <summary>
/// Reads DIMACS as it occurs. The header is only compared with what follows: it sizes nothing, and drops nothing.
/// </summary>
internal sealed partial class DimacsReader(Stream stream, CancellationToken cancellation)
{
    private const int End = -1, DosEnd = 0x1A, LongestName = 1000;

    private readonly byte[] buffer = new byte[1 << 16];
    private readonly List<int> literals = [];
    private readonly List<(int Number, string Name)> names = [];
    private (long Variables, long Clauses)? header;
    private int position, length, line = 1, column = 1;
    private (int Line, int Column) tokenStart;
    private (int Line, int Column)? firstCommentCutByReturn;
    private bool hasLineFeed;

    /// <summary>Whether to keep the names that comments give to variables, as in <c>c 7 on_A_B_0</c>.</summary>
    public bool KeepsNames { get; init; }

    private int Current => position < length ? buffer[position] : Refill();

    public DimacsFile Read()
    {
        while (NextToken() is var next and not (End or '%'))
        {
            if (next is 'p' or 'P')
                ReadHeader();
            else
                literals.Add(ReadLiteral());
            ReadPlainLiterals();
        }
        if (Current == '%')
            SkipSatlibEnding();
        if (hasLineFeed && firstCommentCutByReturn is { } comment)
            throw new DimacsException(
                "this comment ends in a lone carriage return, and other tools take what follows for part of it. "
                    + "Save the file with one kind of line ending",
                comment.Line,
                comment.Column
            );
        if (header is null && literals.Count == 0)
            throw Error("the file holds no formula: expected a line 'p cnf VARIABLES CLAUSES'");

        List<string> warnings = [];
        if (literals is [.., not 0])
        {
            literals.Add(0);
            warnings.Add("the last clause has no closing 0");
        }
        warnings.AddRange(CompareWithHeader());
        return new DimacsFile(literals, (int)Math.Min(header?.Variables ?? 0, int.MaxValue), warnings, names);
    }

    private IEnumerable<string> CompareWithHeader()
    {
        if (header is not var (variables, clauses))
        {
            yield return "there is no 'p cnf' header";
            yield break;
        }
        int found = CollectionsMarshal.AsSpan(literals).Count(0);
        int highest = literals is [] ? 0 : Math.Max(literals.Max(), -literals.Min());
        if (found != clauses)
            yield return $"the header counts {clauses} clauses, and the file has {found}; all of them are used";
        if (highest > variables)
            yield return $"the header counts {variables} variables, and the file uses variable {highest}";
    }

    private void ReadHeader()
    {
        if (header is not null || literals.Count > 0)
            throw Error("a header must come first, and only once");
        string[] words = [ReadWord(), ReadWord(), ReadWord(), ReadWord()];
        SkipSpaces();
        header =
            Current is '\n' or '\r' or 'c' or 'C' or End
            && words is ["p", "cnf", _, _]
            && Count(words[2]) is { } variables
            && Count(words[3]) is { } clauses
                ? (variables, clauses)
                : throw Error("expected 'p cnf VARIABLES CLAUSES', on a line of its own");

        static long? Count(string word) =>
            word == "" || !word.All(char.IsAsciiDigit) ? null
            : long.TryParse(word, CultureInfo.InvariantCulture, out long count) ? count
            : long.MaxValue;
    }

    /// <summary>SATLIB closes its random formulas with <c>%</c> and a 0 that is no clause.</summary>
    private void SkipSatlibEnding()
    {
        Advance();
        while (NextToken() != End)
        {
            if (ReadWord() != "0")
                throw Error("a % ends the formula, yet there is more after it");
        }
    }

    /// <summary>
    /// Most of a file is short numbers, each after one space or line feed. This leaves all else alone.
    /// </summary>
    private void ReadPlainLiterals()
    {
        const int MostDigits = 9;
        var text = buffer.AsSpan(0, length);
        while (position + MostDigits + 3 < text.Length && text[position] is (byte)' ' or (byte)'\n')
        {
            bool isNegative = text[position + 1] == '-';
            int start = position + (isNegative ? 2 : 1), end = start, value = 0;
            for (; end < start + MostDigits && (uint)(text[end] - '0') < 10; end++)
                value = (10 * value) + (text[end] - '0');
            if (end == start || text[end] is not ((byte)' ' or (byte)'\n'))
                return;
            literals.Add(isNegative ? -value : value);
            if (text[position] == '\n')
                (line, column, hasLineFeed) = (line + 1, 0, true);
            (column, position) = (column + end - position, end);
        }
    }

    private int ReadLiteral()
    {
        int sign = Current == '-' ? -1 : 1, digits = 0;
        if (Current is '-' or '+')
            Advance();
        long value = 0;
        for (int next; (next = Current) is >= '0' and <= '9'; Advance(), digits++)
        {
            value = (10 * value) + (next - '0');
            if (value > int.MaxValue)
                throw Error($"a variable's number is above the limit of {int.MaxValue}");
        }
        return digits > 0 && (IsBlank(Current) || Current == End)
            ? sign * (int)value
            : throw Error("expected a literal, such as 3 or -3, or the 0 that closes a clause");
    }

    /// <summary>The next word on this line, which is empty if there is none.</summary>
    private string ReadWord()
    {
        SkipSpaces();
        string word = "";
        for (; Current > ' ' && word.Length < 100; Advance())
            word += char.ToLowerInvariant((char)Current);
        return word;
    }

    /// <summary>Skips white space and comments, and returns the first character of what follows.</summary>
    private int NextToken()
    {
        while (IsBlank(Current) || Current is 'c' or 'C')
        {
            if (IsBlank(Current))
                Advance();
            else
                SkipComment();
        }
        tokenStart = (line, column);
        return Current;
    }

    /// <summary>In a file of line feeds, whether a lone carriage return ends a comment is anybody's guess.</summary>
    private void SkipComment()
    {
        var start = (line, column);
        List<byte>? text = KeepsNames ? [] : null;
        for (; Current is not ('\n' or '\r' or End); Advance())
        {
            if (text?.Count < LongestName)
                text.Add((byte)Current);
        }
        if (text is not null)
            KeepName(Encoding.UTF8.GetString([.. text]));
        while (Current != '\n' && IsBlank(Current))
            Advance();
        if (Current is not ('\n' or 'c' or 'C' or End))
            firstCommentCutByReturn ??= start;
    }

    /// <summary>Such as <c>c 7 NAME</c>, <c>c 7: NAME</c> or <c>c var 7 = NAME</c>.</summary>
    private void KeepName(string comment)
    {
        if (NameComment().Match(comment) is { Success: true, Groups: var parts }
            && int.TryParse(parts["number"].ValueSpan, CultureInfo.InvariantCulture, out int number))
            names.Add((number, parts["name"].Value.TrimEnd()));
    }

    [GeneratedRegex(@"\Ac\s+(?:var\s+)?(?<number>[0-9]+)(?:\s*[:=]\s*|\s+)(?<name>\S.*)", RegexOptions.IgnoreCase)]
    private static partial Regex NameComment();

    private void SkipSpaces()
    {
        while (IsBlank(Current) && Current is not ('\n' or '\r'))
            Advance();
    }

    private static bool IsBlank(int character) => character is ' ' or (>= '\t' and <= '\r') or DosEnd;

    private void Advance()
    {
        byte passed = buffer[position++];
        hasLineFeed |= passed == '\n';
        (line, column) = passed == '\n' || (passed == '\r' && Current != '\n') ? (line + 1, 1) : (line, column + 1);
    }

    private int Refill()
    {
        cancellation.ThrowIfCancellationRequested();
        (position, length) = (0, stream.Read(buffer));
        return length == 0 ? End : buffer[0];
    }

    private DimacsException Error(string cause) => new(cause, tokenStart.Line, tokenStart.Column);
}
