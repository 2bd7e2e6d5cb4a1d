using System.Text.Json;
using BlocksPlanner.Cli.Formats;

namespace BlocksPlanner.Cli.Batch;

/// <summary>
/// A folder with a results file for each shard. Invariant: a problem never changes its shard, so it is answered once,
/// whatever problems are added and whenever each shard runs. The file <c>assignments</c> has a line for each time that
/// problems were added: a JSON object from their paths to their shards. The file <c>options</c> has those of the first
/// run, as a shard cannot read the results of others while they are locked.
/// </summary>
internal sealed class ShardFolder(string folder, int count, IResultFormat format, RecordedOptions options)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    /// <summary>Those that the folder was begun with. They are known after <see cref="FilesOf"/>.</summary>
    public RecordedOptions? FirstOptions { get; private set; }

    private string Assignments => Path.Join(folder, "assignments");

    /// <summary>The shard of the file at a place in a batch's order, where nothing else decides.</summary>
    public static int ShardAt(int position, int count) => (position % count) + 1;

    public string ResultsOf(int shard) => Path.Join(folder, $"shard-{shard}-of-{count}.{format.Extension}");

    /// <summary>Gives each new file a shard, and returns the files of one.</summary>
    public List<string> FilesOf(int shard, List<string> files, CancellationToken interrupt)
    {
        SystemPath.CreateFolder(folder);
        using var stream = OpenAlone(interrupt);
        var results = FindResults();
        var shards = Read(stream);
        FirstOptions = KeepFirstOptions(isNew: results.Count == 0);
        // Without assignments, no shard has started yet, and any results are those of a plain --shard.
        var added = stream.Length == 0 ? Answered(results) : [];
        foreach (var (file, itsShard) in added)
            shards.TryAdd(FileKey.Of(file), itsShard);

        var keys = files.ConvertAll(FileKey.Of);
        foreach (var (position, key) in keys.Index())
        {
            if (shards.TryAdd(key, ShardAt(position, count)))
                added.Add((files[position], shards[key]));
        }
        if (added.Count > 0)
            Append(stream, added);
        return [.. files.Where((_, position) => shards[keys[position]] == shard)];
    }

    private static void Append(FileStream stream, List<(string File, int Shard)> added)
    {
        string line = JsonFormat.Object(json => added.ForEach(each => json.WriteNumber(each.File, each.Shard)));
        stream.Write(OutputFile.Utf8.GetBytes(line + "\n"));
        stream.Flush(flushToDisk: true);
    }

    private RecordedOptions KeepFirstOptions(bool isNew)
    {
        string path = Path.Join(folder, "options");
        string text = SystemPath.IsFile(path) ? File.ReadAllText(SystemPath.Of(path)) : "";
        var first = RecordedOptions.Parse(text);
        if (first is null && text != "")
            throw new InputException("this does not hold the options of a batch, and is left as it is", path);
        if (first is not null && !isNew)
            return first;
        File.WriteAllText(SystemPath.Of(path), $"{options}\n");
        return options;
    }

    /// <summary>Shards start together, and take turns here.</summary>
    private FileStream OpenAlone(CancellationToken interrupt)
    {
        for (; ; Thread.Sleep(Patience))
        {
            interrupt.ThrowIfCancellationRequested();
            try
            {
                return new(SystemPath.Of(Assignments), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error)
                when (error.HResult == Libc.WouldBlock || error.HResult == Kernel32.SharingViolation)
            {
                // Another shard has it.
            }
        }
    }

    /// <summary>The shards that have a results file. Results of another kind would repeat these.</summary>
    private List<int> FindResults()
    {
        var found = Directory
            .EnumerateFiles(SystemPath.Of(folder), "shard-*-of-*")
            .Where(path => Output.FormatOf(path, "jsonl", "csv") is not null)
            .Select(path => Path.Join(folder, Path.GetFileName(path)))
            .ToDictionary(path => path, path => int.TryParse(Path.GetFileName(path).Split('-')[1], out int n) ? n : 0);
        if (found.FirstOrDefault(each => each.Key != ResultsOf(each.Value)).Key is { } other)
            throw new InputException("this is for another number of shards or format. Choose another folder", other);
        return [.. found.Values.Order()];
    }

    private List<(string File, int Shard)> Answered(List<int> shards)
    {
        List<(string File, int Shard)> answered = [];
        foreach (int shard in shards)
        {
            using var log = new ResultLog(ResultsOf(shard), format, resume: true);
            answered.AddRange(log.Done.Values.Select(result => (result.File, shard)));
        }
        return [.. answered.DistinctBy(each => each.File)];
    }

    /// <summary>Cuts off a line that a kill has torn, on which no shard can have acted.</summary>
    private Dictionary<FileKey, int> Read(FileStream stream)
    {
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        int end = Array.LastIndexOf(bytes, (byte)'\n') + 1;
        Dictionary<FileKey, int> shards = [];
        try
        {
            foreach (string line in OutputFile.Utf8.GetString(bytes, 0, end).Split('\n')[..^1])
            {
                using var json = JsonDocument.Parse(line);
                foreach (var each in json.RootElement.EnumerateObject())
                    shards.TryAdd(FileKey.Of(each.Name), each.Value.GetInt32());
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            throw NotOurs();
        }
        if (bytes.AsSpan(end) is [not ((byte)'{' or 0), ..] || shards.Values.Any(shard => shard < 1 || shard > count))
            throw NotOurs();
        if (end < bytes.Length)
            stream.SetLength(end);
        return shards;

        InputException NotOurs() => new($"this does not assign problems to {Words.Count(count, "shard")}", Assignments);
    }
}
