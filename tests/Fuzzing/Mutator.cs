namespace BlocksPlanner.Tests.Fuzzing;

/// <summary>Damages a sample in the ways that find faults in readers: by bytes, by words, and by repetition.</summary>
internal sealed class Mutator(SeededRandom random)
{
    private static readonly byte[][] Words =
    [
        .. """
            ( ) [ ] { } " ' : , - ? ; # & * ! | > % @ \ --- ... // /* */ &a *a << !!map \u0000 \ud800 \U7fffffff
            ``` -> <-> ¬ 🙂 0 -0 1 -1 2 7 d 2147483647 -2147483648 99999999999999999999 1e999 null true table and
            not or forall when either = ?x object :action :parameters :precondition :effect :types :constants
            (increase (total-cost) max-stacks clear goal move from to hand p cnf self tangle cycle clique core
            count lemma delete
            """.Split().Concat(["\n", " ", "\t", "\r", "\0", "\e", "\ufeff", "\u0085", "\u2028"]).Select(Run.Utf8),
    ];

    public byte[] Mutate(byte[] sample)
    {
        List<byte> bytes = [.. sample];
        do MutateOnce(bytes);
        while (random.Below(5) < 2);
        return [.. bytes];
    }

    private static bool IsInWord(byte letter) => letter > ' ' && !"()[]{},:\""u8.Contains(letter);

    private void MutateOnce(List<byte> bytes)
    {
        var (at, length) = random.Below(2) == 0 ? PickWord(bytes) : PickSpan(bytes);
        IEnumerable<byte> replacement = random.Below(20) switch
        {
            < 4 => [],
            < 9 => Words[random.Below(Words.Length)],
            < 14 => Copy(PickWord(bytes)),
            < 16 => [.. Copy(PickSpan(bytes)), .. Copy((at, length))],
            < 18 => [(byte)random.Below(256)],
            < 19 => Enumerable.Repeat(Copy((at, Math.Min(length, 30))), 1 << random.Below(12)).SelectMany(part => part),
            _ => [.. Copy((at, length)), (byte)' ', .. Words[random.Below(Words.Length)]],
        };
        bytes.RemoveRange(at, random.Below(60) == 0 ? bytes.Count - at : length);
        bytes.InsertRange(at, replacement);

        List<byte> Copy((int At, int Length) span) => bytes.GetRange(span.At, span.Length);
    }

    private (int At, int Length) PickSpan(List<byte> bytes)
    {
        int at = random.Below(bytes.Count + 1);
        return (at, random.Below(Math.Min(bytes.Count - at, 1 << random.Below(7)) + 1));
    }

    private (int At, int Length) PickWord(List<byte> bytes)
    {
        int start = random.Below(bytes.Count + 1), end = start;
        while (start > 0 && IsInWord(bytes[start - 1]))
            start--;
        while (end < bytes.Count && IsInWord(bytes[end]))
            end++;
        return (start, end - start);
    }
}
