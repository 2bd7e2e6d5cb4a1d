namespace BlocksPlanner.Encodings.Cardinality;

/// <summary>
/// Counts true literals in unary, up a binary tree (Bailleux and Boufkhad). Invariant: if at least j inputs are true,
/// the clauses force output j. Outputs are built only when asked for, so a bound can rise at the cost of the step.
/// </summary>
internal sealed class Totalizer
{
    private readonly IClauseSink clauses;
    private readonly (Totalizer Left, Totalizer Right)? halves;
    private readonly List<Literal> outputs = [];

    public Totalizer(IClauseSink clauses, ReadOnlySpan<Literal> inputs)
    {
        this.clauses = clauses;
        Size = inputs.Length;
        if (Size <= 1)
            outputs.AddRange(inputs);
        else
            halves = (new Totalizer(clauses, inputs[..(Size / 2)]), new Totalizer(clauses, inputs[(Size / 2)..]));
    }

    public int Size { get; }

    /// <summary>
    /// A literal that is true if at least <paramref name="count"/> inputs are, from 1 to <see cref="Size"/>.
    /// </summary>
    public Literal AtLeast(int count)
    {
        while (outputs.Count < count)
            AddOutput(outputs.Count + 1);
        return outputs[count - 1];
    }

    private void AddOutput(int count)
    {
        var (left, right) = halves ?? throw new ArgumentOutOfRangeException(nameof(count));
        var output = clauses.NewVariable();
        outputs.Add(output);
        if (count <= left.Size)
            clauses.Add(!left.AtLeast(count), output);
        if (count <= right.Size)
            clauses.Add(!right.AtLeast(count), output);
        for (int fromLeft = Math.Max(1, count - right.Size); fromLeft <= Math.Min(count - 1, left.Size); fromLeft++)
            clauses.Add(!left.AtLeast(fromLeft), !right.AtLeast(count - fromLeft), output);
    }
}
