using System.Globalization;
using Spectre.Console;

namespace BlocksPlanner.Cli.Pictures;

/// <summary>Text as a terminal lays it out: a Chinese character or an emoji takes two cells, an accent none.</summary>
internal static class Cells
{
    public static int WidthOf(string text) => text.GetCellWidth();

    /// <summary>
    /// Centred in exactly so many cells. A long name loses its middle, as names tend to differ at an end.
    /// </summary>
    public static string Fit(string text, int width)
    {
        if (WidthOf(text) > width)
        {
            string end = string.Concat(Leading(Letters(text).Reverse(), width / 2).Reverse());
            text = $"{string.Concat(Leading(Letters(text), width - 1 - WidthOf(end)))}…{end}";
        }
        int spare = Math.Max(0, width - WidthOf(text));
        return new string(' ', spare / 2) + text + new string(' ', spare - (spare / 2));
    }

    private static IEnumerable<string> Leading(IEnumerable<string> letters, int width) =>
        letters.TakeWhile(letter => (width -= WidthOf(letter)) >= 0);

    private static IEnumerable<string> Letters(string text)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();)
            yield return letters.GetTextElement();
    }
}
