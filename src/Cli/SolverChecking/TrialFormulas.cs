namespace BlocksPlanner.Cli.SolverChecking;

/// <summary>A formula in the numbers of DIMACS, with what kind it is.</summary>
internal sealed record TrialFormula(string Kind, int Variables, int[][] Clauses)
{
    public TrialFormula(string kind, IEnumerable<int[]> clauses)
        : this(kind, clauses.SelectMany(clause => clause).Select(Math.Abs).DefaultIfEmpty().Max(), [.. clauses]) { }

    public static string Spell(IEnumerable<int> literals) => string.Join(' ', literals.Append(0));

    /// <summary>With its variables numbered from 1 without gaps.</summary>
    public TrialFormula Renumbered()
    {
        List<int> used = [0, .. Clauses.SelectMany(clause => clause).Select(Math.Abs).Distinct().Order()];
        return new(Kind, Clauses.Select(clause =>
            Array.ConvertAll(clause, literal => Math.Sign(literal) * used.IndexOf(Math.Abs(literal)))));
    }

    public override string ToString() =>
        string.Join('\n', Clauses.Select(Spell).Prepend($"p cnf {Variables} {Clauses.Length}"));
}

/// <summary>The formulas that a solver is tried on. All are small enough for a first DPLL in Python.</summary>
internal static class TrialFormulas
{
    private const int RandomCount = 60, MostVariables = 24;

    /// <summary>With so many clauses of three for each variable, about half are satisfiable.</summary>
    private const double Threshold = 4.26;

    /// <summary>The ordinary ones come first, so that a solver that is wrong on those hears of that first.</summary>
    public static IEnumerable<TrialFormula> All(int seed) =>
        [.. Drawn(seed), .. Tiny(seed), .. Pigeons(), .. Plans(), .. EdgeCases()];

    private static TrialFormula[] EdgeCases() =>
        [
            new("a unit clause", [[1]]),
            new("two opposite unit clauses", [[1], [-1]]),
            new("a chain of unit propagations", [[-3, -4], [-2, 3], [-1, 2], [1], [4, 5]]),
            new("a clause with a literal twice", [[1, 1], [-1, 2, 2], [-2, -2, 3]]),
            new("a clause with a literal twice", [[-1], [1, 2, 1], [-2]]),
            new("a clause with a literal and its negation", [[1, -1], [-1], [2, 1, -2]]),
            new("a clause with a literal and its negation", [[1, -1], [1], [-2, 2], [-2]]),
            new("a clause twice", [[1, 2], [1, 2], [-1], [-1]]),
            new("variables that no clause has", 5, [[2, -4], [4]]),
            new("no clauses", 2, []),
            new("an empty clause", [[1, 2], []]),
        ];

    private static IEnumerable<TrialFormula> Drawn(int seed)
    {
        var random = new Random(seed);
        for (int index = 0; index < RandomCount; index++)
        {
            int[] variables = [.. Enumerable.Range(1, 4 + (index * (MostVariables - 3) / RandomCount))];
            var clauses = Array.ConvertAll(new int[(int)(Threshold * variables.Length)], _ => Pick(variables, 3, random));
            yield return new("a random formula", clauses);
        }
    }

    /// <summary>Each has just one model, which its last clause decides, so that any wrong rule loses it.</summary>
    private static IEnumerable<TrialFormula> Tiny(int seed)
    {
        const int Count = 4;
        var random = new Random(seed);
        int[] variables = [.. Enumerable.Range(1, Count)];
        for (int index = 0; index < RandomCount; index++)
        {
            List<int> models = [.. Enumerable.Range(0, 1 << Count)];
            List<int[]> clauses = [];
            while (models.Count > 1)
            {
                int[] clause = Pick(variables, random.Next(8) switch { 0 => 1, 1 => 3, _ => 2 }, random);
                var left = models.FindAll(
                    bits => clause.Any(each => int.IsOddInteger(bits >> (Math.Abs(each) - 1)) == each > 0));
                if (left.Count == 0 || left.Count == models.Count)
                    continue;
                clauses.Add(clause);
                models = left;
            }
            yield return new("a small formula with one model", clauses);
        }
    }

    private static int[] Pick(int[] variables, int size, Random random)
    {
        random.Shuffle(variables);
        return Array.ConvertAll(variables[..size], variable => random.Next(2) == 0 ? variable : -variable);
    }

    private static IEnumerable<TrialFormula> Pigeons() =>
        from holes in Enumerable.Range(2, 3)
        from count in new[] { holes, holes + 1 }
        let pigeons = Enumerable.Range(0, count).Select(each => Enumerable.Range(1 + (each * holes), holes).ToArray())
        let apart =
            from one in pigeons
            from other in pigeons
            where one[0] < other[0]
            from clause in one.Zip(other, (first, second) => new[] { -first, -second })
            select clause
        select new TrialFormula($"{count} pigeons in {holes} holes", pigeons.Concat(apart));

    private static IEnumerable<TrialFormula> Plans()
    {
        var sussman = ProblemFile.FromStacks([["A", "C"], ["B"]], [["C", "B", "A"]]);
        foreach (int moves in Enumerable.Range(1, 3))
        {
            using var text = new StringWriter();
            Planner.Encode(sussman, new FormulaRequest(moves)).Write(text);
            string[] lines = text.ToString().Trim().Split('\n', StringSplitOptions.TrimEntries);
            yield return new(
                $"the formula for a plan of {Words.Count(moves, "move")}",
                lines.Where(line => line[0] is not ('c' or 'p'))
                    .Select(line => Array.ConvertAll(line.Split(' ')[..^1], int.Parse))
            );
        }
    }
}
