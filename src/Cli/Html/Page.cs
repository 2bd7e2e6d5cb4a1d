using System.Net;

namespace BlocksPlanner.Cli.Html;

/// <summary>The frame of an HTML report: one file, whose own policy forbids it to load anything.</summary>
internal static class Page
{
    public static void Write(TextWriter writer, string title, Action writeBody)
    {
        writer.WriteLine(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{Text(title)}</title>
            <style>
            {Resource("page.css")}</style>
            </head>
            <body>
            <h1>{Text(title)}</h1>
            """
        );
        writeBody();
        writer.WriteLine("</body>\n</html>");
    }

    /// <summary>Anything from a user goes through here, or through JSON.</summary>
    public static string Text(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    public static string Resource(string name)
    {
        using var reader = new StreamReader(
            typeof(Page).Assembly.GetManifestResourceStream(name)
                ?? throw new ArgumentException($"No {name}.", nameof(name))
        );
        return reader.ReadToEnd();
    }
}
