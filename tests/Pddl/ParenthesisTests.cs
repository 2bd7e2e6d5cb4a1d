namespace BlocksPlanner.Tests.Pddl;

public class ParenthesisTests
{
    [Theory]
    [InlineData("(door ?x ?y))\n", "(door ?x ?y)\n", "7:5: this ':effect' is inside the (and …) of line 6")]
    [InlineData("(not (in ?r ?x))", "(not (in ?r ?x)", "7:34: this (in …) is inside the (not …) of line 7")]
    [InlineData("(in ?r ?y)))", "(in ?r ?y))", "8:3: this (:action …) is inside the (:action …) of line 5")]
    [InlineData("(in ?r ?y)))", "(in ?r ?y))))", "8:3: this (:action …) comes after the end of the (define …)")]
    [InlineData("(lies ?p ?x) (free", "(lies ?p ?x)) (free", "9:49: this (free …) comes after the end of the (and …)")]
    [InlineData("(free rob)", "free rob)", "16:24: expected a list, and found 'free'")]
    [InlineData("(free rob)", "((free rob)", "16:24: this ( is one too many")]
    [InlineData("(lies tin yard))))", "(lies tin yard)))", "18:48: the file ends inside the (define …) of line 14")]
    [InlineData("(lies tin yard))))", "(lies tin yard)))))", "18:49: this ) closes nothing")]
    public void A_slip_is_reported_where_the_structure_first_goes_wrong(string old, string slip, string message)
    {
        var run = Run.WithInput(Courier.With(old, slip), "-");
        Assert.Equal(2, run.Exit);
        Assert.StartsWith($"<stdin>:{message}", run.Error);
    }

    [Fact]
    public void A_precondition_without_its_and_hears_of_that() =>
        Assert.Contains(
            "(and …)",
            Run.WithInput(Courier.With("(and (in ?r ?x) (lies ?p ?x) (free ?r))", "(in ?r ?x) (lies ?p ?x)"), "-").Error
        );

    [Fact]
    public void A_missing_parenthesis_is_found_though_another_at_the_end_evens_the_count() =>
        Assert.StartsWith(
            "<stdin>:18:3: this (:goal …) is inside the (:init …) of line 16",
            Run.WithInput(Courier.With("yard shop))", "yard shop)", "tin yard)", "tin yard))"), "-").Error
        );

    [Fact]
    public void Any_parenthesis_that_is_dropped_or_doubled_is_reported_on_its_line_or_the_next()
    {
        string text = Courier.With();
        foreach (var (at, parenthesis) in text.Index().Where(each => each.Item is '(' or ')'))
        {
            foreach (string broken in new[] { text.Remove(at, 1), text.Insert(at, $"{parenthesis}") })
            {
                int line = text[..at].Count(each => each == '\n') + 1;
                var error = Assert.Throws<InputException>(() => ProblemFile.Parse(broken));
                Assert.True(error.Line - line is 0 or 1, $"line {line}, offset {at}: {error.Message}");
            }
        }
    }
}
