namespace BlocksPlanner.Solver.Cdcl;

/// <summary>The habits in which the solvers of a portfolio differ. The first is that of a solver on its own.</summary>
/// <param name="StartsStable">In which mode of <see cref="RestartSchedule"/> the search starts.</param>
/// <param name="Alternates">Whether it takes turns between the modes.</param>
/// <param name="Decay">How much of a variable's activity is left after each conflict.</param>
internal readonly record struct Strategy(bool StartsStable, bool Alternates, double Decay)
{
    private const double FastestDecay = 0.8, LossPerPropagation = 1.0 / 4000;

    /// <summary>
    /// Steps of the golden ratio spread any number of solvers evenly over the decays from 0.87 to 0.97.
    /// </summary>
    public static Strategy Of(int index) =>
        new(StartsStable: index % 4 >= 2, Alternates: index % 3 == 0, Decay: 0.97 - (0.1 * (index * 0.382 % 1)));

    /// <summary>
    /// The decay of the focused mode, in a question without assumptions. It is faster where a conflict takes many
    /// propagations, as in planning. Random and combinatorial formulas take few, and a fast decay slows them.
    /// </summary>
    public double FocusedDecay(SolverStatistics work) =>
        Math.Clamp(1 - (LossPerPropagation * work.Propagations / work.Conflicts), FastestDecay, Decay);
}
