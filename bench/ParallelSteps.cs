using static BlocksPlanner.Bench.Contender;

namespace BlocksPlanner.Bench;

/// <summary>The fewest steps, beside Madagascar with the same encoding and growing k.</summary>
internal static class ParallelSteps
{
    private const int Seconds = 5;

    public static string[] Domains { get; } =
    [
        "airport", "blocks", "depot", "driverlog", "logistics00", "logistics98", "miconic", "mprime",
        "pipesworld-notankage", "rovers", "satellite", "storage", "tpp", "zenotravel",
    ];

    /// <summary>The two order their ∃-steps differently, so only ∀-steps must agree.</summary>
    public static IEnumerable<Race> In(Lab lab)
    {
        if (lab is not { Tasks: not null, Madagascar: { } program })
            yield break;
        List<Case> cases = [.. Sample(lab).Select(path => new Case(path))];
        yield return Race("forall", "1", Matching(@"""status"":""optimal"".*""stepBound"":(\d+)"), @"PLAN FOUND: (\d+)");
        yield return Race("exists", "2", run => new(run.ExitCode == 0 ? "FOUND" : null), "PLAN (FOUND)");

        Race Race(string encoding, string semantics, Func<Execution, Claim> read, string pattern) =>
            new(lab, encoding, cases, Seconds,
            [
                Planner(lab, "plan", "--encoding", encoding) with { Read = read },
                new("M", file => [program, "-P", semantics, "-A", "1", "-S", "1", .. DomainOf(file), file],
                    Matching(pattern)),
            ]);
    }

    /// <summary>Of each domain, the tasks an eighth, a quarter and two fifths of the way up by size.</summary>
    public static IEnumerable<string> Sample(Lab lab) =>
        from tasks in Domains.Select(lab.TasksOf)
        from share in (double[])[0.125, 0.25, 0.4]
        select tasks[(int)(share * tasks.Length)];
}
