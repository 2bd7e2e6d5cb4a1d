using Microsoft.VisualBasic.FileIO;

namespace BlocksPlanner.Tests.Cli;

public sealed class BatchCsvTests : IDisposable
{
    private const string Header =
        "file,status,length,lowerBound,unit,cost,costBound,encoding,solver,seconds,reason,warnings,caveat,options",
        Counts = ",variables,clauses,solverCalls,decisions,conflicts,solveSeconds";

    private static readonly string Sussman = Repository.Example("sussman.yaml");

    private readonly Scratch scratch = new();

    private string Results => scratch["r.csv"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_row_says_what_the_json_line_says()
    {
        string[] batch = ["batch", Repository.Example("impossible.yaml"), Repository.Example("pddl/weights"), "a;b"];
        var rows = Rows(Run.Plan([.. batch, "--format", "csv"]).Out);
        Assert.Equal((Header + Counts, 4), (string.Join(',', rows[0]), rows.Count));
        foreach (var (row, line) in rows.Skip(1).Zip(Run.Plan(batch).Lines))
        {
            var json = System.Text.Json.Nodes.JsonNode.Parse(line)!;
            var cells = rows[0].Zip(row).Where(cell => cell.First is not ("seconds" or "solveSeconds"));
            Assert.All(cells, cell => Assert.Equal($"{json[cell.First]}", cell.Second));
        }
    }

    [Fact]
    public void Names_stay_text_and_are_known_again()
    {
        string[] names = ["=1+1", "'=1+1", "@a,\"b\"", "two\nlines", @"set\u1234"];
        for (int run = 0; run < 2; run++)
            Assert.EndsWith("5 problems, 5 error\n", Resume(names).Error);
        Assert.Equal(
            ["file", "./'=1+1", "'=1+1", "'@a,\"b\"", @"set\u1234", @"two\u000alines"],
            Rows(File.ReadAllText(Results)).Select(row => row[0])
        );
    }

    [Fact]
    public void Resuming_after_a_kill_at_any_byte_loses_and_repeats_nothing()
    {
        string[] files = [scratch.Write("a,é.yaml", "initial: [[A]]\ngoal: [[A]]"), scratch["missing"]];
        Resume(files);
        byte[] whole = File.ReadAllBytes(Results);
        var expected = WithoutTimes();
        Assert.Equal(3, expected.Count);
        for (int kept = 0; kept <= whole.Length; kept++)
        {
            File.WriteAllBytes(Results, whole[..kept]);
            Resume(files);
            Assert.Equal(expected, WithoutTimes());
        }

        List<string> WithoutTimes() =>
            Rows(File.ReadAllText(Results)).ConvertAll(row => string.Join('|', [.. row[..9], .. row[10..^1]]));
    }

    [Fact]
    public void A_file_without_the_column_of_options_is_resumed_without_it()
    {
        string stored = $"{Header[..^",options".Length]}\n{Sussman},optimal,3,3,moves,,,direct,cdcl,0.01,,,\n";
        File.WriteAllText(Results, stored);
        var run = Resume(Sussman, Repository.Example("deadlock.yaml"));
        Assert.EndsWith("do not record their options, which may differ\n2 problems, 2 optimal\n", run.Error);
        Assert.StartsWith(stored, File.ReadAllText(Results));
        Assert.Equal([13, 13, 13], Rows(File.ReadAllText(Results)).Select(row => row.Length));
    }

    [Fact]
    public void A_file_without_the_solvers_counts_is_resumed_without_them()
    {
        File.WriteAllText(Results, $"{Header}\n{Sussman},optimal,3,3,moves,,,direct,cdcl,0.01,,,,{{}}\n");
        Assert.Equal("2 problems, 2 optimal\n", Resume(Sussman, Repository.Example("deadlock.yaml")).Error);
        Assert.Equal([14, 14, 14], Rows(File.ReadAllText(Results)).Select(row => row.Length));
    }

    [Fact]
    public void A_file_that_a_spreadsheet_saved_is_resumed()
    {
        Resume(Sussman);
        string saved = "\ufeff" + File.ReadAllText(Results).ReplaceLineEndings("\r\n");
        File.WriteAllText(Results, saved);
        Assert.Equal((0, 2), (Resume(Sussman).Exit, File.ReadAllLines(Results).Length));
    }

    [Theory, InlineData("name,mark\nA,1"), InlineData("notes"), InlineData("{\"file\":\"a\",\"status\":\"optimal\"}\n")]
    public void A_file_that_holds_something_else_is_left_alone(string text)
    {
        File.WriteAllText(Results, text);
        Assert.Equal((2, text), (Resume(Sussman).Exit, File.ReadAllText(Results)));
    }

    [Fact]
    public void The_name_of_the_file_brings_a_warning_and_does_not_choose()
    {
        Assert.Contains("add --format csv", Run.Plan("batch", Sussman, "-o", Results).Error);
        Assert.StartsWith("{\"file\":", File.ReadAllText(Results));
        var again = Run.Plan("batch", Sussman, "-o", Results, "--resume", "--format", "json");
        Assert.Equal("1 problem, 1 optimal\n", again.Error);
    }

    private static List<string[]> Rows(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","] };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        return rows;
    }

    private Run Resume(params string[] files) =>
        Run.Plan(["batch", .. files, "--format", "csv", "-o", Results, "--resume"]);
}
