// The two names from Dafny's runtime that the generated code mentions. Neither has any work to do here.
namespace Dafny;

internal static class Helpers
{
    /// <summary>Every array size in the solver is an int already.</summary>
    public static int ToIntChecked(int size, string _) => size;
}

internal sealed record TypeDescriptor<T>(T Default);
