using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Pictures;

/// <summary>
/// What <c>--show</c> prints: the stacks at the start and after each step, <c>[A]</c> for a block and <c>&gt;A&lt;</c>
/// for one just moved. A table that is wider than the window goes on below. Named places have their names under
/// them, and a dot in each free slot below a ceiling. Of several arms, an empty one is <c>( )</c>.
/// </summary>
internal sealed class StackDrawing
{
    private const string Highlight = "\e[1;7m", Plain = "\e[0m", ArmsLabel = "arms: ";

    /// <summary>Names are cut down to this width, but no further, to keep the table in one piece.</summary>
    private const int ReadableWidth = 12;

    /// <summary>Two brackets and a gap.</summary>
    private const int Trim = 3;

    private readonly Storyboard board;
    private readonly PlanResult result;
    private readonly Dictionary<string, string> labels;
    private readonly string[] placeLabels;
    private readonly int cellWidth, columnsPerBand;

    public StackDrawing(PlanResult result, int width)
    {
        (board, this.result) = (new Storyboard(result), result);
        string[] names = [.. board.Blocks.Select(Words.Printable).Prepend("")];
        string[] places = [.. board.Places.Select(Words.Printable)];
        int room = Math.Max(ReadableWidth, ((width + 1) / Math.Max(1, board.ColumnCount)) - Trim);
        int labelWidth = Math.Max(
            1,
            Math.Min(
                Math.Max(names.Max(Cells.WidthOf), places.Select(Cells.WidthOf).DefaultIfEmpty().Max()),
                Math.Min(room, width - 2)
            )
        );
        labels = board.Blocks.ToDictionary(block => block, block => Cells.Fit(Words.Printable(block), labelWidth));
        placeLabels = Array.ConvertAll(places, name => $" {Cells.Fit(name, labelWidth)} ");
        cellWidth = labelWidth + Trim;
        columnsPerBand = Math.Max(1, (width + 1) / cellWidth);
    }

    private int ArmsPerLine => Math.Max(1, columnsPerBand - (ArmsLabel.Length / cellWidth) - 1);

    /// <summary>One state of a few blocks, whose names are one letter each.</summary>
    public static void WritePlain(TextWriter writer, IReadOnlyList<IReadOnlyList<string>> stacks)
    {
        for (int height = stacks.Max(stack => stack.Count) - 1; height >= 0; height--)
            writer.WriteLine(string.Join(' ',
                stacks.Select(stack => height < stack.Count ? $"[{stack[height]}]" : "   ")).TrimEnd());
        writer.WriteLine(new string('=', (stacks.Count * (1 + Trim)) - 1));
    }

    /// <exception cref="OperationCanceledException">It has written the later steps without pictures.</exception>
    public void Write(TextWriter writer, bool inColor, CancellationToken cancellation)
    {
        bool isCutShort = false;
        using var frames = board.Frames.GetEnumerator();
        var sizes = result.InSteps(result.Steps)?.Select(step => step.Count) ?? result.Steps.Select(_ => 1);
        foreach (var (caption, size) in TextFormat.Captions(result).Zip(sizes).Prepend(("start", 1)))
        {
            writer.WriteLine(caption);
            if (isCutShort |= cancellation.IsCancellationRequested)
                continue;
            HashSet<string?> moved = [];
            for (int count = 0; count < size && frames.MoveNext(); count++)
                moved.Add(frames.Current.Landing?.Block);
            Draw(writer, frames.Current, moved, inColor);
        }
        writer.WriteLine(TextFormat.Summary(result));
        if (isCutShort)
            throw new OperationCanceledException(cancellation);
    }

    private void Draw(TextWriter writer, Frame frame, HashSet<string?> moved, bool inColor)
    {
        if (frame.Arms is [{ } held])
            writer.WriteLine($"hand: {Box(held)}");
        foreach (string?[] arms in frame.Arms.Count > 1 ? frame.Arms.Chunk(ArmsPerLine) : [])
            writer.WriteLine(ArmsLabel + string.Join(' ', arms.Select(Arm)));
        foreach (int[] columns in Enumerable.Range(0, board.ColumnCount).Chunk(columnsPerBand))
        {
            int highest = columns.Max(column => frame.Columns[column].Count);
            if (highest == 0 && placeLabels is [])
                continue;
            for (int height = Math.Max(highest, columns.Max(SlotsIn)) - 1; height >= 0; height--)
                writer.WriteLine(string.Join(' ', columns.Select(column => Cell(column, height))).TrimEnd());
            writer.WriteLine(new string('=', (columns.Length * cellWidth) - 1));
            if (placeLabels is not [])
                writer.WriteLine(string.Join(' ', columns.Select(column => placeLabels[column])).TrimEnd());
        }
        writer.WriteLine();

        int SlotsIn(int column) => board.CeilingOf(column) ?? 0;

        string Cell(int column, int height) =>
            height < frame.Columns[column].Count
                ? Box(frame.Columns[column][height])
                : Cells.Fit(height < SlotsIn(column) ? "." : "", cellWidth - 1);

        string Arm(string? block) => block is null ? $"({new string(' ', cellWidth - Trim)})" : Box(block);

        string Box(string block) =>
            !moved.Contains(block) ? $"[{labels[block]}]"
            : inColor ? $"{Highlight}>{labels[block]}<{Plain}"
            : $">{labels[block]}<";
    }
}
