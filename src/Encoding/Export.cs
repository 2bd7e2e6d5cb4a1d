using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Solver.Dimacs;

namespace BlocksPlanner.Encodings;

/// <summary>An encoding's formula, for other programs and for readers.</summary>
internal sealed class Export(string encoding, string question, CancellationToken cancellation)
{
    /// <summary>Where the encoding writes it.</summary>
    public NamedFormula Clauses { get; } = new(cancellation);

    public Cnf Formula => Clauses.Formula;

    /// <summary>Comments that explain the names of the variables.</summary>
    public IEnumerable<string> Legend { get; init; } = [];

    /// <summary>How DIMACS spells blocks in the names of the variables.</summary>
    public Func<Support, string> Numbers { get; init; } = Symbols.ByNumber;

    /// <summary>What a reader needs to know in any syntax, a line each.</summary>
    public IEnumerable<string> Notes { get; set; } = [];

    public IUnrolling? Unrolling { get; set; }

    /// <summary>For a formula that is no unrolling of ours, and names its variables itself.</summary>
    public IEnumerable<(Literal Variable, string Name)> OwnNames { get; set; } = [];

    public Minimization? Minimization { get; set; }

    private string Claim => $"{encoding} encoding: {question}";

    public static string AtMost(string plan) => $"satisfiable exactly when a plan of at most {plan} exists";

    /// <summary>With the legend of a formula whose variables speak of blocks.</summary>
    public static Export ForBlocks(string encoding, string question, Instance instance)
    {
        var (problem, number) = (instance.Problem, Symbols.ByNumber(instance.Problem));
        string table = number(Support.Table) == "0" ? "block 0 is the table; " : "";
        return new(encoding, question, instance.Cancellation)
        {
            Numbers = number,
            Legend = problem
                .AllBlocks.Select(block => $"block {number(block)} is {Words.Printable(problem.SpellingOf(block))}")
                .Prepend($"{table}@t is the state after t steps, or the step that leaves it"),
        };
    }

    public void AddImpossibility(Impossibility impossibility)
    {
        Clauses.Begin("no plan", $"Nothing satisfies this, as {impossibility}.");
        Clauses.Add();
    }

    /// <summary>DIMACS, with the names of the variables in comments.</summary>
    public void WriteDimacs(TextWriter writer)
    {
        foreach (string comment in Legend.Prepend(Claim).Concat(Notes))
            writer.Write($"c {comment}\n");
        foreach (var (variable, name) in (Unrolling?.Names(Numbers) ?? OwnNames).OrderBy(each => each.Variable.Code))
            writer.Write($"c {variable} {name}\n");
        DimacsWriter.Write(writer, Formula, assumptions: [], cancellation);
    }

    public void WriteText(TextWriter writer) =>
        FormulaText.Write(writer, Notes.Prepend(Claim), Clauses, Minimization, cancellation);

    /// <summary>Solves it, and lists the named variables that are true, with a line for each time.</summary>
    public void WriteModel(TextWriter writer)
    {
        var solver = SolverCatalog.Cdcl.Create();
        var answer = Formula.SolveWith(solver, cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (answer == Answer.Unsatisfiable)
        {
            writer.WriteLine("unsatisfiable: no values make all its clauses true");
            return;
        }
        string kind = Minimization is null ? "a model" : "a model, which need not be a best one";
        var named = Clauses.Names.Select(each => each.Variable).Distinct().Where(solver.IsTrue);
        var times = named.Select(Clauses.Spell).ToLookup(TimeOf);
        writer.WriteLine($"satisfiable: {(times.Count > 0 ? "these variables are" : "no variable is")} true in {kind}");
        foreach (var names in times.OrderBy(each => each.Key))
            writer.WriteLine($"  {string.Join(", ", names)}");

        static int TimeOf(string name) => int.TryParse(name.Split('@')[^1], out int time) ? time : 0;
    }

    /// <summary>The format of the MaxSAT Evaluation since 2022: no header, and <c>h</c> before a hard clause.</summary>
    public void WriteWcnf(TextWriter writer)
    {
        if (Minimization is not { IsExact: true } exact)
            throw new Obstacle("this encoding's formula gives only a lower bound. Try --format text").ToRefusal();
        writer.Write($"c {Claim}\nc the {exact.Subject} is the optimum plus {exact.Constant}\n");
        foreach (var (term, _) in exact.Terms)
            writer.Write($"c {term} {Clauses.Spell(term)}\n");
        for (int index = 0; index < Formula.ClauseCount; index++)
        {
            cancellation.Polled().ThrowIfCancellationRequested();
            writer.Write("h ");
            DimacsWriter.WriteClause(writer, Formula[index]);
        }
        foreach (var (term, weight) in exact.Terms.Where(term => term.Weight > 0))
            writer.Write($"{weight} {!term} 0\n");
    }
}
