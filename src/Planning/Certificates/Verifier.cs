using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Checker;
using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForBlocks.Deadlock;
using BlocksPlanner.Encodings.ForTasks.Parallel;
using BlocksPlanner.Pddl.Grounding;
using BlocksPlanner.Planning.Choosing;
using BlocksPlanner.Planning.Judging;
using BlocksPlanner.Planning.Plans;
using BlocksPlanner.Planning.Reductions;
using BlocksPlanner.Planning.Stages;
using BlocksPlanner.Reading.Standard;
using BlocksPlanner.Recognition;
using BlocksPlanner.Recognition.Twists;
using BlocksPlanner.Search.StateSpace;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Planning.Certificates;

/// <summary>
/// Checks a certificate against a problem. It runs no solver, and takes no clause from the certificate on trust.
/// </summary>
internal sealed class Verifier(ProblemFile problem, string folder, CancellationToken cancellation)
{
    private readonly CertificateFiles files = new(folder, cancellation);

    /// <summary>Returns what has been shown.</summary>
    /// <exception cref="CheckException">The certificate does not show what it claims.</exception>
    /// <exception cref="InputException">The folder holds no certificate of a known version.</exception>
    public string Verify()
    {
        if (!SystemPath.IsFolder(folder))
            throw new InputException("expected a certificate's folder", folder);
        var manifest = Manifest.Read(Path.Combine(folder, Manifest.FileName));
        var encoding = EncodingCatalog.Find(manifest.Encoding)
            ?? throw new CheckException($"the encoding {Words.Quote(manifest.Encoding)} is unknown");
        var instance = problem.ToInstance(Memory.Budget(null), encoding.IsParallel, cancellation);
        if (manifest.IsByCases && problem.Stated.OpenBlocks is { } open)
            return VerifyCases(manifest, open);
        bool isRelaxed = manifest.IsRelaxed && encoding == EncodingChoice.ForTwist(problem, cancellation);
        if (encoding.TakesBlocks && problem.NoHand is null && !isRelaxed)
            return VerifyWithoutRecognition(manifest, instance);
        Require(
            manifest.Blocks.SequenceEqual(problem.Blocks, StringComparer.OrdinalIgnoreCase),
            "it is for another problem: the blocks are not the same, or not in the same order"
        );
        if (isRelaxed && problem.Stated.FindProvenTwist(cancellation) is { } twist)
            return VerifyRelaxed(manifest, twist, encoding);
        // What distorts the count of steps takes no plan away.
        bool countsNoSteps = encoding.IsParallel && manifest.Length is null;
        // The arms encoding cannot plan on a limited table, but its bounds hold there.
        bool isOnlyBound = encoding == EncodingCatalog.Arms && manifest.Length is not null;
        if (!countsNoSteps && !isOnlyBound && EncodingChoice.FindMismatch(problem, encoding) is { } obstacle)
            throw new CheckException(obstacle.Reason);
        if (manifest.Length is not { } length)
            return $"there is no plan: {encoding.CheckNoPlan(instance, files)}";
        if (encoding is ParallelEncoding parallel)
            return VerifySteps(manifest, length, parallel, instance);
        if (manifest.StepSizes is { } sizes)
            return VerifyChain(manifest, length, sizes, encoding);

        var unit = problem.FixedUnit ?? (encoding.TakesBlocks ? PlanUnit.Moves : PlanUnit.Actions);
        var verdict = JudgePlan(length, unit, manifest.Cost);
        decimal? cost = encoding.TakesBlocks && problem.IsPddl ? null : verdict.Cost;
        int inOwnMeasure = encoding.TakesBlocks && problem.NoHand is { } hand ? hand.Lower(length) : length;
        encoding.CheckBound(instance, cost ?? inOwnMeasure, files);
        return Conclude(verdict, cost, $"{encoding.Name} encoding");
    }

    /// <summary>Rejects the certificate unless a condition holds.</summary>
    public static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new CheckException(otherwise);
    }

    private static string Conclude(Verdict verdict, decimal? cost, string how)
    {
        string better = cost is { } least
            ? $"costs less than its {Amounts.OfCost(least)}"
            : $"has fewer than its {Words.Count(verdict.Length, verdict.InActions ? "action" : "move")}";
        return $"the plan is valid, and none {better} ({how})";
    }

    private string VerifySteps(Manifest manifest, int length, ParallelEncoding encoding, Instance instance)
    {
        var unit = problem.FixedUnit ?? (problem.IsPddl ? PlanUnit.Actions : PlanUnit.Moves);
        var played = JudgePlan(length, unit, manifest.Cost, keepsSteps: true).Played;
        if (encoding.FindObstacle(instance, int.MaxValue) is { } obstacle)
            throw files.Reject(obstacle.Reason);
        var plan = GroundActionsOf(played, instance.Task);
        if (manifest.StepSizes is not { } sizes || sizes.Sum(size => (long)size) != plan.Length)
            throw files.Reject($"its steps do not add up to {Manifest.PlanFile}");
        if (encoding.FindFault(instance, Runs.Split(plan, sizes)) is { } fault)
            throw files.Reject(fault);
        encoding.CheckBound(instance, sizes.Length, files);
        return ConcludeSteps(sizes.Length, encoding);
    }

    private string VerifyChain(Manifest manifest, int length, int[] sizes, PlanEncoding encoding)
    {
        if (problem.Stated.WithoutDomain is not { Arms: null, HasLimitedTable: false } blocks)
            throw files.Reject("a chain shows the fewest steps only for whole moves on an unlimited table");
        var played = JudgePlan(length, PlanUnit.Moves, manifest.Cost, keepsSteps: true).Played;
        var moves = RulesReferee.MovesOf(blocks, played);
        Require(sizes.Sum(size => (long)size) == moves.Count, $"its steps do not add up to {Manifest.PlanFile}");
        if (StepSchedule.FindSharedBlock(Runs.Split(moves, sizes), blocks) is { } fault)
            throw files.Reject(fault.Reason);
        long needed = ChainEvidence.Check(blocks, files);
        Require(needed >= sizes.Length, $"the evidence shows only that {Words.Count(needed, "step")} are needed");
        return ConcludeSteps(sizes.Length, encoding);
    }

    private static string ConcludeSteps(int count, PlanEncoding encoding) =>
        $"the plan is valid, and none has fewer than its {Words.Count(count, "step")} ({encoding.Name} encoding)";

    private GroundAction[] GroundActionsOf(IReadOnlyList<PlanStep> plan, GroundTask task)
    {
        var actions = task.Actions.ToLookup(action => task.Lifted.Spell(action.Call), StringComparer.OrdinalIgnoreCase);
        var names = problem.Stated.WithoutDomain is { } blocks
            ? new StandardPddl(blocks, hasSteps: true).ActionsFor(RulesReferee.MovesOf(blocks, plan))
            : plan.Select(step => step.Spelling);
        return
        [
            .. from name in names
               select actions[name].FirstOrDefault() ?? throw files.Reject($"no plan needs {Words.Quote(name)}"),
        ];
    }

    private string VerifyCases(Manifest manifest, OpenBlocks open)
    {
        var verdict = manifest.Length is { } length ? JudgePlan(length, PlanUnit.Actions, manifest.Cost) : null;
        new CaseEvidence(open, verdict?.Cost ?? verdict?.Length, cancellation).Check(files);
        return verdict is null
            ? $"there is no plan: {GoalCases.NoCase}"
            : Conclude(verdict, verdict.Cost, $"{GoalCases.EncodingFor(open).Name} encoding, on each case of the goal");
    }

    /// <summary>The relaxation and its prices are worked out again from the task.</summary>
    private string VerifyRelaxed(Manifest manifest, Twist twist, PlanEncoding encoding)
    {
        if (manifest.Length is not { } length)
            return $"there is no plan: {encoding.CheckNoPlan(new Instance(twist.Problem, cancellation), files)}";
        var verdict = JudgePlan(length, PlanUnit.Actions, manifest.Cost);
        if (GoalConflicts.Find(twist.Problem) is not null
            || TwistRelaxation.Of(twist, cancellation) is not { } relaxation)
            throw files.Reject("the task's relaxation gives no bound");
        encoding.CheckBound(new Instance(relaxation.Inner, cancellation),
            (decimal)relaxation.Unit.CountOf(verdict.Cost ?? length), files);
        return Conclude(verdict, verdict.Cost, $"{encoding.Name} encoding, on a relaxation");
    }

    private Verdict JudgePlan(int length, PlanUnit unit, decimal? cost, bool keepsSteps = false)
    {
        var verdict = files.JudgePlan(problem, keepsSteps);
        bool inActions = unit == PlanUnit.Actions;
        Require(!inActions || verdict.InActions || length == 0, $"{Manifest.PlanFile} is not in actions");
        Require(
            verdict.Length == problem.Convert(length, unit, verdict.Unit),
            $"{Manifest.PlanFile} does not have the {Words.Count(length, inActions ? "action" : "move")} claimed"
        );
        bool statesCost = inActions || problem.FixedUnit is not null;
        Require(!statesCost || verdict.Cost == cost, $"{Manifest.PlanFile} does not have the cost claimed");
        return verdict;
    }

    /// <summary>
    /// Evidence about blocks says nothing of a task that is not proven to be the blocks world. Its claim may be true
    /// all the same, and for a small task a search of the states can tell.
    /// </summary>
    private string VerifyWithoutRecognition(Manifest manifest, Instance instance)
    {
        string doubt = "its evidence is about blocks, and the task is not proven to be the blocks world "
            + $"({problem.Stated.WhyNotBlocks})";
        var verdict = manifest.Length is null ? null : files.JudgePlan(problem);
        var search = new TaskIncumbent(instance, new SearchSettings()).Ground();
        Ticks.SpendOn(new UniformCostSearch(search).Work(UniformCostSearch.FewStatesOf(search.Task)));

        decimal? best = search.BestCost?.Value, claimed = verdict?.Cost ?? verdict?.Length;
        Require(best is null || best >= claimed, $"{doubt}; there is a {(verdict is null ? "" : "better ")}plan");
        Require(search.IsOver, $"{doubt}. Make a new certificate");
        return $"{(verdict is null ? "there is no plan" : "the plan is valid, and none is better")}, by a search of "
            + $"the states: {doubt}";
    }
}
