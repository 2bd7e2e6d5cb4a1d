namespace BlocksPlanner.Encodings.Annotation;

/// <summary>What a group of clauses says.</summary>
/// <param name="Name">In the field's terms.</param>
/// <param name="Sentence">The same in plain words.</param>
/// <param name="Premises">
/// If it is stated as an implication, how many literals at the start of a clause are negated premises; the last literal
/// never is.
/// </param>
internal readonly record struct Axiom(string Name, string Sentence, int Premises = 0)
{
    public const int AllButLast = int.MaxValue;
}
