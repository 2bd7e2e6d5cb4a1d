using BlocksPlanner.Encodings.ForBlocks.Users;

namespace BlocksPlanner.Planning.Checking;

/// <summary>
/// Tries a user's encoding on small problems, by their number of blocks and then by k, so that the first case that
/// fails is the smallest.
/// </summary>
internal sealed class EncodingChecker(UntrustedEncoding encoding, CancellationToken cancellation)
{
    /// <summary>A run of a program takes as long as some hundred formulas of an axiom file.</summary>
    private static readonly (int Blocks, int Count)[] SampleForFiles = [(4, 20), (5, 5)], SampleForPrograms = [(4, 6)];

    private static readonly TimeSpan LongestRun = TimeSpan.FromSeconds(10);

    /// <summary>A formula of a few blocks that needs more is refused.</summary>
    private const long MostMemory = 500L << 20;

    private readonly ProgramEncoding? program = encoding as ProgramEncoding;
    private EncodingCheck? pruned;
    private bool hasReadMoves;

    /// <exception cref="InputException">A formula is too large, or a program fails.</exception>
    public EncodingCheck Check()
    {
        List<string> tried = [];
        for (int blocks = 1; blocks <= TrialProblem.MostForAll; blocks++)
        {
            if (FindWrong(TrialProblem.All(blocks, upToRenaming: !encoding.OrdersBlocks)) is { } wrong)
                return Conclude(wrong, "the problems and the k in order of size, up to this case");
        }
        tried.Add($"every problem of up to {TrialProblem.MostForAll} blocks"
            + $"{(program is null ? "" : " (with one naming of its blocks)")}, partial goals included");
        foreach (var (blocks, count) in program is null ? SampleForFiles : SampleForPrograms)
        {
            tried.Add($"a sample of {count} with {blocks} blocks");
            if (FindWrong(TrialProblem.Sample(blocks, count)) is { } wrong)
                return Conclude(wrong, string.Join("; ", tried));
        }
        var verdict = pruned
            ?? new(EncodingVerdict.Right, "on all that was tried, each model is a plan, and each plan is a model");
        string limits = "each k up to one more than the shortest. "
            + $"Plans were read from the {(hasReadMoves ? "moves" : "states")}. That is no proof for other problems";
        return verdict with { Tried = $"{string.Join("; ", tried)}; {limits}" };
    }

    /// <summary>An axiom file's names have one meaning. Of a program's, the trial has said how it read them.</summary>
    private EncodingCheck Conclude(EncodingCheck wrong, string tried) =>
        wrong with { Tried = program is null ? tried : $"{tried}, {wrong.Tried}" };

    private EncodingCheck? FindWrong(List<TrialProblem> problems)
    {
        var formulas = problems.ConvertAll(each => new Lazy<Func<int, UserFormula>>(() => FormulasFor(each)));
        var trials = (
            from steps in Enumerable.Range(0, problems.Max(each => each.Shortest) + 2)
            from each in problems.Zip(formulas)
            where steps <= each.First.Shortest + 1
            select (Func<EncodingCheck?>)(() => Try(each.First, steps, each.Second.Value(steps)))
        ).ToList();

        for (int next = 0; next < trials.Count; next++)
        {
            if (program is not null)
                next += CountPassing(trials[next..]);
            var found = next < trials.Count ? trials[next]() : null;
            if (found?.Verdict == EncodingVerdict.Wrong)
                return found;
            pruned ??= found;
        }
        return null;
    }

    private EncodingCheck? Try(TrialProblem problem, int steps, UserFormula formula)
    {
        if (formula.Variables is { HasMoves: true, Moves: not [] })
            hasReadMoves = true;
        return new Trial(problem, steps, formula, cancellation).FindFault(wantsPruned: pruned is null);
    }

    /// <summary>
    /// Runs a program on all cores, up to its first trial that fails. That one is then run alone, as copies of a
    /// program may disturb each other, and only that run counts.
    /// </summary>
    private static int CountPassing(List<Func<EncodingCheck?>> trials)
    {
        var (count, hasFailed) = (0, false);
        OrderedJobs.Run(trials.TakeWhile(_ => !hasFailed), Passes, Count, Environment.ProcessorCount);
        return count;

        void Count(bool passes)
        {
            hasFailed |= !passes;
            count += hasFailed ? 0 : 1;
        }

        bool Passes(Func<EncodingCheck?> trial)
        {
            try
            {
                return !hasFailed && trial() is null;
            }
            catch (InputException)
            {
                return false;
            }
        }
    }

    private Func<int, UserFormula> FormulasFor(TrialProblem trial)
    {
        if (program is not null)
            return steps => Run(program, trial.Problem, steps);
        var instance = new Instance(trial.Problem, cancellation) { Memory = MostMemory };
        return encoding.FindExportObstacle(instance, trial.Shortest + 1) is { } obstacle
            ? throw obstacle.ToRefusal()
            : encoding.FormulasFor(instance);
    }

    private UserFormula Run(ProgramEncoding encoder, Problem problem, int steps)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(LongestRun);
        try
        {
            return encoder.FormulasFor(new(problem, patience.Token) { Memory = MostMemory })(steps);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw encoder.Blame($"hangs: for {Words.Count(problem.Count, "block")} and k = {steps} it had not ended "
                + $"after {LongestRun.TotalSeconds} s");
        }
    }
}
