using BlocksPlanner.Encodings;
using BlocksPlanner.Encodings.ForTasks;
using BlocksPlanner.Encodings.ForTasks.Parallel;
using BlocksPlanner.Recognition.Twists;
using static BlocksPlanner.Encodings.EncodingCatalog;

namespace BlocksPlanner.Planning.Searching;

/// <summary>What <c>auto</c> stands for. Apart from the catalogue, only this class knows an encoding by name.</summary>
internal static class AutoChoice
{
    public const string Name = "auto";

    private const int LargestForDirect = 6;

    /// <summary>The fastest on an unlimited table, and the one that MaxSAT solvers can take whole.</summary>
    public static PlanEncoding ForUnlimitedTable => Deadlock;

    public static PlanEncoding ForLimitedTable => Order;

    /// <summary>The first that can take a task is the main one. The last takes any, and can list its states.</summary>
    public static IReadOnlyList<TaskEncoding> ForTasks { get; } = [Ground, UniformCost];

    public static PlanEncoding ForSteps => Forall;

    /// <summary>It takes turns with the searches over states.</summary>
    public static ParallelEncoding ForAnyPlan => EncodingCatalog.Exists;

    /// <summary>The smallest problems get the encoding that is taught first.</summary>
    public static PlanEncoding ForBlocks(Problem problem) =>
        problem.Arms is not null ? EncodingCatalog.Arms
        : problem.HasPlacesOrCeilings ? Order
        : problem.Count <= LargestForDirect && problem.Costs is null ? Direct
        : Deadlock;

    /// <summary>The same, where the goal has no conflicts, and so it is known whether max-stacks can bind.</summary>
    public static PlanEncoding ForBlocks(Instance instance) =>
        instance.TableKind != TableKind.Unlimited && instance.Problem.Count > LargestForDirect
            ? Order
            : ForBlocks(instance.Problem);

    public static PlanEncoding ForTwist(Twist twist) => twist.Problem.Arms?.Count > 1 ? EncodingCatalog.Arms : Deadlock;

    /// <summary>For one formula of so many steps: the plainest that takes the problem.</summary>
    public static PlanEncoding ForExport(ProblemFile problem) =>
        problem is { IsBlocksWorld: true, IsVariant: false } ? Direct : Ground;

    /// <summary>For one formula with terms to minimise.</summary>
    public static PlanEncoding ForMaxSat(ProblemFile problem) =>
        problem is { IsVariant: true, Problem.Arms: not null } ? EncodingCatalog.Arms : ForUnlimitedTable;

    /// <summary>For one formula, where that is too large or has no steps.</summary>
    public static PlanEncoding ForSmallExport(ProblemFile problem) =>
        problem is { IsBlocksWorld: true, Problem.HasLimitedTable: false } ? Pruned : ForExport(problem);

    /// <summary>Where only the length is wanted, the smallest problems need not be taught.</summary>
    public static string Fastest(ProblemFile problem, string requested) =>
        requested == Name && problem is { IsBlocksWorld: true, Problem: { HasLimitedTable: false, Arms: null } }
            ? ForUnlimitedTable.Name
            : requested;
}
