namespace BlocksPlanner.Solver.Cdcl;

/// <summary>The habits in which the solvers of a portfolio differ. The first is that of a solver on its own.</summary>
/// <param name="StartsStable">In which mode of <see cref="RestartSchedule"/> the search starts.</param>
/// <param name="Alternates">Whether it takes turns between the modes.</param>
/// <param name="Decay">How much of a variable's activity is left after each conflict.</param>
internal readonly record struct Strategy(bool StartsStable, bool Alternates, double Decay)
{
    /// <summary>
    /// Steps of the golden ratio spread any number of solvers evenly over the decays from 0.87 to 0.97.
    /// </summary>
    public static Strategy Of(int index) =>
        new(StartsStable: index % 4 >= 2, Alternates: index % 3 == 0, Decay: 0.97 - (0.1 * (index * 0.382 % 1)));
}
