namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>∀-steps (Kautz and Selman, 1996): actions share a step if they work in every order.</summary>
internal sealed class ForallUnrolling(Instance instance, IClauseSink clauses) : ParallelUnrolling(instance, clauses)
{
    public override bool InEveryOrder => true;

    protected override (string, string) Rule => ("no interference", "No action undoes what another of its step needs.");

    /// <summary>
    /// An order and its reverse cover every pair. One is enough if those that only undo come first and those that only
    /// need come last, and if all between always do both.
    /// </summary>
    protected override IEnumerable<Chain> Order(Chain uses)
    {
        Link[] links = [.. uses.Links.OrderBy(link => !link.Needs ? 0 : link.Undoes ? 1 : 2)];
        yield return uses with { Links = links };
        var both = Array.FindAll(links, link => link is { Needs: true, Undoes: true });
        if (both.Any(link => !link.IsSure || Table.Effects[link.Effect].Effect.Condition != GroundCondition.True))
            yield return uses with { Links = [.. Enumerable.Reverse(both)] };
    }
}
