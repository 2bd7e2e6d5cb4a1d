using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Pictures;

/// <summary>
/// What <c>--show</c> prints: the stacks at the start and after each move, <c>[A]</c> for a block and <c>&gt;A&lt;</c>
/// for the one just moved. A table that is wider than the window goes on below. Named places have their names under
/// them, and a dot in each free slot below a ceiling.
/// </summary>
internal sealed class StackDrawing
{
    private const string Highlight = "\e[1;7m", Plain = "\e[0m";

    /// <summary>Names are cut down to this width, but no further, to keep the table in one piece.</summary>
    private const int ReadableWidth = 12;

    /// <summary>Two brackets and a gap.</summary>
    private const int Trim = 3;

    private readonly Storyboard board;
    private readonly PlanResult result;
    private readonly string[] labels, placeLabels;
    private readonly int cellWidth, columnsPerBand;

    public StackDrawing(ProblemFile problem, PlanResult result, int width)
    {
        (board, this.result) = (new Storyboard(problem, result), result);
        string[] names = [.. board.Problem.Spellings.Select(Words.Printable).Prepend("")];
        string[] places = [.. board.Problem.Places?.Spellings.Select(Words.Printable) ?? []];
        int room = Math.Max(ReadableWidth, ((width + 1) / Math.Max(1, board.ColumnCount)) - Trim);
        int labelWidth = Math.Max(
            1,
            Math.Min(
                Math.Max(names.Max(Cells.WidthOf), places.Select(Cells.WidthOf).DefaultIfEmpty().Max()),
                Math.Min(room, width - 2)
            )
        );
        labels = Array.ConvertAll(names, name => Cells.Fit(name, labelWidth));
        placeLabels = Array.ConvertAll(places, name => $" {Cells.Fit(name, labelWidth)} ");
        cellWidth = labelWidth + Trim;
        columnsPerBand = Math.Max(1, (width + 1) / cellWidth);
    }

    public void Write(TextWriter writer, bool inColor)
    {
        Spot[] spots = [.. board.Start];
        writer.WriteLine("start");
        Draw(writer, spots, moved: Blocks.Nothing, inColor);
        foreach (var (index, (move, (block, spot))) in result.Steps.Zip(board.Steps).Index())
        {
            spots[block] = spot;
            writer.WriteLine(TextFormat.Line(index, move));
            Draw(writer, spots, block, inColor);
        }
        writer.WriteLine(TextFormat.Summary(result));
    }

    private void Draw(TextWriter writer, Spot[] spots, int moved, bool inColor)
    {
        var blocks = board.Problem.AllBlocks.ToLookup(block => spots[block].Height == Spot.InHand);
        foreach (int held in blocks[true])
            writer.WriteLine($"hand: {Box(held)}");
        var bands = blocks[false].ToLookup(block => spots[block].Column / columnsPerBand);
        for (int first = 0; first < board.ColumnCount; first += columnsPerBand)
        {
            var rows = bands[first / columnsPerBand].ToLookup(block => spots[block].Height);
            int[] columns = [.. Enumerable.Range(first, Math.Min(columnsPerBand, board.ColumnCount - first))];
            if (rows.Count == 0 && placeLabels is [])
                continue;
            for (int height = Math.Max(rows.Count, columns.Max(SlotsIn)) - 1; height >= 0; height--)
            {
                var cells = Array.ConvertAll(
                    columns,
                    column => Cells.Fit(height < SlotsIn(column) ? "." : "", cellWidth - 1)
                );
                foreach (int block in rows[height])
                    cells[spots[block].Column - first] = Box(block);
                writer.WriteLine(string.Join(' ', cells).TrimEnd());
            }
            writer.WriteLine(new string('=', (columns.Length * cellWidth) - 1));
            if (placeLabels is not [])
                writer.WriteLine(string.Join(' ', columns.Select(column => placeLabels[column])).TrimEnd());
        }
        writer.WriteLine();

        int SlotsIn(int column) => board.CeilingOf(column) ?? 0;

        string Box(int block) =>
            block != moved ? $"[{labels[block]}]"
            : inColor ? $"{Highlight}>{labels[block]}<{Plain}"
            : $">{labels[block]}<";
    }
}
