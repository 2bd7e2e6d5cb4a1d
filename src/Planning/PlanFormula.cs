using BlocksPlanner.Encodings;

namespace BlocksPlanner.Planning;

/// <summary>The formula that asks for a plan.</summary>
public sealed class PlanFormula
{
    private readonly Action<TextWriter> write;

    internal PlanFormula(Export export, FormulaSyntax syntax) =>
        write = syntax switch
        {
            FormulaSyntax.Text => export.WriteText,
            FormulaSyntax.Wcnf => export.WriteWcnf,
            FormulaSyntax.Model => export.WriteModel,
            _ => export.WriteDimacs,
        };

    /// <summary>Writes it in the syntax that was asked for.</summary>
    /// <exception cref="InputException">That is MaxSAT, and the formula gives only a lower bound.</exception>
    /// <exception cref="OperationCanceledException">The call that made it has been cancelled.</exception>
    public void Write(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        write(writer);
    }
}
