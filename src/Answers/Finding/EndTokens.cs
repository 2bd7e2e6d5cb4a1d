using System.Text.RegularExpressions;

namespace BlocksPlanner.Answers.Finding;

/// <summary>The tokens that end a model's turn, such as <c>&lt;|im_end|&gt;</c>. Some servers leave them in.</summary>
internal static partial class EndTokens
{
    private const string Token =
        @"</s>|<(?:end_of_turn|eos|pad)>|\[EOS\]"
        + @"|<[|｜](?:im_|turn_)?(?:end|eo[mst]|return|stop)[a-z_▁]{0,20}[|｜]>";

    /// <summary>Without the space and the tokens that it ends with.</summary>
    public static string TrimEnd(string text) => text[..Trailing().Match(text).Index];

    /// <summary>Any other special token goes too. What follows a token is still read.</summary>
    public static string Remove(string text) => Anywhere().Replace(text, " ");

    [GeneratedRegex($@"(?>(?:{Token}|\s)*)\z", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex Trailing();

    [GeneratedRegex($@"{Token}|<\|\w{{1,40}}\|>", RegexOptions.IgnoreCase)]
    private static partial Regex Anywhere();
}
