using System.Net;
using System.Net.Sockets;

namespace BlocksPlanner.Tests.Web;

/// <summary>A plain static host for the published playground, under a sub-path and with no special headers.</summary>
internal sealed class Site : IDisposable
{
    private const string SubPath = "/courses/ai%20planning/";

    // First, so that a test is skipped before anything is started.
    private readonly string folder = Folder;
    private readonly HttpListener listener = new();

    public Site()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Address = $"http://{probe.LocalEndpoint}{SubPath}";
        }
        listener.Prefixes.Add(Address.Replace(SubPath, "/", StringComparison.Ordinal));
        listener.Start();
        _ = Task.Run(Serve);
    }

    public static string Folder
    {
        get
        {
            string? path = Environment.GetEnvironmentVariable("PLAN_PLAYGROUND");
            Assert.SkipWhen(path is null, "needs PLAN_PLAYGROUND, the wwwroot folder of dotnet publish src/Web");
            return Path.GetFullPath(path, Repository.Root);
        }
    }

    public string Address { get; }

    /// <summary>Files whose names hold this are not found.</summary>
    public string? Lost { get; set; }

    /// <summary>A further page, <c>probe.html</c>, for a browser that the tests cannot steer.</summary>
    public string Probe { get; init; } = "";

    /// <summary>Is set when that page asks for <c>passed</c>.</summary>
    public TaskCompletionSource Passed { get; } = new();

    public void Dispose() => listener.Close();

    private async Task Serve()
    {
        while (listener.IsListening)
            _ = Answer(await listener.GetContextAsync());
    }

    private async Task Answer(HttpListenerContext context)
    {
        using var response = context.Response;
        string asked = context.Request.Url!.AbsolutePath;
        string? name = asked.StartsWith(SubPath, StringComparison.Ordinal) ? asked[SubPath.Length..] : null;
        string path = Path.Join(folder, name == "" ? "index.html" : name);
        if (name == "passed")
            Passed.TrySetResult();
        if (name == "probe.html")
        {
            await response.OutputStream.WriteAsync(System.Text.Encoding.UTF8.GetBytes($"<!doctype html>{Probe}"));
            return;
        }
        if (!File.Exists(path) || (Lost is not null && asked.Contains(Lost, StringComparison.Ordinal)))
        {
            response.StatusCode = 404;
            return;
        }
        response.ContentType = Path.GetExtension(path) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".svg" => "image/svg+xml",
            ".wasm" => "application/wasm",
            _ => "application/octet-stream",
        };
        await response.OutputStream.WriteAsync(await File.ReadAllBytesAsync(path));
    }
}
