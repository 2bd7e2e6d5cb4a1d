namespace BlocksPlanner.Checker;

/// <summary>
/// A formula in DIMACS. The solver has a reader of its own, and tests hold the two to one meaning for every file.
/// </summary>
internal static class FormulaFile
{
    /// <summary>Every clause in the file, whatever its header counts. A <c>%</c> ends it, as in SATLIB.</summary>
    public static IEnumerable<List<int>> ReadClauses(TokenReader cnf)
    {
        List<int> clause = [];
        bool hasBegun = false;
        for (; cnf.SkipComments() is var next and not (TokenReader.End or '%'); hasBegun = true)
        {
            if (next is 'p' or 'P')
                ReadHeader(cnf, hasBegun);
            else if (cnf.ReadNumber() is var literal and not 0)
                clause.Add(literal);
            else
            {
                yield return clause;
                clause = [];
            }
        }
        if (!hasBegun)
            throw new UnreadableException("the file holds no formula: expected a line 'p cnf VARIABLES CLAUSES'");
        ReadEnding(cnf);
        if (clause.Count > 0)
            yield return clause;
    }

    private static void ReadHeader(TokenReader cnf, bool hasBegun)
    {
        if (hasBegun)
            throw new UnreadableException("a header must come first, and only once");
        List<string> words = [];
        while (words.Count < 4 && !cnf.IsAtEndOfLine())
            words.Add(cnf.ReadWord().ToLowerInvariant());
        if (
            words is not ["p", "cnf", [_, ..] variables, [_, ..] clauses]
            || !(variables + clauses).All(char.IsAsciiDigit)
            || !(cnf.IsAtEndOfLine() || cnf.Peek() is 'c' or 'C')
        )
            throw new UnreadableException("expected 'p cnf VARIABLES CLAUSES', on a line of its own");
    }

    private static void ReadEnding(TokenReader cnf)
    {
        if (cnf.Peek() == '%')
            cnf.ReadByte();
        while (cnf.SkipComments() != TokenReader.End)
        {
            if (cnf.ReadWord() != "0")
                throw new UnreadableException("a % ends the formula, yet there is more after it");
        }
        if (cnf.FindUnclearComment() is { } line)
            throw new UnreadableException(
                $"the comment on line {line} ends in a lone carriage return, and other tools take what follows "
                    + "for part of it. Save the file with one kind of line ending"
            );
    }
}
