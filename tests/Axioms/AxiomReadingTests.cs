using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Tests.Fuzzing;

namespace BlocksPlanner.Tests.Axioms;

public sealed class AxiomReadingTests : IDisposable
{
    private static readonly string Sussman = Repository.Example("sussman.yaml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("step s:\n  forall x in blocks: on(x, y)", "2:29: no quantifier binds the index y")]
    [InlineData("step s:\n  (forall x in blocks: p(x)) & p(x)", "2:34: no quantifier binds the index x")]
    [InlineData("step s:\n  p(table)\nstep t:\n  p(table, table)", "4:3: p has 2 arguments here, and 1 on line 2")]
    [InlineData("state s:\n  a -> a'", "2:8: a' speaks of the next state, and a state axiom has only one")]
    [InlineData("start s:\n  a -> a'", "2:8: a' speaks of the next state, and a start axiom has only one")]
    [InlineData("step s:\n  forall x in blocks where p(x): a", "2:28: p is a variable, and only what is known")]
    [InlineData("step s:\n  forall x, x in blocks: a", "2:13: the index x is bound already")]
    [InlineData("step s:\n  forall x in blocks: on(x)", "2:23: on takes a block and its support")]
    [InlineData("step s:\n  forall x in blocks: goal'(x, x)", "2:23: goal is the same at all times")]
    [InlineData("step s:\n  forall x in blocks: x", "2:23: x is a block or the table")]
    [InlineData("step s:\n  forall x in blocks where x = x", "2:22: a colon must end this where")]
    [InlineData("step s:\n  a''", "2:3: a name may end in one prime")]
    [InlineData("step s:\na -> b", "2:1: a line that starts in column 1 opens an axiom")]
    [InlineData("  a\nstep s:\n  b", "1:3: this is in no axiom")]
    [InlineData("# nothing yet\n", "1:1: there is no axiom")]
    public void A_slip_gets_its_line_its_column_and_its_cause(string text, string message)
    {
        string path = scratch.Write("slip.axioms", text);
        var run = Run.Plan("check-encoding", path);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.StartsWith($"{path}:{message}", run.Error);
    }

    [Fact]
    public void A_name_that_occurs_once_gets_a_warning_with_its_likely_spelling()
    {
        string path = scratch.Write("typo.axioms", AxiomSamples.Right + "step typo:\n  mvoe(table, table)\n");
        var run = Run.Plan(Sussman, "--encoding", path);
        Assert.Equal(0, run.Exit);
        Assert.Matches(@"\A.*typo.axioms:11:3: warning: 'mvoe' occurs only here.*Did you mean 'move'\?\n\z", run.Error);
    }

    [Theory]
    [InlineData("check-encoding FILE")]
    [InlineData("PROBLEM --encoding FILE")]
    [InlineData("encode PROBLEM --moves 1 --encoding FILE")]
    public void A_formula_that_cannot_fit_is_refused_with_the_axiom_that_is_too_large(string command)
    {
        string indices = string.Join(", ", Enumerable.Range(0, 40).Select(number => $"x{number}"));
        string path = scratch.Write("huge.axioms",
            $"{AxiomSamples.Right}step huge:\n  forall {indices} in supports: p(x0) | p(x1)\n");
        var run = Run.Plan(
            [.. command.Split().Select(word => word switch { "PROBLEM" => Sussman, "FILE" => path, _ => word })]);
        Assert.InRange(run.Exit, 2, 3);
        Assert.Contains("for the axiom `huge` (line 10)", run.Out + run.Error);
    }

    [Theory]
    [InlineData("!", "")]
    [InlineData("a & ", "")]
    [InlineData("(a | ", ")")]
    public void A_formula_too_deep_for_the_stack_is_refused(string before, string after)
    {
        string text = $"step s:\n  {Repeat(before)}a{Repeat(after)}";
        Assert.Contains("than the limit of", Assert.Throws<InputException>(() => UserEncoding.Parse(text)).Message);

        static string Repeat(string part) => string.Concat(Enumerable.Repeat(part, 20_000));
    }

    [Theory]
    [InlineData("utf-8", "\n", "\n")]
    [InlineData("utf-8", "\n", "\r\n")]
    [InlineData("utf-8", "\n", "\r")]
    [InlineData("utf-16", "\n", "\r\n")]
    [InlineData("utf-16BE", "\n", "\n")]
    [InlineData("utf-8", "  ", "\t")]
    [InlineData("utf-8", " ", "\u00a0")]
    [InlineData("utf-8", "\n", " \t\n")]
    [InlineData("utf-8", "'", "’")]
    [InlineData("utf-8", "forall", "∀")]
    public void An_axiom_file_means_the_same_however_it_was_saved(string encoding, string usual, string saved)
    {
        string text = "# A comment.\n" + AxiomSamples.Right, path = scratch.Write("saved.axioms", text);
        var expected = Run.Plan("encode", Sussman, "--moves", "1", "--encoding", path);
        // Each of these encodings writes a byte order mark.
        File.WriteAllText(path, text.Replace(usual, saved), System.Text.Encoding.GetEncoding(encoding));
        Assert.Equal(expected with { Exit = 0 }, Run.Plan("encode", Sussman, "--moves", "1", "--encoding", path));
    }

    [Fact]
    public void A_mangled_axiom_file_is_read_and_grounded_or_refused_with_a_place()
    {
        string[] samples = [.. UserEncoding.ShippedNames.Select(UserEncoding.ShippedText), AxiomSamples.Shy];
        var (rounds, refused, problem) = (LongerRound.IsOn ? 30_000 : 1000, 0, SampleProblems.Uniform(2));
        for (int seed = 0; seed < rounds; seed++)
        {
            byte[] bytes = new Mutator(new SeededRandom((ulong)seed)).Mutate(Run.Utf8(samples[seed % samples.Length]));
            string text = System.Text.Encoding.UTF8.GetString(bytes);
            var error = Record.Exception(() => new Template(new(new SourceText("fuzz", text)), problem, default));
            Assert.True(error is null or InputException { Line: > 0, Column: > 0 }, $"seed {seed}: {error}");
            Assert.DoesNotContain(error?.Message ?? "", char.IsControl);
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, rounds / 3, rounds * 9 / 10);
    }
}
