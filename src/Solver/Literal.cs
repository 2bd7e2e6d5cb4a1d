namespace BlocksPlanner.Solver;

/// <summary>A variable (from 1) or its negation, as one integer that indexes arrays: 2v for v, 2v + 1 for ¬v.</summary>
internal readonly record struct Literal(int Code)
{
    public int Variable => Code >> 1;

    public bool IsNegative => (Code & 1) != 0;

    public static Literal Positive(int variable) => new(2 * variable);

    public static Literal FromDimacs(int number) => Positive(Math.Abs(number)).Is(number > 0);

    public static Literal operator !(Literal literal) => new(literal.Code ^ 1);

    /// <summary>The literal that says that this one has the given value.</summary>
    public Literal Is(bool value) => new(Code ^ (value ? 0 : 1));

    public int ToDimacs() => IsNegative ? -Variable : Variable;

    public override string ToString() => ToDimacs().ToString();
}
