namespace BlocksPlanner.Checker;

/// <summary>The two text formats: a formula in DIMACS, and its refutation in LRAT.</summary>
internal static class ProofFiles
{
    /// <summary>Every clause in the file, whatever its header counts. A <c>%</c> ends it, as in SATLIB.</summary>
    public static IEnumerable<List<int>> ReadClauses(TokenReader cnf)
    {
        List<int> clause = [];
        while (cnf.Peek() is var next and not (TokenReader.End or '%'))
        {
            if (next is 'c' or 'C' or 'p' or 'P')
                cnf.SkipLine();
            else if (cnf.ReadNumber() is var literal and not 0)
                clause.Add(literal);
            else
            {
                yield return clause;
                clause = [];
            }
        }
        if (clause.Count > 0)
            yield return clause;
    }

    /// <summary>
    /// Checks steps, <c>id literals 0 hints 0</c> or <c>id d ids 0</c>, as they stream past, to the end.
    /// </summary>
    public static void CheckRefutation(LratChecker checker, TokenReader proof)
    {
        while (proof.Peek() is var next and not TokenReader.End)
        {
            if (next == 'c')
            {
                proof.SkipLine();
                continue;
            }
            int id = proof.ReadNumber();
            if (proof.Peek() != 'd')
                checker.AddDerived(id, proof.ReadList(), proof.ReadList());
            else
                checker.Delete(
                    proof.ReadWord() == "d" ? proof.ReadList() : throw new CheckException("expected d, for a deletion")
                );
        }
        if (!checker.IsRefuted)
            throw new CheckException("the proof ends without the empty clause");
    }
}
