using System.CommandLine;
using BlocksPlanner.Bench;

if (args is [CpSat.Command, var problem])
{
    CpSat.Solve(problem, Console.Out);
    return 0;
}

Argument<string[]> suites = new("SUITE")
{
    Description = "What to run (default: everything)",
    Arity = ArgumentArity.ZeroOrMore,
};
suites.AcceptOnlyFromAmong([.. Suites.All.Keys]);
Option<FileInfo> plan = new("--plan") { Description = "A native build to measure (default: a fresh one)" };
Option<FileInfo> baseline = new("--baseline") { Description = "Another native build, to run beside it" };
Option<FileInfo> fastDownward = new("--fast-downward") { Description = "Fast Downward's fast-downward.py" };
Option<FileInfo> madagascar = new("--madagascar") { Description = "Madagascar's M, with Mp beside it" };
Option<FileInfo> kissat = new("--kissat") { Description = "Kissat's binary" };
Option<FileInfo> dagger = new("--dagger") { Description = "DAGer's dfvs" };
Option<FileInfo> python = new("--python") { Description = "A Python that has Gymnasium" };
Option<DirectoryInfo> unseen = new("--unseen") { Description = "A folder of formulas that were not tuned on" };
Option<DirectoryInfo> tasks = new("--tasks") { Description = "The tasks of the planning competitions" };
Option<string> data = new("--data")
{
    Description = "The public problems",
    DefaultValueFactory = _ => "../shared/data",
};
Option<int> seed = new("--seed")
{
    Description = "The first seed of the random problems",
    DefaultValueFactory = _ => 101,
};
RootCommand root = new("Runs plan and its peers in turn on the same files. Start it in the repository's root.")
{
    suites,
    plan.AcceptExistingOnly(),
    baseline.AcceptExistingOnly(),
    fastDownward.AcceptExistingOnly(),
    madagascar.AcceptExistingOnly(),
    kissat.AcceptExistingOnly(),
    dagger.AcceptExistingOnly(),
    python.AcceptExistingOnly(),
    unseen.AcceptExistingOnly(),
    tasks.AcceptExistingOnly(),
    data,
    seed,
};
root.SetAction(parsed =>
{
    using var lab = new Lab(parsed.GetValue(plan)?.FullName, Path.GetFullPath(parsed.GetRequiredValue(data)))
    {
        Baseline = parsed.GetValue(baseline)?.FullName,
        FastDownward = parsed.GetValue(fastDownward)?.FullName,
        Madagascar = parsed.GetValue(madagascar)?.FullName,
        Kissat = parsed.GetValue(kissat)?.FullName,
        Dagger = parsed.GetValue(dagger)?.FullName,
        Python = parsed.GetValue(python)?.FullName,
        Unseen = parsed.GetValue(unseen)?.FullName,
        Tasks = parsed.GetValue(tasks)?.FullName,
        FirstSeed = parsed.GetValue(seed),
    };
    bool allAgree = true;
    foreach (string name in parsed.GetValue(suites) is [_, ..] chosen ? chosen : [.. Suites.All.Keys])
    {
        foreach (var experiment in Suites.All[name](lab))
            allAgree &= experiment.Run(Console.Out);
    }
    return allAgree ? 0 : 1;
});
return root.Parse(args).Invoke();
