using System.Buffers;
using System.Text.RegularExpressions;

namespace BlocksPlanner.Cli.Scoring;

/// <summary>Splits a stream into lines, each as soon as it is whole, in memory that does not grow.</summary>
internal static partial class JsonLines
{
    public const int LongestLine = 32 << 20;

    public static string TooLong => $"has more than {LongestLine >> 20} MiB, which is the limit";

    public static IEnumerable<JsonLine> Read(LookaheadStream stream) =>
        JsonList.IsAhead(stream) ? JsonList.Read(stream) : ReadLines(stream);

    /// <summary>Null if it is too long to have been kept.</summary>
    public static string? TextOf(ArrayBufferWriter<byte> line) =>
        line.WrittenCount > LongestLine ? null : Decode(line.WrittenSpan);

    private static IEnumerable<JsonLine> ReadLines(Stream stream)
    {
        var (buffer, line) = (new byte[1 << 16], new ArrayBufferWriter<byte>());
        var (number, ending) = (0L, (byte)0);
        for (int count = 1; count > 0;)
        {
            count = stream.Read(buffer);
            for (int start = 0, end; start < count || (count == 0 && start == 0); start = end + 1)
            {
                end = buffer.AsSpan(start..count).IndexOfAny("\r\n"u8) is >= 0 and int found ? start + found : count;
                if (line.WrittenCount <= LongestLine)
                    line.Write(buffer.AsSpan(start..end));
                if (end == count && count > 0)
                    break;
                string? text = TextOf(line);
                number += (ending, text, buffer[end]) is ((byte)'\r', "", (byte)'\n') ? 0 : 1;
                ending = buffer[end];
                line.ResetWrittenCount();
                if (text?.AsSpan().Trim().Trim('\x1a').Length != 0)
                    yield return new JsonLine(number, text);
            }
        }
    }

    /// <summary>
    /// A model that is cut off may end in half a character, which is no reason to lose its answer. The JSON reader
    /// refuses such an escape, in keys and in values, so it becomes the replacement character.
    /// </summary>
    private static string Decode(ReadOnlySpan<byte> line)
    {
        string text = TextDecoder.Decode(line);
        return text.Contains(@"\ud", StringComparison.Ordinal) || text.Contains(@"\uD", StringComparison.Ordinal)
            ? Escape().Replace(text, escape => escape.Groups["half"].Success ? @"\ufffd" : escape.Value)
            : text;
    }

    [GeneratedRegex(@"\\(?:\\|u(?i:d[89ab][0-9a-f]{2})\\u(?i:d[c-f][0-9a-f]{2})|(?<half>u(?i:d[89a-f][0-9a-f]{2})))")]
    private static partial Regex Escape();
}
