namespace BlocksPlanner.Solver.Cdcl;

/// <summary>
/// Which value a decision gives its variable: the one it last had, or, in the stable mode, the one it had in the
/// longest assignment without a conflict since the mode began (its "target").
/// </summary>
internal sealed class Phases
{
    private bool[] saved = [], targets = [];
    private int targetLength;

    public void Reserve(int capacity)
    {
        Array.Resize(ref saved, capacity);
        Array.Resize(ref targets, capacity);
    }

    public Literal Choose(int variable, bool isStable) =>
        Literal.Positive(variable).Is(isStable && targetLength > 0 ? targets[variable] : saved[variable]);

    public void Save(Literal literal) => saved[literal.Variable] = !literal.IsNegative;

    public void OfferTarget(ReadOnlySpan<Literal> consistent)
    {
        if (consistent.Length <= targetLength)
            return;
        if (targetLength == 0)
            saved.CopyTo(targets, 0);
        targetLength = consistent.Length;
        foreach (var literal in consistent)
            targets[literal.Variable] = !literal.IsNegative;
    }

    public void DropTarget() => targetLength = 0;
}
