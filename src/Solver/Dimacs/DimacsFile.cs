using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Dimacs;

/// <summary>
/// A formula from a file. Sparse variables are renumbered, so memory follows the file's size and not its numbers.
/// </summary>
internal sealed class DimacsFile
{
    /// <summary>Up to this many variables that no clause mentions cost too little to leave out.</summary>
    private const int Slack = 100_000;

    private readonly int[]? numbers;

    /// <param name="literals">All clauses as the file spells them, each closed by a 0.</param>
    /// <param name="declaredVariables">What the header says.</param>
    /// <param name="warnings">What was odd about the file.</param>
    /// <param name="names">What comments call the variables, by the file's numbers.</param>
    public DimacsFile(
        List<int> literals,
        int declaredVariables,
        List<string> warnings,
        List<(int Number, string Name)> names
    )
    {
        Warnings = warnings;
        int highest = Math.Max(declaredVariables, literals.Count == 0 ? 0 : Math.Max(literals.Max(), -literals.Min()));
        if (highest - Slack > literals.Count)
            numbers = [.. literals.Select(Math.Abs).Append(0).Distinct().Order()];
        for (int count = numbers is null ? highest : numbers.Length - 1; count > 0; count--)
            Formula.NewVariable();

        Names =
        [
            .. from each in names
               let variable = numbers is null ? each.Number : Array.BinarySearch(numbers, each.Number)
               where variable >= 1 && variable <= Formula.VariableCount
               select (Literal.Positive(variable), each.Name),
        ];

        int clauseCount = CollectionsMarshal.AsSpan(literals).Count(0);
        Formula.Reserve(clauseCount, literals.Count - clauseCount);
        List<Literal> clause = [];
        foreach (int number in literals)
        {
            if (number != 0)
            {
                clause.Add(
                    numbers is null
                        ? Literal.FromDimacs(number)
                        : Literal.Positive(Array.BinarySearch(numbers, Math.Abs(number))).Is(number > 0)
                );
                continue;
            }
            Formula.Add(CollectionsMarshal.AsSpan(clause));
            clause.Clear();
        }
    }

    public Cnf Formula { get; } = new();

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Empty unless the reader was asked to keep them.</summary>
    public IReadOnlyList<(Literal Variable, string Name)> Names { get; }

    /// <summary>A literal as the file spells it.</summary>
    public int NumberOf(Literal literal) =>
        numbers is null ? literal.ToDimacs() : numbers[literal.Variable] * (literal.IsNegative ? -1 : 1);
}
