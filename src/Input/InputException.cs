using BlocksPlanner.Input;

namespace BlocksPlanner.Planning;

/// <summary>A file or an option is wrong or unsupported. The message says where, why, and often what to do.</summary>
public sealed class InputException : Exception
{
    internal InputException(string cause, string? file = null, int? line = null, int? column = null)
        : base(file is null ? cause : $"{Words.Printable(file)}{(line is null ? "" : $":{line}:{column}")}: {cause}")
    {
        (Cause, File, Line, Column) = (cause, file, line, column);
    }

    /// <summary>The file at fault, if it is a file.</summary>
    public string? File { get; }

    /// <summary>The line, from 1, if the fault has a place.</summary>
    public int? Line { get; }

    /// <summary>The column, from 1, if the fault has a place.</summary>
    public int? Column { get; }

    internal InputFault Fault { get; init; }

    /// <summary>The message without its place.</summary>
    internal string Cause { get; }
}
