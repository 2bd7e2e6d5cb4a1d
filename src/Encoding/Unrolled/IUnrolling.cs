namespace BlocksPlanner.Encodings.Unrolled;

/// <summary>The formula S₀(v₀) ∧ R(v₀, v₁) ∧ … ∧ R(vₖ₋₁, vₖ), built a step at a time. It starts with k = 0.</summary>
internal interface IUnrolling
{
    /// <summary>Whether any step may do nothing. It then has no use for a variable that says so.</summary>
    bool AllowsEmptySteps => false;

    /// <summary>Adds a state, reached from the last by one step; or the same, if <paramref name="idle"/>.</summary>
    void AddStep(Literal idle);

    /// <summary>If <paramref name="wanted"/>, the last state meets the goal.</summary>
    void AddGoal(Literal wanted);

    /// <summary>The variables that mean something to a reader, such as <c>p_C_on_A@0</c>.</summary>
    /// <param name="name">Spells a block or the table.</param>
    IEnumerable<(Literal Variable, string Name)> Names(Func<Support, string> name);
}

/// <summary>An unrolling whose states are arrangements of blocks.</summary>
internal interface IBlocksUnrolling : IUnrolling
{
    /// <summary>Reads from a model what a block stands on after some steps.</summary>
    Support SupportOf(int block, int step, Func<Literal, bool> isTrue);
}
