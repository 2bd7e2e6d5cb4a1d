namespace BlocksPlanner.Tests.Support;

/// <summary>A propositional formula as a tree. Invariant: a constant is never a part of another term.</summary>
internal abstract record Term
{
    public static Term True { get; } = new Constant(true);

    public static Term False { get; } = new Constant(false);

    public static Term operator !(Term term) =>
        term switch
        {
            Constant constant => Of(!constant.Value),
            Not not => not.Part,
            _ => new Not(term),
        };

    public static Term Of(bool value) => value ? True : False;

    public static Term Named(string name) => new Variable(name);

    public static Term All(params IEnumerable<Term> parts)
    {
        List<Term> open = [];
        foreach (var part in parts)
        {
            if (part is Constant { Value: false })
                return False;
            if (part is not Constant)
                open.Add(part);
        }
        return open.Count > 1 ? new And(open) : open.FirstOrDefault(True);
    }

    public static Term Any(params IEnumerable<Term> parts) => !All(parts.Select(part => !part));

    public static Term Same(Term left, Term right) => Any(All(left, right), All(!left, !right));

    public static Term AtMostOne(IEnumerable<Term> parts)
    {
        List<Term> open = [.. parts.Where(part => part is not Constant { Value: false })];
        return open.Remove(True) ? !Any(open) : open.Count > 1 ? new Few(open) : True;
    }

    /// <summary>What is left when some variables have values.</summary>
    public Term Given(Func<string, bool?> valueOf) =>
        this switch
        {
            Variable variable when valueOf(variable.Name) is { } value => Of(value),
            Not not => !not.Part.Given(valueOf),
            And and => All(and.Parts.Select(part => part.Given(valueOf))),
            Few few => AtMostOne(few.Parts.Select(part => part.Given(valueOf))),
            _ => this,
        };

    /// <summary>Each model as its true variables, by trying both values of each. Needs all that occur.</summary>
    public IEnumerable<string[]> Models(string[] variables) =>
        this is Constant { Value: false } ? []
        : variables is [var first, .. var rest]
            ? Given(name => name == first ? false : null).Models(rest)
                .Concat(Given(name => name == first ? true : null).Models(rest)
                    .Select(model => (string[])[first, .. model]))
        : this is Constant ? [[]] : throw new ArgumentException("A variable is missing.", nameof(variables));

    private sealed record Constant(bool Value) : Term;

    private sealed record Variable(string Name) : Term;

    private sealed record Not(Term Part) : Term;

    private sealed record And(List<Term> Parts) : Term;

    private sealed record Few(List<Term> Parts) : Term;
}
