namespace BlocksPlanner.Input;

internal static class CommandFault
{
    /// <summary>Reports an outside solver's failure as bad input, since the user chose the command.</summary>
    public static InputException Blame(string commandLine, string fault, InputFault kind = InputFault.Malformed) =>
        new($"the solver command {Words.Quote(commandLine)} {Words.Printable(fault)}") { Fault = kind };
}
