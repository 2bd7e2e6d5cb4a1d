using System.Text.RegularExpressions;
using BlocksPlanner.Encodings.ForBlocks.Users;

namespace BlocksPlanner.Tests.Axioms;

/// <summary>The usual run draws two slips of each kind for each shipped file. The longer round makes all.</summary>
public class DamagedEncodingTests
{
    /// <summary>An axiom dropped, a sign flipped, and a prime lost.</summary>
    private static readonly (string Pattern, Func<string, string> Replace)[] Slips =
    [
        (@"(?m)^(step|state) .*\n( .*\n)+", axiom => Regex.Replace(axiom, ".+", "")),
        (@"!?\b(on|move|clear|placed|object|source|target)'?\(", atom => atom[0] == '!' ? atom[1..] : $"!{atom}"),
        ("'", _ => ""),
    ];

    public static TheoryData<string> Shipped => [.. UserEncoding.ShippedNames];

    [Theory, MemberData(nameof(Shipped))]
    public void A_shipped_encoding_is_right_unless_it_has_control_knowledge(string name)
    {
        var (encoding, text) = (UserEncoding.Load(name), UserEncoding.ShippedText(name));
        var expected = name == "control" ? EncodingVerdict.Pruned : EncodingVerdict.Right;
        Assert.Empty(encoding.Warnings);
        // The usual run asks only the quicker judge. Brute force reads axioms about the goal afresh for each goal.
        Assert.Equal(expected, LongerRound.IsOn ? VerdictOfBoth(text)
            : name == "control" ? Planner.CheckEncoding(encoding, TestContext.Current.CancellationToken).Verdict
            : new BruteForceVerdict(new AxiomFile(new SourceText(name, text))).Find().Verdict);
    }

    [Theory, MemberData(nameof(Shipped))]
    public void A_damaged_encoding_gets_the_verdict_and_the_smallest_case_of_a_brute_force_reading(string name)
    {
        string text = Regex.Replace(UserEncoding.ShippedText(name).ReplaceLineEndings("\n"), " *#.*\n", "");
        var random = new SeededRandom(1);
        var verdicts = (
            from slip in Slips
            from place in Regex.Matches(text, slip.Pattern).OrderBy(_ => random.Below(1000))
                .Take(LongerRound.IsOn ? int.MaxValue : 2)
            let damaged = text.Remove(place.Index, place.Length).Insert(place.Index, slip.Replace(place.Value))
            select VerdictOfBoth(damaged + "start something is left: true\n")
        ).ToList();
        Assert.InRange(verdicts.Count(verdict => verdict == EncodingVerdict.Wrong), 4, int.MaxValue);
    }

    private static EncodingVerdict VerdictOfBoth(string text)
    {
        var check = Planner.CheckEncoding(UserEncoding.Parse(text), TestContext.Current.CancellationToken);
        var found = (check.Verdict, Blocks: AxiomSamples.BlocksOf(check.Problem), check.Steps ?? 0);
        var expected = new BruteForceVerdict(new AxiomFile(new SourceText("damaged", text))).Find();
        Assert.True(
            found.Blocks > BruteForceVerdict.MostBlocks ? expected.Verdict < found.Verdict : found == expected,
            $"The check says {found}, as {check.Reason}. Brute force says {expected}, for\n{text}"
        );
        return check.Verdict;
    }
}
