using System.Runtime.CompilerServices;

// It lives in the assembly that all its throwers share. Compiled programs look for it here.
[assembly: TypeForwardedTo(typeof(WrongResultException))]
