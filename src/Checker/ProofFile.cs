using System.Buffers;

namespace BlocksPlanner.Checker;

/// <summary>
/// A refutation in LRAT, as text or in binary. Its steps are checked as they stream past, to the end.
/// </summary>
internal static class ProofFile
{
    private const string Drat = "this has no hints, so it is DRAT or a formula, and not LRAT. Ask the solver for LRAT";

    private static readonly SearchValues<byte> TextDeletion = SearchValues.Create("d-0123456789 \t\r\n"u8);

    public static void CheckRefutation(LratChecker checker, TokenReader proof)
    {
        if (proof.Upcoming is [(byte)'a' or (byte)'d', ..] start && start.ContainsAnyExcept(TextDeletion))
            CheckBinary(checker, proof);
        else
            CheckText(checker, proof);
        if (!checker.IsRefuted)
            throw new CheckException("the proof ends without the empty clause");
    }

    /// <summary>A step is <c>id literals 0 hints 0</c> or <c>id d ids 0</c>.</summary>
    private static void CheckText(LratChecker checker, TokenReader proof)
    {
        if (proof.SkipComments() is 'p' or 'P')
            throw new UnreadableException("this is a formula, and not a proof. The formula comes first");
        for (bool isFirst = true; proof.SkipComments() is var next and not TokenReader.End; isFirst = false)
        {
            int id = next == 'd' ? 0 : proof.ReadNumber();
            if (id <= 0 && (isFirst || next == 'd') && (next == 'd' || proof.Peek() != 'd'))
                throw new UnreadableException(Drat);
            if (proof.Peek() == 'd')
            {
                checker.Delete(
                    proof.ReadWord() == "d" ? proof.ReadList() : throw new UnreadableException("expected d")
                );
                continue;
            }
            var literals = proof.ReadList();
            if (isFirst && proof.IsAtEndOfLine())
                throw new UnreadableException(Drat);
            checker.AddDerived(id, literals, proof.ReadList());
        }
    }

    /// <summary>
    /// A step is <c>a</c> or <c>d</c>, and then the same numbers, each doubled and with its sign in bit 0.
    /// </summary>
    private static void CheckBinary(LratChecker checker, TokenReader proof)
    {
        int? idShift = null;
        while (proof.ReadByte() is var kind and not TokenReader.End)
        {
            if (kind == 'd')
            {
                checker.Delete(ReadList(proof));
                continue;
            }
            long id =
                kind == 'a' ? ReadUnsigned(proof) : throw new UnreadableException("expected a step of binary LRAT");
            bool isFirst = idShift is null;
            // Early versions of CaDiCaL do not double a step's own number.
            idShift ??= id % 2 == 0 && id / 2 > checker.LastId ? 1 : 0;
            var literals = id == 0 ? throw new UnreadableException(Drat) : ReadList(proof);
            bool mayBeDrat = isFirst && proof.Upcoming is [] or [(byte)'a' or (byte)'d', ..];
            try
            {
                checker.AddDerived(int.CreateSaturating(id >> idShift.Value), literals, ReadList(proof));
            }
            catch (CheckException) when (isFirst && mayBeDrat)
            {
                throw new UnreadableException(Drat);
            }
        }
    }

    private static List<int> ReadList(TokenReader proof)
    {
        List<int> numbers = [];
        for (long code; (code = ReadUnsigned(proof)) != 0;)
            numbers.Add(
                code == 1
                    ? throw new UnreadableException("a number is -0")
                    : (int)(code % 2 == 0 ? code / 2 : -(code / 2))
            );
        return numbers;
    }

    /// <summary>Seven bits to a byte, the lowest first; the top bit says that more follow.</summary>
    private static long ReadUnsigned(TokenReader proof)
    {
        long value = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7)
        {
            if ((next = proof.ReadByte()) == TokenReader.End)
                throw new CheckException("the file ends in the middle of a step");
            if (shift > 28 || (value |= (long)(next & 0x7F) << shift) > uint.MaxValue)
                throw new UnreadableException($"a number is larger than {int.MaxValue}");
        }
        return value;
    }
}
