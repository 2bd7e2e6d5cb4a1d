using BlocksPlanner.Encodings;
using BlocksPlanner.Planning.Choosing;

namespace BlocksPlanner.Planning;

/// <summary>How a formula is written.</summary>
public enum FormulaSyntax
{
    /// <summary>DIMACS CNF, with the names of the variables in comments.</summary>
    Dimacs,

    /// <summary>Named clauses under their axioms, for people to read.</summary>
    Text,

    /// <summary>MaxSAT, whose optimum gives the shortest length.</summary>
    Wcnf,

    /// <summary>In place of the formula, whether it is satisfiable, and the true variables of a model.</summary>
    Model,
}

/// <summary>Which formula to make. Each value means what the flag of <c>plan encode</c> does.</summary>
public sealed class FormulaRequest
{
    /// <summary>Checks that the three go together.</summary>
    /// <param name="moves">The most that a plan may have; null for text or MaxSAT of an encoding without steps.</param>
    /// <param name="encoding">By name; null for the plainest that takes the problem.</param>
    /// <param name="syntax">How it is to be written.</param>
    /// <exception cref="InputException">They do not, or the encoding is unknown.</exception>
    public FormulaRequest(int? moves, string? encoding = null, FormulaSyntax syntax = FormulaSyntax.Dimacs)
        : this(EncodingChoice.Find(encoding ?? EncodingChoice.Auto), moves, syntax) { }

    private FormulaRequest(PlanEncoding? encoding, int? moves, FormulaSyntax syntax)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(moves ?? 0, nameof(moves));
        (Encoding, Moves, Syntax) = (encoding, moves, syntax);
        bool hasNoSteps = Encoding is null
            ? syntax == FormulaSyntax.Wcnf
            : Encoding.Formula == FormulaKind.WithoutSteps;
        if (syntax == FormulaSyntax.Wcnf && (moves is not null || !hasNoSteps))
            throw new InputException("--format wcnf is for --encoding deadlock, which takes no --moves");
        if (moves is null && (syntax == FormulaSyntax.Dimacs || !hasNoSteps))
            throw new InputException(
                "option '--moves' is required, unless the encoding has no steps and the format is not dimacs");
    }

    /// <summary>A formula that needs more bytes than this is refused.</summary>
    public long? MemoryLimit { get; init; }

    internal int? Moves { get; }

    internal PlanEncoding? Encoding { get; }

    internal FormulaSyntax Syntax { get; }

    /// <summary>For an encoding of your own, whose formula has exactly so many steps.</summary>
    /// <exception cref="InputException">It is not given a number of steps, or is to be written as MaxSAT.</exception>
    public static FormulaRequest For(
        UserEncoding encoding,
        int? steps,
        FormulaSyntax syntax = FormulaSyntax.Dimacs,
        long? memoryLimit = null
    )
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return new(encoding.Encoding, steps, syntax) { MemoryLimit = memoryLimit };
    }

    internal static bool LacksSteps(string encoding) =>
        EncodingChoice.Find(encoding) is { Formula: FormulaKind.WithoutSteps };
}
