namespace BlocksPlanner.Solver;

/// <summary>The answer to one call of <see cref="SatSolver.Solve"/>. Later calls do not change it.</summary>
public sealed class SatResult
{
    private readonly Answer answer;
    private readonly int[] model;

    internal SatResult(Answer answer, int[] model, int[] failedAssumptions) =>
        (this.answer, this.model, FailedAssumptions) = (answer, model, failedAssumptions);

    /// <summary>Whether the clauses and the assumptions can all hold.</summary>
    public bool IsSatisfiable => answer == Answer.Satisfiable;

    /// <summary>Whether they cannot. After a limit or a cancellation, neither this nor the other is true.</summary>
    public bool IsUnsatisfiable => answer == Answer.Unsatisfiable;

    /// <summary>
    /// If satisfiable, the true literal of each variable that has been mentioned, in order; else empty.
    /// </summary>
    public IReadOnlyList<int> Model => Array.AsReadOnly(model);

    /// <summary>If unsatisfiable, assumptions that cannot all hold: none if the clauses alone cannot.</summary>
    public IReadOnlyList<int> FailedAssumptions { get; }

    /// <summary>A literal's value in the model. A variable that has not been mentioned is false.</summary>
    /// <exception cref="InvalidOperationException">There is no model.</exception>
    public bool IsTrue(int literal)
    {
        SatSolver.Check([literal], nameof(literal));
        if (!IsSatisfiable)
            throw new InvalidOperationException("There is no model.");
        int index = Array.BinarySearch(model, literal, ByVariable);
        return index < 0 ? literal < 0 : model[index] == literal;
    }

    private static Comparer<int> ByVariable { get; } =
        Comparer<int>.Create((left, right) => Math.Abs(left).CompareTo(Math.Abs(right)));
}
