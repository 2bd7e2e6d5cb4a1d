namespace BlocksPlanner.Input;

internal static class CommandFault
{
    /// <summary>The failure of an outside solver is the user's to mend.</summary>
    public static InputException Blame(string commandLine, string fault, InputFault kind = InputFault.Malformed) =>
        new($"the solver command {Words.Quote(commandLine)} {Words.Printable(fault)}") { Fault = kind };
}
