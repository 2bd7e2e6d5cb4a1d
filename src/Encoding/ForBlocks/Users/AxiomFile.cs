using System.Text.RegularExpressions;
using BlocksPlanner.Logic;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>Where an axiom holds.</summary>
internal enum AxiomScope
{
    /// <summary>Between each state and the next.</summary>
    Step,

    /// <summary>In each state.</summary>
    State,

    /// <summary>In the first state.</summary>
    Start,
}

/// <summary>One axiom, as its author wrote it.</summary>
internal sealed record UserAxiom(AxiomScope Scope, string Name, int Line, string Text, IndexedFormula Formula)
{
    /// <summary>What readers of a formula see above its clauses.</summary>
    public Axiom Heading { get; } = new(Name, $"line {Line}: {Text}");

    public string Mention => $"`{Name}` (line {Line})";
}

/// <summary>A transition relation as text. docs/axioms.md has the language.</summary>
internal sealed partial class AxiomFile
{
    public const string Extension = ".axioms", Move = "move";

    private const int MostCharacters = 200_000, LongestText = 400;

    private readonly SourceText source;

    /// <summary>Word processors curl the prime.</summary>
    private readonly string text;

    /// <exception cref="InputException">It has a slip.</exception>
    public AxiomFile(SourceText source)
    {
        (this.source, text) = (source, source.Text.Replace('’', '\'').Replace('′', '\''));
        if (text.Length > MostCharacters)
            throw source.ErrorAt(0, $"more than the limit of {MostCharacters:N0} characters", InputFault.PastLimit);
        List<Match> headers = [.. Unindented().Matches(text).Select(ReadHeader)];
        string preamble = headers is [var first, ..] ? text[..first.Index] : text;
        if (Content().Match(preamble) is { Success: true } stray)
            throw source.ErrorAt(stray.Groups[1].Index, "this is in no axiom. One opens in column 1, with step NAME:");
        if (headers is [])
            throw source.ErrorAt(0, "there is no axiom. One opens with step NAME:, state NAME: or start NAME:");
        int[] ends = [.. headers.Skip(1).Select(header => header.Index), text.Length];
        Axioms = [.. headers.Zip(ends, ReadAxiom)];

        var byName = OwnAtoms.GroupBy(atom => atom.Name).ToList();
        byName.ForEach(RequireOneArity);
        Warnings = [.. byName.Where(uses => uses.Count() == 1).Select(uses => WarnOfLoneName(uses.Single()))];
    }

    public IReadOnlyList<UserAxiom> Axioms { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether the plan is read from the author's own variables, and not from the states.</summary>
    public bool HasMoves => OwnAtoms.Any(IsMove);

    /// <summary>
    /// Whether the move of a step is numbered as the state after it, as the axioms about that state write it primed.
    /// </summary>
    public bool AreMovesPrimed =>
        Axioms.Select(axiom => axiom.Formula.Atoms)
            .Where(atoms => atoms.Any(atom => atom is { Kind: AtomKind.On, IsPrimed: true }))
            .SelectMany(atoms => atoms.Where(IsMove))
            .ToList() is [_, ..] moves
        && moves.TrueForAll(move => move.IsPrimed);

    private IEnumerable<Atom> OwnAtoms =>
        Axioms.SelectMany(axiom => axiom.Formula.Atoms).Where(atom => atom.Kind == AtomKind.Own);

    public static bool IsMove(Atom atom) =>
        atom is { Kind: AtomKind.Own, Slots.Length: 2 or 3 }
            && atom.Name.Equals(Move, StringComparison.OrdinalIgnoreCase);

    private Match ReadHeader(Match line) =>
        Header().Match(text, line.Index) is { Success: true } header
            ? header
            : throw source.ErrorAt(
                line.Index,
                "a line that starts in column 1 opens an axiom, with step NAME:, state NAME: or start NAME:. "
                    + "End the name with a colon. Indent the lines of a formula"
            );

    private UserAxiom ReadAxiom(Match header, int end)
    {
        var scope = Enum.Parse<AxiomScope>(header.Groups["scope"].Value, ignoreCase: true);
        string name = header.Groups["name"].Value.Trim() is not "" and var given ? given : header.Groups["scope"].Value;
        int start = header.Index + header.Length;
        try
        {
            var formula = AxiomParser.Parse(text[..end], start);
            if (scope != AxiomScope.Step && Array.Find(formula.Atoms, atom => atom.IsPrimed) is { } primed)
                throw new FormulaException(
                    $"{primed.Name}' speaks of the next state, and a {header.Groups["scope"]} axiom has only one. "
                        + "Drop the prime, or make this a step axiom",
                    primed.Offset
                );
            string words = Words.Shorten(Blanks().Replace(text[start..end], " ").Trim(), LongestText);
            return new(scope, Words.Printable(name), source.LineAt(header.Index), Words.Printable(words), formula);
        }
        catch (FormulaException slip)
        {
            throw source.ErrorAt(slip.Offset ?? start, Words.Printable(slip.Message));
        }
    }

    private void RequireOneArity(IEnumerable<Atom> uses)
    {
        var first = uses.First();
        if (uses.FirstOrDefault(use => use.Slots.Length != first.Slots.Length) is { } other)
            throw source.ErrorAt(
                other.Offset,
                $"{other.Name} has {Words.Count(other.Slots.Length, "argument")} here, "
                    + $"and {first.Slots.Length} on line {source.LineAt(first.Offset)}. Give each form its own name"
            );
    }

    private string WarnOfLoneName(Atom atom)
    {
        var others = OwnAtoms.Select(other => other.Name).Union(AxiomParser.Keywords).Append(Move).Except([atom.Name]);
        return source.WarningAt(
            atom.Offset,
            $"{Words.Quote(atom.Name)} occurs only here, so nothing else ties it down"
                + Spelling.Suggest(atom.Name, others)
        );
    }

    [GeneratedRegex(@"^(?![#;]|//)\S", RegexOptions.Multiline)]
    private static partial Regex Unindented();

    [GeneratedRegex(@"^[^\S\n]*(?![#;]|//)(\S)", RegexOptions.Multiline)]
    private static partial Regex Content();

    [GeneratedRegex(@"\G(?<scope>step|state|start)\b(?<name>[^:#\n]*):", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    /// <summary>White space and comments.</summary>
    [GeneratedRegex(@"(?>\s|([#;]|//).*)+")]
    private static partial Regex Blanks();
}
