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

    /// <summary>
    /// If set, it also keeps what <see cref="WriteFigure"/> needs: for <c>cdcl</c>, this conflict among those that it
    /// learns from, counted from 1.
    /// </summary>
    public int? FigureOfConflict
    {
        get => Writer.Conflict;
        init => Writer.Conflict = value < 1 ? throw new ArgumentOutOfRangeException(nameof(value)) : value;
    }

    internal TraceWriter Writer { get; }

    /// <summary>Draws the search tree of the last call of <c>dpll</c>, or an implication graph of <c>cdcl</c>.</summary>
    /// <param name="writer">Gets nothing if there is nothing to draw.</param>
    /// <param name="asDot">Whether it is for Graphviz, and not SVG.</param>
    /// <returns>Why there is no figure, or null.</returns>
    public string? WriteFigure(TextWriter writer, bool asDot = false)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return Writer.Figure is { } figure ? figure.Write(writer, asDot) : "no figure was asked for before the search";
    }
}
