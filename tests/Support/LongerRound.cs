namespace BlocksPlanner.Tests.Support;

/// <summary>What the usual run has no time for. PLAN_MUTANT_ROUNDS turns it on.</summary>
internal static class LongerRound
{
    public static bool IsOn => Environment.GetEnvironmentVariable("PLAN_MUTANT_ROUNDS") is not null;

    public static void SkipUnlessOn() => Assert.SkipUnless(IsOn, "is slow, and needs PLAN_MUTANT_ROUNDS");
}
