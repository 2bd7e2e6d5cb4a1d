using BlocksPlanner.Cli.Options;

namespace BlocksPlanner.Cli.Comparing;

/// <summary>The options that say where the rows, the summary and the figure of a comparison go.</summary>
internal sealed class ComparisonOutputOptions
{
    public static string[] Formats { get; } = ["text", "csv", "json", "html", "latex"];

    public Option<string> Format { get; } =
        OptionTypes.Choice("--format", "How to print the rows; latex gives the summary alone (default: text)", Formats);

    public Option<string> Rows { get; } = Output.NewOption();

    public Option<bool> Resume { get; } =
        new("--resume") { Description = "Save the runs to the output's CSV or JSON as they end, and skip those it has" };

    public Option<string> Summary { get; } =
        new("--summary") { Description = "Also write the summary: for LaTeX to a .tex, and else as text", HelpName = "FILE" };

    public Option<string> Figure { get; } =
        new("--figure") { Description = "Also draw a plot, as .svg", HelpName = "FILE" };

    public Option<string> Plot { get; } =
        OptionTypes.Choice("--plot", "What the figure shows (default: cactus)", ComparisonPlots.Names);

    public IEnumerable<Option> All => [Format, Rows, Resume, Summary, Figure, Plot];
}
