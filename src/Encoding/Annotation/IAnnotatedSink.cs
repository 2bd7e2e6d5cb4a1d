namespace BlocksPlanner.Encodings.Annotation;

/// <summary>A sink that wants to know what clauses and variables mean, to show them to a reader.</summary>
internal interface IAnnotatedSink : IClauseSink
{
    /// <summary>The clauses that follow are of this axiom.</summary>
    void Begin(Axiom axiom);

    /// <summary>Names for literals. They are asked for when needed, and may be more by then.</summary>
    void Name(Func<IEnumerable<(Literal, string)>> names);

    /// <summary>What the calls of the solver that follow are to decide.</summary>
    void Ask(string question);
}

/// <summary>Lets an encoding annotate any sink. A plain solver hears nothing of it.</summary>
internal static class Annotations
{
    public static void Begin(this IClauseSink clauses, string name, string sentence, int premises = 0) =>
        (clauses as IAnnotatedSink)?.Begin(new Axiom(name, sentence, premises));

    public static void Name(this IClauseSink clauses, Func<IEnumerable<(Literal, string)>> names) =>
        (clauses as IAnnotatedSink)?.Name(names);

    public static Literal NewVariable(this IClauseSink clauses, string name)
    {
        var variable = clauses.NewVariable();
        clauses.Name(() => [(variable, name)]);
        return variable;
    }

    public static void Ask(this IClauseSink solver, string question) => (solver as IAnnotatedSink)?.Ask(question);
}
