using BlocksPlanner.Answers.Steps;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Judging;

/// <summary>
/// Reads a plan file in any form. What cannot be read is a wrong step, unless the file is plainly not a plan.
/// </summary>
internal static class PlanReader
{
    /// <summary>
    /// Streams the plan of a problem that may need a long one. Any other is held to the limit of all files, and so is
    /// refused at once if it has no end.
    /// </summary>
    public static StreamedText Open(ProblemFile problem, Stream stream, string name) =>
        MayNeedLongPlan(problem) ? StreamedText.Open(stream, name) : new(SourceText.Read(stream, name));

    /// <inheritdoc cref="StepReader.Read"/>
    public static IEnumerable<IEnumerable<PlanStep>> Read(StreamedText source, StepReader reader)
    {
        if (InputFile.MayBeProblemOrDomain(source.Start) || source.Start.Text.AsSpan().TrimStart().StartsWith("```"))
            source = source.ToWhole();
        if (source.IsWhole && InputFile.IsProblemOrDomain(source.Start))
            throw source.Start.ErrorAt(
                0,
                "this is a problem or a domain, not a plan. The plan comes last: plan validate [DOMAIN] PROBLEM PLAN"
            );
        return reader.Read(source);
    }

    /// <summary>
    /// Our plans take at most two moves a block on an unlimited table, and fewer than 10 n² on a limited one. A move
    /// has up to five names, whose characters JSON may spell in six bytes each.
    /// </summary>
    private static bool MayNeedLongPlan(ProblemFile file)
    {
        if (file.Stated.Blocks is not { } problem)
            return true;
        double moves = problem.HasLimitedTable ? 10.0 * problem.Count * problem.Count : 2 * problem.Count;
        moves *= problem.Arms is null ? 1 : 2;
        int longestName = problem.Names.Concat(problem.Places?.Names ?? []).Append("").Max(name => name.Length);
        return moves * (200 + (5 * 6.0 * longestName)) > InputLimits.MaxBytes;
    }
}
