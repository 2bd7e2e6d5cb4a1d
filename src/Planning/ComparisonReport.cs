using BlocksPlanner.Planning.Comparing;
namespace BlocksPlanner.Planning;

/// <summary>All the runs of a comparison.</summary>
public sealed class ComparisonReport
{
    internal ComparisonReport(IReadOnlyList<ComparisonRow> rows) => Rows = rows;

    /// <summary>By problem, then by encoding, then as in <see cref="ComparisonOptions.Runs"/>, then by repeat.</summary>
    public IReadOnlyList<ComparisonRow> Rows { get; }

    /// <summary>Checks each run's bound against every other run's plan for the same problem.</summary>
    /// <exception cref="WrongResultException">One run rules out the plan of another.</exception>
    /// <exception cref="InputException">A row <see cref="ComparisonRow.HasFailed"/>.</exception>
    public void RequireAgreement() => Comparison.RequireAgreement(Rows);
}
