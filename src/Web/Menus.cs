using System.Runtime.InteropServices.JavaScript;
using BlocksPlanner.Cli.Commands;
using BlocksPlanner.Planning;

namespace BlocksPlanner.Web;

/// <summary>What the page offers to choose from.</summary>
internal static partial class Menus
{
    private const string LessonName = "lesson.md";

    /// <summary>The values of an option, as <c>plan --help</c> lists them.</summary>
    [JSExport]
    public static string[] ChoicesOf(string option)
    {
        if (option == "--encoding")
            return [.. Planner.EncodingNames, .. UserEncoding.ShippedNames, "FILE.axioms"];
        var unused = new Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null, CancellationToken.None);
        return new SolveCommand(unused).Options.Single(each => each.Name == option).HelpName?.Split('|') ?? [];
    }

    /// <summary>Those whose formula has no k.</summary>
    [JSExport]
    public static string[] EncodingsWithoutSteps() => [.. Planner.EncodingNames.Where(FormulaRequest.LacksSteps)];

    /// <summary>Each example's path in the repository, followed by its text.</summary>
    [JSExport]
    public static string[] Examples()
    {
        List<string> pathsAndTexts = [];
        foreach (string name in typeof(Menus).Assembly.GetManifestResourceNames().Except([LessonName]))
            pathsAndTexts.AddRange(name.Replace('\\', '/'), Resource(name));
        foreach (string name in UserEncoding.ShippedNames)
            pathsAndTexts.AddRange($"encodings/{name}.axioms", UserEncoding.ShippedText(name));
        return [.. pathsAndTexts];
    }

    /// <summary>The manual's first lesson, as HTML.</summary>
    [JSExport]
    public static string Lesson() => Markdig.Markdown.ToHtml(Resource(LessonName));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Menus).Assembly.GetManifestResourceStream(name) ?? Stream.Null);
        return reader.ReadToEnd();
    }
}
