using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;

namespace BlocksPlanner.Planning.Checking;

/// <summary>
/// Why a legal plan is no model. The plan's moves and states become unit clauses, each of the author's clauses gets a
/// selector, and the solver's core is shrunk until no clause can be left out.
/// </summary>
internal sealed class LostPlan
{
    private const int MostMentions = 4;

    private readonly UserFormula formula;
    private readonly CdclSolver solver = new();

    /// <summary>The step, from 1, that each of the plan's variables speaks of; 0 for the initial state.</summary>
    private readonly Dictionary<int, int> stepOf = [];

    public LostPlan(Problem problem, UserFormula formula, Move[] plan, CancellationToken cancellation)
    {
        this.formula = formula;
        if (FindUnnamedStep(plan) is { } unnamed)
        {
            Cause = $"your formula has no variable for its step {unnamed + 1}";
            return;
        }
        var selected = AddWithSelectors();
        Assume(plan, [.. Scenes.StatesOf(plan, problem)]);
        Core = [.. Shrink([.. selected.Keys], cancellation).Select(selector => selected[selector]).Order()];
        Culprits = [.. Core.Select(formula.AuthorOf).OfType<Culprit>().Distinct()];
        Cause = Describe();
    }

    public string Cause { get; }

    /// <summary>Indices of clauses.</summary>
    public IReadOnlyList<int> Core { get; } = [];

    public IReadOnlyList<Culprit> Culprits { get; } = [];

    private static bool Says(Move named, Move made) =>
        (named.Block, named.To) == (made.Block, made.To) && (named.From.IsAnywhere || named.From == made.From);

    private int? FindUnnamedStep(Move[] plan) =>
        Enumerable.Range(0, formula.Variables.HasMoves ? plan.Length : 0)
            .Where(time => !formula.Variables.Moves.Exists(each => each.Time == time && Says(each.Move, plan[time])))
            .Select(time => (int?)time)
            .FirstOrDefault();

    /// <summary>Returns the clause of each selector.</summary>
    private Dictionary<Literal, int> AddWithSelectors()
    {
        var (clauses, selected) = (formula.Clauses.Formula, new Dictionary<Literal, int>());
        for (int count = 0; count < clauses.VariableCount; count++)
            solver.NewVariable();
        for (int index = 0; index < clauses.ClauseCount; index++)
        {
            if (formula.AuthorOf(index) is null)
                solver.Add(clauses[index]);
            else
            {
                var selector = solver.NewVariable();
                selected[selector] = index;
                solver.Add([!selector, .. clauses[index]]);
            }
        }
        return selected;
    }

    private void Assume(Move[] plan, State[] states)
    {
        foreach (var (time, (block, support), variable) in formula.Variables.On)
            Fix(variable.Is(states[time].SupportOf(block) == support), time);
        foreach (var (time, move, variable) in formula.Variables.Moves.Where(each => (uint)each.Time < plan.Length))
            Fix(variable.Is(Says(move, plan[time])), time + 1);

        void Fix(Literal literal, int step)
        {
            solver.Add(literal);
            stepOf[literal.Variable] = step;
        }
    }

    /// <summary>Tries to leave out each selector in turn, the last first, so that early steps get the blame.</summary>
    private List<Literal> Shrink(List<Literal> untried, CancellationToken cancellation)
    {
        List<Literal> needed = [];
        if (!AreContradictory())
            throw new WrongResultException("a plan that was among no models is one");
        while (untried is [.., var last])
        {
            untried.RemoveAt(untried.Count - 1);
            if (!AreContradictory())
                needed.Add(last);
        }
        return needed;

        bool AreContradictory()
        {
            var answer = solver.Solve([.. needed, .. untried], ISatSolver.NoBudget, cancellation);
            cancellation.ThrowIfCancellationRequested();
            if (answer == Answer.Unsatisfiable)
                untried = [.. untried.Intersect(solver.FailedAssumptions)];
            return answer == Answer.Unsatisfiable;
        }
    }

    private string Describe()
    {
        if (Culprits is [])
            return "one of your variables has two names, which the plan gives different values";
        int[] steps =
        [
            .. Core.SelectMany(clause => formula.Clauses.Formula[clause].ToArray())
                .Select(literal => stepOf.GetValueOrDefault(literal.Variable, -1))
                .Where(step => step >= 0)
                .Distinct()
                .Order(),
        ];
        string what = steps switch
        {
            [0] => "its initial state",
            [.., int last] when last - steps[0] <= 1 => $"its step {last}",
            _ => "it",
        };
        var mentions = Culprits.Take(MostMentions).Select(culprit => culprit.Mention).ToList();
        if (Culprits.Count > MostMentions)
            mentions.Add($"{Culprits.Count - MostMentions} more");
        return $"your {Words.List(mentions)} {(Culprits is [_] ? "forbids" : "together forbid")} {what}";
    }
}
