using System.Runtime.CompilerServices;
using BlocksPlanner.Planning;

// Every reader throws it, so it lives in the assembly that they share. Compiled programs look for it here.
[assembly: TypeForwardedTo(typeof(InputException))]
