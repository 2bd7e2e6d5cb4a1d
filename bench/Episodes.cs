namespace BlocksPlanner.Bench;

/// <summary>Steps of the Python package's environment, beside as many answers to new problems.</summary>
internal static class Episodes
{
    public static IEnumerable<Race> In(Lab lab)
    {
        string script = Path.GetFullPath("bench/episodes.py");
        List<Contender> both = [Timing("new answers", "answers"), Timing("steps of Env", "steps")];
        return lab.Python is null ? [] : [new(lab, "Episodes, by their blocks", [new("20")], 120, both)];

        Contender Timing(string name, string what) =>
            new(
                name,
                blocks => [lab.Python ?? "", "-B", script, lab.Plan, what, blocks, $"{lab.FirstSeed}"],
                run => run.Output.Split() is [var count, var seconds, ..]
                    ? new Claim($"{count} calls", Seconds: double.Parse(seconds))
                    : new Claim(null)
            );
    }
}
