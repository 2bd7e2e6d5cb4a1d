namespace BlocksPlanner.Logic;

/// <summary>A formula cannot be read, or is too large for what was asked. A syntax error has an offset.</summary>
internal sealed class FormulaException(string cause, int? offset = null) : Exception(cause)
{
    public int? Offset => offset;
}
