namespace BlocksPlanner.Solver.Dimacs;

internal static class DimacsWriter
{
    /// <summary>Writes the header and the clauses, and after them each assumption as a clause of its own.</summary>
    public static void Write(
        TextWriter writer,
        Cnf formula,
        ReadOnlySpan<Literal> assumptions,
        CancellationToken cancellation
    )
    {
        writer.Write($"p cnf {formula.VariableCount} {formula.ClauseCount + assumptions.Length}\n");
        for (int index = 0; index < formula.ClauseCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            WriteClause(writer, formula[index]);
        }
        foreach (var assumption in assumptions)
            WriteClause(writer, [assumption]);
    }

    /// <summary>Writes a number and a space, without making a string of it.</summary>
    public static void WriteNumber(TextWriter writer, int number)
    {
        Span<char> digits = stackalloc char[12];
        number.TryFormat(digits, out int length, provider: System.Globalization.CultureInfo.InvariantCulture);
        digits[length] = ' ';
        writer.Write(digits[..(length + 1)]);
    }

    public static void WriteClause(TextWriter writer, ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
            WriteNumber(writer, literal.ToDimacs());
        writer.Write("0\n");
    }
}
