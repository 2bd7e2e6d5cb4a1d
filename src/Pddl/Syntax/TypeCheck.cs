namespace BlocksPlanner.Pddl.Syntax;

/// <summary>
/// Warns of an argument that can never have the type that its predicate or function declares. The atom still counts as
/// it is written, since only the types of variables limit what happens.
/// </summary>
internal sealed class TypeCheck(Definition file, Remarks remarks, TypeHierarchy types)
{
    /// <summary>Names that are declared together share their array of types, so this stays small.</summary>
    private readonly Dictionary<(string[] Own, string[] Wanted, bool IsVariable), bool> fits = [];

    /// <param name="symbol">The predicate or function.</param>
    /// <param name="use">It with its arguments.</param>
    /// <param name="typesOf">Those of a variable or an object; null if they are not known.</param>
    public void Check(Symbol symbol, Expression use, Func<string, string[]?> typesOf)
    {
        for (int position = 0; position < symbol.Parameters.Length; position++)
        {
            if (Fits(use.Tail[position], symbol.Parameters[position], typesOf))
                continue;
            string name = Words.Quote(symbol.Spelling);
            remarks.Misfits.Add(symbol);
            remarks.Warn(file.Source, use.Tail[position].Offset, $"{name} {position} {SubjectOf(position)}", () =>
                $"{name} takes {Describe(symbol.Parameters[position].Types)} as argument {position + 1}, and "
                + $"{Words.Quote($"{use.Tail[position]}")} has {Describe(typesOf(use.Tail[position].Word ?? "") ?? [])}"
                + SuggestSwap(symbol, use, position, typesOf)
            );
            return;
        }

        // Each slip in a domain is its own. A generated problem repeats one slip for every object of a type.
        string SubjectOf(int position) =>
            file.IsDomain ? $"{use.Offset}" : string.Join(' ', typesOf(use.Tail[position].Word ?? "") ?? []);
    }

    private static string Describe(string[] types) =>
        types is [TypeHierarchy.AnyType] ? "no type" : $"the type {Words.List(types.Select(Words.Quote), "or")}";

    private bool Fits(Expression argument, TypedName parameter, Func<string, string[]?> typesOf)
    {
        string[] wanted = parameter.Types;
        if (wanted == Definition.Untyped || argument.Word is not { } word || typesOf(word) is not { } own)
            return true;
        bool isVariable = word[0] == '?';
        if (fits.TryGetValue((own, wanted, isVariable), out bool known))
            return known;
        // A type that is never declared has its own warning.
        return fits[(own, wanted, isVariable)] = !types.Declared.IsSupersetOf([.. own, .. wanted])
            || (isVariable ? types.Overlap(own, wanted) : types.Fits(own, wanted));
    }

    private string SuggestSwap(Symbol symbol, Expression use, int position, Func<string, string[]?> typesOf)
    {
        for (int other = 0; other < symbol.Arity; other++)
        {
            Expression[] swapped = [.. use.Tail];
            (swapped[position], swapped[other]) = (swapped[other], swapped[position]);
            if (swapped.Zip(symbol.Parameters).All(pair => Fits(pair.First, pair.Second, typesOf)))
            {
                string meant = Words.Printable(Words.Shorten($"{Expression.List([use.Items[0], .. swapped])}", 200));
                return $". Are two arguments swapped? {meant} would fit";
            }
        }
        return "";
    }
}
