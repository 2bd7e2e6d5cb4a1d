using System.Text.RegularExpressions;

namespace BlocksPlanner.Tests.Cli;

/// <summary>The named formula, the trace and the MaxSAT file say what the solver is given and does.</summary>
public class FormulaViewTests
{
    private const string OddNames = "{initial: [[A_on_B, 'x \"y'], [B, A]], goal: [[A, B], ['x \"y', A_on_B]]}";
    private const string Places = "{places: 3, max-height: 2, initial: [[A, B], [C], []], goal: [[B, A], [], [C]]}";
    private const string Limited = "{max-stacks: 2, initial: [[A, B], [C]], goal: [[A], [C, B]]}";

    [Theory]
    [InlineData("relation", Limited), InlineData("direct", OddNames), InlineData("direct", Places)]
    [InlineData("binary", Limited), InlineData("pruned", OddNames), InlineData("ground", OddNames)]
    public void The_named_formula_is_the_dimacs_one_under_other_names(string encoding, string problem)
    {
        string[] call = ["encode", "-", "--moves", "3", "--encoding", encoding];
        string[] dimacs = Run.WithInput(problem, call).Lines,
            text = Run.WithInput(problem, [.. call, "--format", "text"]).Lines;
        Assert.DoesNotContain(text, line => line.StartsWith("other,"));
        var numbered = dimacs
            .Where(line => line[0] is not ('c' or 'p'))
            .Select(line => line.Split(' ')[..^1].Select(int.Parse).ToArray())
            .ToList();
        var named = text.Where(line => line.StartsWith("  ")).Select(line => Parse(line[2..])).ToList();

        // The comments name most variables, by the numbers of the blocks. Idling and the goal are those left over.
        string[] blocks =
        [
            "table",
            .. ProblemFile
                .Parse(problem)
                .Blocks.Select(name => name.All(char.IsLetter) ? name : $"\"{name.Replace("\"", "\\\"")}\""),
        ];
        var numbers = dimacs
            .Select(line => Regex.Match(line, @"^c (\d+) (.*)"))
            .Where(match => match.Success)
            .ToDictionary(
                match =>
                    encoding == "ground"
                        ? match.Groups[2].Value
                        : Regex.Replace(match.Groups[2].Value, @"(?<!_bit_|_in_)(?<=_)\d+", block =>
                            blocks[int.Parse(block.Value)]
                        ),
                match => int.Parse(match.Groups[1].Value)
            );
        foreach (
            string aux in named.SelectMany(clause => clause).Select(Variable).Where(name => name.StartsWith("aux"))
        )
            numbers[aux] = int.Parse(aux[3..]);
        int[] spare = [.. numbered.SelectMany(clause => clause).Select(Math.Abs).Except(numbers.Values).Order()];
        foreach (var (index, name) in "idle@-1 idle@0 idle@1 idle@2 goal@3".Split().Index())
            numbers[name] = name == "goal@3" ? -spare[index] : spare[index];

        Assert.Equal(
            numbered.Select(clause => string.Join(' ', clause)).Order(),
            named
                .Select(clause =>
                    string.Join(' ', clause.Select(each => numbers[Variable(each)] * (each[0] == '¬' ? -1 : 1)))
                )
                .Order()
        );
        Assert.Equal(
            named.Count,
            text.Sum(line =>
                Regex.Match(line, @"^\w[\w ]*, (\d+) clauses?: ") is { Success: true } match
                    ? int.Parse(match.Groups[1].Value)
                    : 0
            )
        );
    }

    [Theory]
    [InlineData("new-base.yaml", "direct"), InlineData("sussman.yaml", "binary"), InlineData("deadlock.yaml", "ground")]
    [InlineData("three-way-deadlock.yaml", "deadlock"), InlineData("three-places.yaml", "order")]
    public void A_whole_trace_replays(string example, string encoding)
    {
        var (trail, decisions, isStuck, steps) = (new List<string>(), new Stack<(int At, bool IsFlipped)>(), false, 0);
        foreach (
            string line in Run.Plan(Repository.Example(example), "--encoding", encoding, "--trace-all")
                .Lines.Where(line => line[0] == ' ')
        )
        {
            var step = Regex.Match(
                line.Trim(),
                @"^(\w+)(?:, and try | in | )(?:(?<=conflict in )[\w ]+: (?<clause>.*)|(?<literal>.*?)(?:, by [\w ]+: (?<clause>.*))?)$"
            );
            var (action, literal) = (step.Groups[1].Value, step.Groups["literal"].Value);
            Assert.True(isStuck == action is "backtrack" or "unsatisfiable", line);
            if (step.Groups["clause"] is { Success: true } clause)
                Assert.Equal(
                    action == "conflict" ? [] : [literal],
                    Parse(clause.Value).Distinct().Where(each => !trail.Contains(Not(each)))
                );
            isStuck = action == "conflict";
            while (action is "backtrack" or "unsatisfiable" && decisions.TryPeek(out var last) && last.IsFlipped)
                decisions.Pop();
            if (action == "backtrack")
            {
                int at = decisions.Pop().At;
                Assert.Equal(Not(literal), trail[at]);
                trail = trail[..at];
            }
            Assert.True(action != "unsatisfiable" || decisions.Count == 0, line);
            if (action is "decide" or "backtrack")
                decisions.Push((trail.Count, action == "backtrack"));
            if (action.EndsWith("satisfiable"))
                (trail, decisions) = ([], []);
            else if (!isStuck)
            {
                Assert.DoesNotContain(trail, each => Variable(each) == Variable(literal));
                trail.Add(literal);
                steps++;
            }
        }
        Assert.True(steps > 10);
    }

    [Fact]
    public void A_summary_accounts_for_every_step_that_it_leaves_out()
    {
        string[] call = [Repository.Example("new-base.yaml"), "--solver", "dpll"];
        string[] whole = Run.Plan([.. call, "--trace-all"]).Lines, summary = Run.Plan([.. call, "--trace"]).Lines;
        Assert.True(summary.Length < whole.Length / 10);
        Assert.Equal(
            whole.Length,
            summary.Sum(line =>
                Regex.Match(line, @"… ([\d,]+) more") is { Success: true } match
                    ? int.Parse(match.Groups[1].Value.Replace(",", ""))
                    : 1
            )
        );
        Assert.Equal(2, Run.Plan(Repository.Example("sussman.yaml"), "--trace", "--solver", "verified").Exit);
    }

    [Fact]
    public void The_wcnf_optimum_plus_its_constant_is_the_shortest_length()
    {
        int longest = 0;
        for (int seed = 0; seed < 160; seed++)
        {
            var problem =
                seed < 80 ? SampleProblems.Small(seed, 6) : RandomProblems.Draw(16, 6, new SeededRandom((ulong)seed));
            var lines = Run.WithInput(problem.ToText(), "encode", "-", "--format", "wcnf")
                .Lines.Select(line => line.Split(' '))
                .ToList();
            var hard = lines
                .Where(words => words[0] == "h")
                .Select(words => words[1..^1].Sum(word => 1 << (int.Parse(word) - 1)))
                .ToList();
            int soft = lines.Count(words => words is ["1", ['-', ..], "0"]);
            int? optimum = Enumerable
                .Range(0, 1 << soft)
                .Where(set => hard.TrueForAll(clause => (clause & set) != 0))
                .Min(set => (int?)int.PopCount(set));
            Assert.Equal(
                seed < 80 ? BreadthFirst.ShortestLength(problem) : problem.Solve("pruned").Length,
                optimum + int.Parse(lines[1][^1])
            );
            longest = Math.Max(longest, hard.Select(int.PopCount).DefaultIfEmpty().Max());
        }
        Assert.True(longest >= 3);
    }

    [Theory]
    [InlineData("three-stacks.yaml --format wcnf", "max-stacks")]
    [InlineData("sussman.yaml --format wcnf --encoding direct", "is for --encoding deadlock")]
    [InlineData("three-places.yaml --format wcnf --encoding order", "only a lower bound")]
    public void A_wcnf_that_would_not_give_the_length_is_refused(string call, string message) =>
        Assert.Contains(message, Run.Plan(["encode", Repository.Example(call.Split()[0]), .. call.Split()[1..]]).Error);

    private static string Variable(string literal) => literal.TrimStart('¬');

    private static string Not(string literal) => literal[0] == '¬' ? literal[1..] : $"¬{literal}";

    private static string[] Parse(string clause) =>
        clause.Split(" → ") is [var premises, var conclusion]
            ? [.. premises.Split(" ∧ ").Select(Not), .. conclusion.Split(" ∨ ")]
            : clause.Split(" ∨ ");
}
