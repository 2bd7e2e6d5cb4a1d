using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Logic;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Tests.Support;

/// <summary>
/// The states and steps that an axiom file allows, found by trying values in its parsed formulas, with no clause and no
/// solver. A variable is spelled as <c>on10</c> or <c>'move12</c>, with 0 for the table. A state is its true variables,
/// joined by spaces. It knows nothing of <c>initial</c> or of primed moves, which no shipped file has.
/// </summary>
internal sealed class AxiomRelation
{
    private readonly int blocks;
    private readonly string goal;
    private readonly Term start, step;
    private readonly string[] carried, chosen;
    private readonly List<(string Name, bool IsCarried)> seen = [];
    private readonly Dictionary<string, List<(string[] Moves, string Next)>> steps = [];

    /// <param name="file">To be read.</param>
    /// <param name="goal">For each block the digit of its support, or ? if it has no goal.</param>
    public AxiomRelation(AxiomFile file, string goal)
    {
        (blocks, this.goal) = (goal.Length, goal);
        start = Term.All(Unfold(file, AxiomScope.Start, ""), Unfold(file, AxiomScope.State, ""));
        step = Term.All(Unfold(file, AxiomScope.Step, ""), Unfold(file, AxiomScope.State, "'"));
        var placements =
            from block in Enumerable.Range(1, blocks)
            from support in Enumerable.Range(0, blocks + 1)
            where block != support
            select $"on{block}{support}";
        carried = [.. placements.Union(seen.Where(each => each.IsCarried).Select(each => each.Name))];
        chosen = [.. seen.Select(each => each.Name).Except(carried), .. carried.Select(name => $"'{name}")];
    }

    public static IEnumerable<string> Facts(string supports) =>
        supports.Index().Where(each => each.Item != '?').Select(each => $"on{each.Index + 1}{each.Item}");

    public IEnumerable<string> FirstStates(string supports)
    {
        string[] facts = [.. Facts(supports)];
        return start.Given(name => name.StartsWith("on") ? facts.Contains(name) : null)
            .Models([.. carried.Where(name => !name.StartsWith("on"))])
            .Select(own => string.Join(' ', facts.Concat(own)));
    }

    public List<(string[] Moves, string Next)> StepsFrom(string state)
    {
        if (steps.TryGetValue(state, out var known))
            return known;
        string[] now = state.Split(' ');
        return steps[state] =
        [
            .. from model in step.Given(name => carried.Contains(name) ? now.Contains(name) : null).Models(chosen)
               select (model.Where(name => name.StartsWith("move")).Select(name => name[4..]).ToArray(),
                   string.Join(' ', model.Where(name => name[0] == '\'').Select(name => name[1..]))),
        ];
    }

    private Term Unfold(AxiomFile file, AxiomScope scope, string prime) =>
        Term.All([.. file.Axioms.Where(axiom => axiom.Scope == scope).Select(axiom => Unfold(axiom, prime))]);

    private Term Unfold(UserAxiom axiom, string prime)
    {
        var (formula, values) = (axiom.Formula, new int[axiom.Formula.SlotCount]);
        return At(formula.Nodes.Length - 1);

        Term At(int node)
        {
            var (symbol, left, right) = formula.Nodes[node];
            List<Term> bodies = symbol <= Symbol.ExactlyOne ? [.. Instances(formula.Binders[node], left, right)] : [];
            return symbol switch
            {
                Symbol.ForAll => Term.All(bodies),
                Symbol.Exists => Term.Any(bodies),
                Symbol.AtMostOne => Term.AtMostOne(bodies),
                Symbol.ExactlyOne => Term.All(Term.Any(bodies), Term.AtMostOne(bodies)),
                Symbol.Iff => Term.Same(At(left), At(right)),
                Symbol.Xor => !Term.Same(At(left), At(right)),
                Symbol.Implies => Term.Any(!At(left), At(right)),
                Symbol.Or => Term.Any(At(left), At(right)),
                Symbol.And => Term.All(At(left), At(right)),
                Symbol.Not => !At(left),
                Symbol.Variable => OfAtom(formula.Atoms[left], [.. formula.Atoms[left].Slots.Select(at => values[at])]),
                _ => Term.Of(symbol == Symbol.True),
            };
        }

        IEnumerable<Term> Instances(Binder[] binders, int guard, int body) =>
            binders is [var first, .. var rest]
                ? Enumerable.Range(0, blocks + 1).Skip(first.TakesTable ? 0 : 1).SelectMany(value =>
                {
                    values[first.Slot] = value;
                    return Instances(rest, guard, body);
                })
                : At(guard) == Term.True ? [At(body)] : [];

        Term OfAtom(Atom atom, int[] indices) =>
            atom.Kind switch
            {
                AtomKind.Distinct => Term.Of(indices.Distinct().Count() == indices.Length),
                AtomKind.Less => Term.Of(indices[0] < indices[1]),
                AtomKind.Goal => Term.Of(indices[0] > 0 && goal[indices[0] - 1] == '0' + indices[1]),
                AtomKind.Initial => throw new NotSupportedException(),
                AtomKind.On when indices[0] == 0 || indices[0] == indices[1] => Term.False,
                _ => Variable(atom.Name + string.Concat(indices), atom.IsPrimed),
            };

        Term Variable(string name, bool isPrimed)
        {
            seen.Add((name, isPrimed || axiom.Scope != AxiomScope.Step));
            return Term.Named((isPrimed ? "'" : prime) + name);
        }
    }
}
