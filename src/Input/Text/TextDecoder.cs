using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace BlocksPlanner.Input;

/// <summary>Reads text however an editor saved it.</summary>
internal static partial class TextDecoder
{
    private const char ByteOrderMark = '\ufeff', DosEndOfFile = '\u001a', NoBreakSpace = '\u00a0';

    /// <summary>
    /// By its byte-order mark or its zero bytes; else UTF-8 if it is valid as that, and Windows-1252 if not.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (WideEncodingOf(bytes) ?? NarrowEncodingOf(bytes)).GetString(bytes);

    /// <summary>The UTF-16 or UTF-32 that the first four bytes of a text point to, if any.</summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>
    /// Removes what nobody sees or means: marks at either end, carriage returns, spaces pasted from a web page.
    /// </summary>
    public static string Tidy(string text) => WithoutCodeFence(TidyPiece(text));

    /// <summary>As much of that as can be done without seeing the whole.</summary>
    public static string TidyPiece(string text) =>
        WithoutTerminalCodes(text, onlyColours: true)
            .TrimStart(ByteOrderMark)
            .TrimEnd(DosEndOfFile)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n')
            .Replace(NoBreakSpace, ' ');

    /// <summary>
    /// Output captured from a terminal keeps its colours and cursor movements. A file loses only the colours, as a name
    /// in it may hold any other code.
    /// </summary>
    public static string WithoutTerminalCodes(string text, bool onlyColours = false) =>
        text.Contains('\e', StringComparison.Ordinal)
            ? TerminalCode().Replace(text, code => onlyColours && !code.Groups["colour"].Success ? code.Value : "")
            : text;

    [GeneratedRegex(@"\e\[(?:(?<colour>[0-9;]{0,40}[mK])|[0-9;?]{0,40}[A-Za-z])")]
    private static partial Regex TerminalCode();

    /// <summary>
    /// Text copied from a chat often keeps its Markdown fence. The lines stay, empty, so that numbers hold.
    /// </summary>
    private static string WithoutCodeFence(string text)
    {
        const string Fence = "```";
        if (!text.AsSpan().TrimStart().StartsWith(Fence) || !text.AsSpan().TrimEnd().EndsWith("\n" + Fence))
            return text;
        int open = text.IndexOf(Fence, StringComparison.Ordinal),
            close = text.LastIndexOf(Fence, StringComparison.Ordinal);
        if (open == close)
            return text;
        int body = text.IndexOf('\n', open);
        return text.AsSpan((open + Fence.Length)..body).ContainsAny(" (:") ? text : text[..open] + text[body..close];
    }

    /// <summary>A browser's editor gives only UTF-8, and the code pages would be an eighth of its download.</summary>
    private static Encoding NarrowEncodingOf(ReadOnlySpan<byte> bytes) =>
        OperatingSystem.IsBrowser() || Utf8.IsValid(bytes) || bytes.StartsWith(Encoding.UTF8.Preamble)
            ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
}
