namespace BlocksPlanner.Solver.Dimacs;

internal sealed class DimacsException(string cause, int line, int column) : Exception(cause)
{
    public int Line => line;

    public int Column => column;
}
