namespace BlocksPlanner.Planning.Pddl.Rules;

/// <summary>A ground atom: a predicate and up to three objects, all by number.</summary>
internal readonly record struct Fact(
    int Predicate,
    int First = Fact.None,
    int Second = Fact.None,
    int Third = Fact.None
)
{
    public const int None = -1;

    public IEnumerable<int> Arguments => new[] { First, Second, Third }.Where(argument => argument != None);

    public static Fact Of<T>(int predicate, T[] arguments, Func<T, int> number) =>
        new(
            predicate,
            arguments.Length > 0 ? number(arguments[0]) : None,
            arguments.Length > 1 ? number(arguments[1]) : None,
            arguments.Length > 2 ? number(arguments[2]) : None
        );
}
