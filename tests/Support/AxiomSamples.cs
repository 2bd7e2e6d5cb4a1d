namespace BlocksPlanner.Tests.Support;

/// <summary>Axiom files with known faults.</summary>
internal static class AxiomSamples
{
    /// <summary>The arrival of a block needs no move.</summary>
    public const string NoFrame = """
        step preconditions:
          forall x in blocks, z in supports where x != z:
            move(x, z) -> forall w in blocks: !on(w, x) & (z = table | !on(w, z))
        step effects:
          forall x in blocks, z, s in supports where x != z: move(x, z) -> (on'(x, s) <-> s = z)
        step exclusion:
          atmostone x in blocks, z in supports where x != z: move(x, z)

        """;

    public const string Right = NoFrame + """
        step frame axioms:
          forall x in blocks, s in supports: (on(x, s) <-> on'(x, s)) | exists z in supports where x != z: move(x, z)

        """;

    /// <summary>Its axiom on line 10 forbids every move to the table.</summary>
    public const string Shy = Right + "step shy:\n  forall x in blocks: !move(x, table)\n";

    /// <summary>Of the problem that a check shows; 0 if there is none.</summary>
    public static int BlocksOf(string? problem) =>
        problem is null ? 0 : problem.Split('\n')[0].Count(char.IsAsciiLetterUpper);
}
