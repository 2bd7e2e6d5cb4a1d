using BlocksPlanner.Planning.Teaching;

namespace BlocksPlanner.Planning;

/// <summary>Writes the steps of <c>dpll</c> or <c>cdcl</c> for a reader. It serves one search at a time.</summary>
public sealed class SearchTrace
{
    /// <summary>Writes every step if <paramref name="isWhole"/>, and else a summary of each call.</summary>
    public SearchTrace(TextWriter writer, bool isWhole = false)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Writer = new TraceWriter(writer, isWhole);
    }

    /// <summary>How often the solver has been asked. Some problems are settled without it.</summary>
    public int Calls => Writer.Calls;

    internal TraceWriter Writer { get; }
}
